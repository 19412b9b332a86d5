import { checkFunction, checkOptions, describe, RowdexError } from '../errors.ts';
import { Store } from '../rows/store.ts';
import { equal } from '../values/equal.ts';
import type { Key } from '../values/key.ts';
import type { Settings } from './admission.ts';
import type { Collection } from './collection.ts';
import { isReserved } from './commit.ts';
import type { CollectionOptions, Db } from './db.ts';
import { createJournal } from './journal.ts';
import { RowCollection } from './row-collection.ts';

/** An empty database in memory. */
export function createDb(): Db {
  const journal = createJournal();
  const declared = new Map<string, RowCollection<object>>();

  function declare(name: string, options?: CollectionOptions<object, unknown>): Collection<object> {
    if (typeof name !== 'string' || !name) {
      throw new RowdexError(
        'INVALID_OPTION',
        `${describe(name)} cannot name a collection. Use a non-empty string.`,
      );
    }
    const settings = settingsOf(name, options ?? {});
    const known = declared.get(name);
    if (known) {
      if (!options || equal(settings, known.settings)) return known;
      throw new RowdexError(
        'INVALID_OPTION',
        `${name} is already declared with other options. Declare it once.`,
      );
    }
    const collection = new RowCollection(db, new Store<object>(name, settings.key), journal, settings);
    declared.set(name, collection);
    for (const extension of [...journal.extensions]) extension.onCollection?.(collection);
    return collection;
  }

  const db: Db = {
    collection: declare as Db['collection'],
    collections: () => [...declared.values()].filter(collection => !isReserved(collection.name)),
    transaction(run, options) {
      checkFunction(run, 'transaction');
      if (options) checkOptions('transaction', options, ['origin']);
      return journal.run(() => runSynchronously(run), options?.origin);
    },
    subscribe: listener =>
      journal.subscribe(({ version, origin, changes: all }) => {
        const changes = new Map([...all].filter(([name]) => !isReserved(name)));
        if (changes.size > 0) listener({ version, origin, changes });
      }),
    extend(extension) {
      journal.extensions.add(extension);
      for (const collection of [...declared.values()]) extension.onCollection?.(collection);
      return () => void journal.extensions.delete(extension);
    },
    get version() {
      return journal.version();
    },
    get inTransaction() {
      return !!journal.steps;
    },
  };
  return db;
}

function settingsOf(name: string, options: CollectionOptions<object, unknown>): Settings {
  checkOptions(`The collection ${name}`, options, ['key', 'autoKey', 'schema']);
  const { key = 'id', autoKey = false, schema } = options as CollectionOptions<{ id: Key }, unknown>;
  if (autoKey && (typeof key !== 'string' || key.includes('.'))) {
    throw new RowdexError('INVALID_OPTION', `autoKey in ${name} needs a key that is one top-level field.`);
  }
  if (schema && !schema['~standard']) {
    throw new RowdexError(
      'INVALID_OPTION',
      `The schema of ${name} is not a Standard Schema. Use one such as Zod's.`,
    );
  }
  return { key, autoKey, schema };
}

function runSynchronously<T>(run: () => T): T {
  // An async function is not even started, because its writes after an await would land outside.
  if ((run as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== 'AsyncFunction') {
    const result = run();
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') return result;
  }
  const message =
    'A transaction must be synchronous, so this one was undone. Await first, then write in one go.';
  throw new RowdexError('ASYNC_TRANSACTION', message);
}
