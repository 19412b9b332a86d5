import { type Key, RowdexError, valueId } from 'rowdex';
import type { Persistence } from 'rowdex/persist';
import type { Cache } from '../cache-types.ts';
import { checkOpen } from '../context.ts';
import { callback, checkValue } from '../options.ts';
import type { Parts } from '../parts.ts';

/** Removals by a test on the row. They take effect in memory at once, and then search storage. */
export type Purges<Row extends object> = Pick<Cache<Row>, 'invalidateWhere' | 'deletePrefix'>;

interface Search<Row> {
  readonly ticket: number;
  matches(row: Row): boolean;
}

function startsWith(key: Key, prefix: Exclude<Key, number>): boolean {
  if (typeof prefix === 'string') return typeof key === 'string' && key.startsWith(prefix);
  return typeof key === 'object' && prefix.every((part, i) => part === key[i]);
}

export function createPurges<Row extends object>({ context, races, expired }: Parts<Row>): Purges<Row> {
  const { collection, feed, name } = context;
  const { storage } = context.settings;
  /** Until they have reached storage, these keep out the rows that it brings. */
  const searches = new Set<Search<Row>>();

  const condemns = (search: Search<Row>, key: Key, row: Row): boolean =>
    !races.about(valueId(key), search.ticket)?.known && search.matches(row);

  feed.before(({ reason, changes }) => {
    if (reason !== 'storage') return;
    for (const search of searches) {
      for (const { key, after } of changes) if (after && condemns(search, key, after)) collection.delete(key);
    }
  });

  async function searchStorage(
    saved: Persistence,
    matches: Search<Row>['matches'],
    remove: (keys: Key[]) => void,
  ) {
    const search = { ticket: races.open(), matches };
    searches.add(search);
    try {
      const rows = ((await saved.snapshot()).get(collection.name) ?? []) as readonly Row[];
      const condemned = rows.filter(row => condemns(search, collection.keyOf(row), row));
      remove(condemned.map(row => collection.keyOf(row)));
    } finally {
      searches.delete(search);
      races.close([search.ticket]);
    }
  }

  function purge(
    matches: Search<Row>['matches'],
    inMemory: Key[],
    remove: (keys: Key[]) => void,
  ): Promise<void> {
    // A row that is still on its way cannot be tested, so no open load is kept.
    races.doubtAll();
    expired.clear();
    const searched = storage ? searchStorage(storage, matches, remove) : Promise.resolve();
    // Memory is dealt with at once, so a caller may well not wait for this.
    searched.catch(context.report);
    remove(inMemory);
    context.counters.invalidated();
    return searched;
  }

  return {
    invalidateWhere(matches) {
      checkOpen(context);
      checkValue(name, 'the predicate', matches, callback);
      const drop = (keys: Key[]): void => void feed.commit('invalidate', () => collection.deleteMany(keys));
      const run = (): Promise<void> => purge(matches, collection.where(matches).keys(), drop);
      if (!collection.db.inTransaction) return run();
      const later = new Promise<void>(resolve => feed.outside(() => resolve((async () => run())())));
      later.catch(context.report);
      return later;
    },
    deletePrefix(prefix) {
      checkOpen(context);
      if (storage && collection.db.inTransaction) {
        const message = `${name} cannot undo a deletePrefix that has reached storage. Call it outside the transaction.`;
        throw new RowdexError('INVALID_TRANSACTION', message);
      }
      const matches = (row: Row): boolean => startsWith(collection.keyOf(row), prefix);
      return purge(matches, collection.prefix(prefix).keys(), keys => collection.deleteMany(keys));
    },
  };
}
