import { type Key, valueId } from 'rowdex';
import { abortSignal, duration, flag, type Rule } from '../options.ts';
import type { Parts } from '../parts.ts';
import { createBatcher, type Flight } from './batcher.ts';
import type { KeyLoading } from './keys.ts';
import { checkRows, land } from './landing.ts';
import { type Caller, listed } from './requests.ts';
import type { QueryName, Results, SavedResult } from './results.ts';
import type { QueryLoader, QueryOptions, QueryResult } from './types.ts';

export const queryRules: Record<keyof QueryOptions, Rule> = {
  signal: abortSignal,
  ttl: duration,
  refresh: flag,
};

/** Loads remote queries, and puts their results together from the rows as they are now. */
export interface Queries<Row> {
  load(
    name: QueryName,
    load: QueryLoader<Row>,
    options: QueryOptions,
    caller?: Caller,
  ): Promise<QueryResult<Row>>;
  peek(name: QueryName): QueryResult<Row> | undefined;
  invalidate(name: QueryName): void;
  invalidateAll(matches?: (queryKey: unknown) => boolean): void;
}

interface Wanted<Row> extends QueryName {
  readonly load: QueryLoader<Row>;
  readonly ttl: number | undefined;
  /** When the caller asked, which may be well before the request. */
  readonly asked?: number;
}

type Answer<Row> = Awaited<ReturnType<QueryLoader<Row>>>;

function checkAnswer<Row>(answer: Answer<Row>): QueryResult<Row> {
  const page = (Array.isArray(answer) ? { rows: answer } : Object(answer)) as QueryResult<Row>;
  const rows = checkRows(page.rows);
  const { total = rows.length } = page;
  if (Number.isInteger(total) && total >= 0) return { rows, total };
  throw new TypeError(`the total must be a whole number, not ${typeof total} ${total}`);
}

export function createQueries<Row extends object>(
  parts: Parts<Row>,
  results: Results,
  keyLoading: KeyLoading<Row>,
): Queries<Row> {
  const { context, reads, capacity, races, unconfirmed } = parts;
  const { collection, counters, feed, settings } = context;
  let warming = settings.storage
    ?.loaded(results.saved)
    .catch(context.report)
    .then(() => void (warming = undefined));

  const isHidden = (key: Key): boolean => unconfirmed.hides(valueId(key));

  function landResult(flight: Flight<Wanted<Row>>, answer: QueryResult<Row>): QueryResult<Row> {
    const { id, queryKey, asked: ticket = flight.ticket } = flight.item;
    const arrivals = answer.rows.map(row => ({ key: collection.keyOf(row), row, ticket }));
    const landed = land(parts, arrivals);
    const keys = arrivals.map(({ key }) => key).filter((key, i) => landed[i] !== undefined || isHidden(key));
    const rows = landed.filter(row => row !== undefined);
    const totalWith = (kept: number): number => Math.max(kept, answer.total - (arrivals.length - kept));

    if (settings.enabled && !flight.outdated && !races.inDoubt(ticket)) {
      const now = Date.now();
      const ttl = arrivals.length === 0 ? settings.missingTtl : (flight.item.ttl ?? settings.queryTtl);
      const times = { expiresAt: now + ttl, staleAt: now + settings.staleAfter };
      results.store({ id, queryKey, keys, total: totalWith(keys.length), ...times });
    }
    return { rows, total: totalWith(rows.length) };
  }

  const batcher = createBatcher<Row, Wanted<Row>, Answer<Row>, QueryResult<Row>>(parts, {
    size: 1,
    loaderOf: () => undefined,
    describe: wanted => `load the query ${listed(wanted.map(({ queryKey }) => queryKey))}`,
    failed: () => counters.add('loadErrors'),
    fetch([{ load }], signal) {
      counters.add('loads');
      return load(signal);
    },
    land: (flights, answer) =>
      capacity.hold(() => flights.map(flight => landResult(flight, checkAnswer(answer)))),
  });

  function assemble(
    result: SavedResult | undefined,
    read: (key: Key) => Row | undefined,
  ): QueryResult<Row> | undefined {
    if (!result) return undefined;
    // Every key is read, so that a watcher hears when a missing or hidden row is back.
    const rows = result.keys.map(read);
    if (rows.some((row, i) => !row && !isHidden(result.keys[i]!))) return undefined;
    const shown = rows.filter(row => row !== undefined);
    return { rows: shown, total: Math.max(shown.length, result.total - (rows.length - shown.length)) };
  }

  /** The cached result, after fetching by key the rows that memory has lost. */
  async function refill(id: string, caller?: Caller): Promise<QueryResult<Row> | undefined> {
    const keys = results.live(id)?.keys.filter(key => !isHidden(key)) ?? [];
    const rows = await Promise.all(keys.map(key => reads.peek(key) ?? keyLoading.fetch(key, {}, caller)));
    const fetched = new Map(keys.map((key, i) => [valueId(key), rows[i]]));
    return assemble(results.live(id), key => reads.peek(key) ?? fetched.get(valueId(key)));
  }

  function revalidate(wanted: Wanted<Row>): void {
    results.use(wanted.id);
    if ((results.live(wanted.id)?.staleAt ?? Infinity) > Date.now()) return;
    batcher.request(wanted.id, wanted).catch(context.report);
  }

  async function fetch(wanted: Wanted<Row>, caller?: Caller): Promise<QueryResult<Row>> {
    const asked = races.open();
    try {
      if (warming) await warming;
      const refilled = results.live(wanted.id) && (await refill(wanted.id, caller));
      if (!refilled) return await batcher.request(wanted.id, { ...wanted, asked }, caller);
      revalidate(wanted);
      return refilled;
    } catch (error) {
      return reads.recover(error, caller, () => assemble(results.lapsed(wanted.id), reads.peekOrExpired));
    } finally {
      races.close([asked]);
    }
  }

  feed.after(({ full, reason }) => {
    const forgotten = full.cleared.has(results.saved.name);
    if (forgotten) batcher.outdateAll();
    if (forgotten || reason === 'invalidate') counters.invalidated();
  });

  return {
    peek: ({ id }) => assemble(results.live(id), reads.peek),
    async load(name, load, { ttl, refresh }, caller) {
      const wanted = { ...name, load, ttl };
      const cached = refresh ? undefined : assemble(results.live(name.id), reads.use);
      counters.lookup(cached !== undefined);
      if (!cached) return refresh ? batcher.request(name.id, wanted, caller) : fetch(wanted, caller);
      revalidate(wanted);
      return cached;
    },
    invalidate({ id }) {
      batcher.outdate(id);
      feed.commit('invalidate', () => results.forget([id]));
    },
    invalidateAll(matches) {
      // Results that storage has yet to bring cannot be tested, so they all go.
      if (!matches || warming) return feed.commit('invalidate', () => results.forget());
      const ids = results.saved.all().flatMap(({ id, queryKey }) => (matches(queryKey) ? id : []));
      batcher.outdateAll(({ queryKey }) => matches(queryKey));
      if (ids.length > 0) feed.commit('invalidate', () => results.forget(ids));
      else counters.invalidated();
    },
  };
}
