import { type Key, valueId } from 'rowdex';
import { isDeletion } from '../feed.ts';
import type { Parts } from '../parts.ts';
import { createBatcher, type Flight } from './batcher.ts';
import { type Arrival, checkRows, land } from './landing.ts';
import { createNotes } from './notes.ts';
import { type Caller, listed } from './requests.ts';
import type { Loader, LoadOptions, LookupIndex } from './types.ts';

/** Loads the rows of an index value. Under a unique index, one row proves its value complete. */
export interface Lookup<Row, Value> {
  /** The value's rows, each through `read`, if memory is known to hold them all. */
  complete(value: Value, read: (key: Key) => Row | undefined): Row[] | undefined;
  load(wanted: Wanted<Row, Value>, refresh: boolean, caller?: Caller): Promise<Row[]>;
  has(row: Row, value: Value): boolean;
  forget(value: Value): void;
  forgetAll(): void;
}

export interface Wanted<Row, Value> {
  readonly value: Value;
  readonly load: Loader<Row, Value>;
  readonly ttl: LoadOptions<Row>['ttl'];
}

/** Says that a value was loaded whole. It outlives `expiresAt` by `staleIfError`. */
interface Loaded {
  expiresAt: number;
  readonly staleAt: number;
  /** The members that have expired since. */
  readonly expired: Key[];
}

export function createLookup<Row extends object, Value>(
  parts: Parts<Row>,
  index: LookupIndex<Row, Value>,
  unique: boolean,
): Lookup<Row, Value> {
  const { context, reads, capacity, races } = parts;
  const { collection, counters, feed, settings } = context;
  // The index itself holds the members, so a local write needs no bookkeeping here.
  const loaded = createNotes<Loaded>();

  const keyOf = (row: Row): Key => collection.keyOf(row);
  const idOf = (row: Row): unknown => valueId(keyOf(row));
  const idsOf = (row: Row): unknown[] => index.valuesOf(row).map(valueId);
  const has = (row: Row, value: Value): boolean => idsOf(row).includes(valueId(value));
  const members = (value: Value): Row[] => index.eq(value).all();

  function markLoaded(id: unknown, size: number): void {
    const now = Date.now();
    const ttl = size === 0 ? settings.missingTtl : unique ? 0 : settings.queryTtl;
    const note = { expiresAt: now + ttl, staleAt: now + settings.staleAfter, expired: [] };
    loaded.set(id, note, ttl && ttl + settings.staleIfError);
  }

  function landAll(flights: readonly Flight<Wanted<Row, Value>>[], answer: readonly Row[]): Row[][] {
    const answered = new Set(answer.map(idOf));
    const groups = new Map(flights.map(({ id }) => [id, [] as Row[]]));
    for (const row of answer) for (const id of new Set(idsOf(row))) groups.get(id)?.push(row);

    const plans = flights.map(({ id, item: { value, ttl }, ticket, outdated }) => {
      const found = (groups.get(id) ?? []).map((row): Arrival<Row> => ({
        key: keyOf(row),
        row,
        ticket,
        ttl,
      }));
      const left = members(value).filter(row => !answered.has(idOf(row)));
      const moved = left.map((row): Arrival<Row> => ({
        key: keyOf(row),
        row: undefined,
        ticket,
        moved: true,
      }));
      // `outdated` is read now, because dropping the rows that moved sets it.
      return { id, value, ticket, outdated, arrivals: [...found, ...moved] };
    });
    const arrivals = plans.flatMap(plan => plan.arrivals);
    const landed = new Map(land(parts, arrivals).map((row, i) => [arrivals[i], row]));

    return plans.map(({ id, value, ticket, outdated, arrivals: own }) => {
      const inMemory = own.every(arrival => landed.get(arrival) === collection.get(arrival.key));
      if (inMemory && settings.enabled && !races.inDoubt(ticket)) {
        const rows = members(value);
        if (!outdated) markLoaded(id, rows.length);
        return rows;
      }
      const written = members(value).filter(row => races.about(idOf(row), ticket)?.known);
      return distinct([...own.map(arrival => landed.get(arrival)), ...written], value);
    });
  }

  function distinct(rows: readonly (Row | undefined)[], value: Value): Row[] {
    const matching = rows.filter((row): row is Row => row !== undefined && has(row, value));
    return [...new Map(matching.map(row => [idOf(row), row])).values()];
  }

  const batcher = createBatcher<Row, Wanted<Row, Value>, readonly Row[], Row[]>(parts, {
    size: settings.maxBatch,
    loaderOf: ({ load }) => load,
    describe: wanted => `load the rows of ${listed(wanted.map(({ value }) => value))}`,
    failed: () => counters.add('loadErrors'),
    fetch(wanted, signal) {
      counters.add('loads');
      const values = new Map(wanted.map(({ value }) => [valueId(value), value]));
      return wanted[0].load([...values.values()], signal);
    },
    land: (flights, answer) => capacity.hold(() => landAll(flights, checkRows(answer))),
  });

  function readAll(keys: Key[], read: (key: Key) => Row | undefined): Row[] | undefined {
    const rows = keys.map(read);
    return rows.includes(undefined) ? undefined : (rows as Row[]);
  }

  function complete(value: Value, read: (key: Key) => Row | undefined): Row[] | undefined {
    const rows = members(value);
    const known = (unique && rows.length > 0) || (loaded.get(valueId(value))?.expiresAt ?? 0) > Date.now();
    return known && settings.enabled ? readAll(rows.map(keyOf), read) : undefined;
  }

  function fallback(value: Value): Row[] | undefined {
    const note = loaded.get(valueId(value));
    if (!note || settings.staleIfError === 0 || !settings.enabled) return undefined;
    const rows = readAll([...note.expired, ...members(value).map(keyOf)], reads.peekOrExpired);
    return rows && distinct(rows, value);
  }

  function forget(id: unknown): void {
    loaded.delete(id);
    batcher.outdate(id);
  }

  function forgetAll(): void {
    loaded.clear();
    batcher.outdateAll();
  }

  function lapse(id: unknown, key: Key): void {
    const note = unique ? { expiresAt: 0, staleAt: 0, expired: [] } : loaded.get(id);
    batcher.outdate(id);
    if (!note) return;
    note.expiresAt = 0;
    note.expired.push(key);
    loaded.set(id, note, settings.staleIfError);
  }

  feed.after(({ reason, changes, cleared }) => {
    if (cleared) return forgetAll();
    if (isDeletion(reason)) return;
    for (const { key, before, after } of changes) {
      if (!before || after) continue;
      try {
        for (const id of idsOf(before)) {
          if (reason === 'ttl') lapse(id, key);
          else forget(id);
        }
      } catch {
        // A row from outside is kept even if the index's selector throws on it.
        forgetAll();
      }
    }
  });

  return {
    complete,
    has,
    forget: value => forget(valueId(value)),
    forgetAll,
    async load(wanted, refresh, caller) {
      const id = valueId(wanted.value);
      const rows = refresh ? undefined : complete(wanted.value, reads.use);
      counters.lookup(rows !== undefined);
      if (rows) {
        const stale =
          (loaded.get(id)?.staleAt ?? Infinity) <= Date.now() || rows.map(keyOf).some(reads.isStale);
        if (stale) batcher.request(id, wanted).catch(context.report);
        return rows;
      }
      try {
        return await batcher.request(id, wanted, caller);
      } catch (error) {
        return reads.recover(error, caller, () => (refresh ? undefined : fallback(wanted.value)));
      }
    },
  };
}
