import { type Key, type Observer, type ReadonlyCollection, RowdexError, createObserver, equal } from 'rowdex';
import { $PROXY } from 'solid-js';
import { type Pulse, createPulse, schedule } from './runtime.ts';

type Fields = Record<PropertyKey, unknown>;

export type RowSource<Row extends object, K extends Key> = Pick<
  ReadonlyCollection<Row, K>,
  'get' | 'keyFields'
>;

export interface LiveRow<Row> {
  row: Row;
  collection: unknown;
  /** Stop it to let go of the row. */
  observer: Observer;
}

/** Stands for the set of field names, among the fields that have a pulse. */
const SHAPE = Symbol();

function refuse(): never {
  throw new RowdexError(
    'READ_ONLY',
    'A row from createRows cannot be changed in place. Call update(key, patch) on its collection.',
  );
}

/**
 * A read-only view of a stored row, reactive per field. It keeps its last values once the row is gone.
 * `onChange` hears of each change to a field that was read.
 */
export function createLiveRow<Row extends object, K extends Key>(
  collection: RowSource<Row, K>,
  key: K,
  onChange: () => void,
): LiveRow<Row> {
  // Only the fields that were read have a pulse.
  const pulses = new Map<PropertyKey, Pulse>();
  const observer = createObserver(() => schedule(refresh));
  let current = observer.read(() => collection.get(key)) as Fields;
  // A console shows a proxy's target without asking its traps, so the target is kept a copy of the row.
  const target = { ...current };

  function refresh(): void {
    const before = current;
    current = (observer.read(() => collection.get(key)) as Fields | undefined) ?? before;
    for (const field in target) delete target[field];
    // Assignment would take a field named __proto__ for the prototype.
    Object.defineProperties(target, Object.getOwnPropertyDescriptors({ ...current }));
    const at = (row: Fields, field: PropertyKey): unknown =>
      field === SHAPE ? Object.keys(row) : row[field];
    for (const [field, [, fire]] of pulses) {
      if (equal(at(before, field), at(current, field))) continue;
      fire();
      onChange();
    }
  }

  function track(field: PropertyKey): Fields {
    // A key never changes, and Solid 2 warns of a signal that is read where nothing tracks it.
    if (collection.keyFields?.includes(field as never)) return current;
    let pulse = pulses.get(field);
    if (!pulse) pulses.set(field, (pulse = createPulse()));
    pulse[0]();
    return current;
  }

  const row: Row = new Proxy(target as Row, {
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

  return { row, collection, observer };
}
