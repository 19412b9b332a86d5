import { RowdexError, createObserver, equal } from 'rowdex';
import { $PROXY } from 'solid-js';
import { type Pulse, createPulse, schedule } from './runtime.ts';

type Fields = Record<PropertyKey, unknown>;

export interface LiveRow<Row> {
  row: Row;
  stop(): void;
}

/** Stands for the set of field names, among the fields that have a pulse. */
const SHAPE = Symbol();

function refuse(): never {
  throw new RowdexError(
    'READ_ONLY',
    'A row from createRows cannot be changed in place. Call update(key, patch) on its collection.',
  );
}

/** A read-only view of what `read` returns, reactive per field. It keeps its last values once the row is gone. */
export function createLiveRow<Row extends object>(
  read: () => Row | undefined,
  keyFields: readonly PropertyKey[] = [],
): LiveRow<Row> {
  // Only the fields that were read have a pulse.
  const pulses = new Map<PropertyKey, Pulse>();
  const observer = createObserver(() => schedule(refresh));
  let current = observer.read(read) as Fields;
  let stopped = false;

  function refresh(): void {
    if (stopped) return;
    const before = current;
    current = (observer.read(read) as Fields | undefined) ?? before;
    const at = (row: Fields, field: PropertyKey): unknown =>
      field === SHAPE ? Object.keys(row) : row[field];
    for (const [field, [, fire]] of pulses) {
      if (!equal(at(before, field), at(current, field))) fire();
    }
  }

  function track(field: PropertyKey): Fields {
    // A key never changes, and Solid 2 warns of a signal that is read where nothing tracks it.
    if (keyFields.includes(field)) return current;
    let pulse = pulses.get(field);
    if (!pulse) pulses.set(field, (pulse = createPulse()));
    pulse[0]();
    return current;
  }

  const row: Row = new Proxy({} as Row, {
    // `$PROXY` tells Solid's stores and prop helpers that this is reactive already.
    get: (_, field) => (field === $PROXY ? row : track(field)[field]),
    has: (_, field) => field === $PROXY || field in track(SHAPE),
    ownKeys: () => Object.keys(track(SHAPE)),
    getOwnPropertyDescriptor: (_, field) =>
      Object.hasOwn(track(SHAPE), field)
        ? { get: () => track(field)[field], enumerable: true, configurable: true }
        : undefined,
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
    preventExtensions: refuse,
  });

  return {
    row,
    stop() {
      stopped = true;
      observer.stop();
    },
  };
}
