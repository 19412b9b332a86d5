import { type Collection, expectRows, type Key, RowdexError, valueId } from 'rowdex';
import type { Cache } from './cache-types.ts';
import { checkKey, checkOpen, createContext } from './context.ts';
import { createEvents } from './events.ts';
import { createKeyLoading, loadRules } from './loading/keys.ts';
import { createLookups } from './loading/lookup-handles.ts';
import { createQueries, queryRules } from './loading/queries.ts';
import { asCaller } from './loading/requests.ts';
import { createResults, nameQuery } from './loading/results.ts';
import type { LoadOptions } from './loading/types.ts';
import { type CacheOptions, callback, checkOptions, checkValue, list, liveRules } from './options.ts';
import { createParts } from './parts.ts';
import { createLocalWrites } from './writing/local-writes.ts';
import { createPurges } from './writing/purge.ts';
import { createSettle } from './writing/settle.ts';
import { createWriteThrough } from './writing/write-through.ts';

const cachedCollections = new WeakSet<object>();

/**
 * Gives a collection a policy: expiry, eviction and loading. Its rows stay indexed, watchable and
 * persistable, and writes made straight to the collection follow the policy too.
 */
export function cache<Row extends object, K extends Key, Input>(
  collection: Collection<Row, K, Input>,
  options: CacheOptions<NoInfer<Row>, NoInfer<K>> = {},
): Cache<Row, K, Input> {
  if (typeof collection?.accept !== 'function') {
    throw new RowdexError(
      'INVALID_OPTION',
      'cache() takes a collection. Pass the result of db.collection().',
    );
  }
  if (cachedCollections.has(collection)) {
    throw new RowdexError(
      'INVALID_OPTION',
      `${collection.name} already has a cache. Use that one, or dispose it first.`,
    );
  }
  if (collection.db.inTransaction) {
    throw new RowdexError(
      'INVALID_TRANSACTION',
      'cache() was called inside a transaction. Call it before or after.',
    );
  }
  // The types of the key and the input matter to callers alone.
  const made = assemble(collection as unknown as Collection<Row>, options as unknown as CacheOptions<Row>);
  return made as unknown as Cache<Row, K, Input>;
}

function assemble<Row extends object>(collection: Collection<Row>, options: CacheOptions<Row>): Cache<Row> {
  const context = createContext(collection, options);
  const { counters, entries, feed, name, settings } = context;
  const parts = createParts(context);
  const { capacity, expiry, reads } = parts;
  const keyLoading = createKeyLoading(parts);
  const results = createResults(context);
  const queries = createQueries(parts, results, keyLoading);
  const { invalidateWhere, deletePrefix } = createPurges(parts);
  const lookups = createLookups(parts, invalidateWhere);
  const settle = createSettle(parts, { keyLoading, results, forgetLookups: lookups.forgetAll });
  const writes = createLocalWrites(parts);
  const subscribe = createEvents(context);

  feed.start([collection, expiry.deadlines, results.saved]);
  cachedCollections.add(collection);
  // A cache holds only some of its source's rows.
  context.cleanups.push(expectRows(collection, () => true));

  function whileOpen<Args extends unknown[], Result>(
    call: (...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => {
      checkOpen(context);
      return call(...args);
    };
  }

  async function loadMany(keys: readonly Key[], given: LoadOptions<Row> = {}): Promise<(Row | undefined)[]> {
    checkOpen(context);
    checkValue(name, 'the keys to load', keys, list);
    for (const key of keys) checkKey(context, key);
    const checked = checkOptions(name, given, loadRules);
    return asCaller(context, checked.signal, async caller =>
      Promise.all(keys.map(key => keyLoading.load(key, checked, caller))),
    );
  }

  return {
    collection,
    get(key) {
      checkOpen(context);
      if (key === null || key === undefined) return undefined;
      const row = reads.use(key);
      if (row === undefined) checkKey(context, key);
      counters.lookup(row !== undefined);
      return row;
    },
    peek: whileOpen(reads.peek),
    put: whileOpen(writes.put),
    putMany: whileOpen(writes.putMany),
    upsert: whileOpen(writes.upsert),
    delete: whileOpen(writes.delete),
    deletePrefix,

    expiresAt: whileOpen(writes.expiresAt),
    renew: whileOpen(writes.renew),
    extend: whileOpen(writes.extend),
    sweep: whileOpen(expiry.sweep),

    pin: whileOpen(key => {
      checkKey(context, key);
      return capacity.pin(key);
    }),
    configure: whileOpen(changes => {
      Object.assign(settings, checkOptions(name, changes, liveRules));
      capacity.enforce();
    }),

    load: async (key, given) => (await loadMany([key], given))[0],
    loadMany,
    byUnique: lookups.byUnique,
    byGroup: lookups.byGroup,
    async loadQuery(queryKey, load, given = {}) {
      checkOpen(context);
      checkValue(name, 'the loader of a query', load, callback);
      const checked = checkOptions(name, given, queryRules);
      const query = nameQuery(context, queryKey);
      return asCaller(context, checked.signal, caller => queries.load(query, load, checked, caller));
    },
    peekQuery: whileOpen(queryKey => queries.peek(nameQuery(context, queryKey))),

    invalidate: whileOpen(key => {
      checkKey(context, key);
      parts.missing.delete(valueId(key));
      feed.outside(() => feed.commit('invalidate', () => collection.delete(key)));
    }),
    invalidateWhere,
    invalidateQuery: whileOpen(queryKey => {
      const query = nameQuery(context, queryKey);
      feed.outside(() => queries.invalidate(query));
    }),
    invalidateQueries: whileOpen(matches => {
      if (matches !== undefined) checkValue(name, 'the predicate', matches, callback);
      feed.outside(() => queries.invalidateAll(matches));
    }),
    invalidateAll: whileOpen(() => {
      parts.missing.clear();
      feed.outside(() =>
        feed.commit('invalidate', () => {
          collection.clear();
          results.forget();
        }),
      );
    }),
    generation: whileOpen(counters.generation),

    writeThrough(source, given = {}) {
      checkOpen(context);
      return createWriteThrough(parts, settle, source, given);
    },

    subscribe: whileOpen(listener => {
      checkValue(name, 'the listener', listener, callback);
      return subscribe(listener);
    }),
    stats: whileOpen(() => counters.read(() => ({ rows: entries.size, bytes: capacity.bytes() }))),
    resetStats: whileOpen(counters.reset),
    dispose() {
      if (context.closed) return;
      context.closed = true;
      cachedCollections.delete(collection);
      for (const cleanup of context.cleanups) cleanup();
      entries.clear();
    },
  };
}
