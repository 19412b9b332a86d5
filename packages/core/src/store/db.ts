import { checkFunction, checkOptions, describe, RowdexError } from '../errors.ts';
import type { Selected } from '../indexes/selector.ts';
import { equal } from '../values/equal.ts';
import type { Key } from '../values/key.ts';
import type { Path, ValueAt } from '../values/path.ts';
import type { Collection } from './collection.ts';
import { type Commit, isReserved, type Origin } from './commit.ts';
import { type Extension, Journal } from './journal.ts';
import { RowCollection } from './row-collection.ts';
import type { Schema } from './schema.ts';
import { Store } from './store.ts';
import { Writer } from './writes.ts';

/** Where a row's key is: a field, several fields, or a pure function. */
export type KeySelector<Row> = Path<Row> | readonly Path<Row>[] | ((row: Row) => Key);

/** The options of `db.collection`. */
export interface CollectionOptions<Row, Input = Row> {
  /** `'id'` unless given. */
  key?: KeySelector<Row>;
  /** Gives a row with no key a time-ordered string id. */
  autoKey?: boolean;
  /** Checks and normalises each local write. An update is checked whole, so it must accept its own output. */
  schema?: SchemaOf<Input, Row>;
}

type AsKey<Value> = [Value] extends [Key] ? Value : Key;
type TakesIds<Row, F> = F extends keyof Row ? (string extends Row[F] ? true : never) : true;
/** The second form serves a row type that is given by hand, where the input's cannot be inferred. */
type SchemaOf<Input, Row> = Schema<Input, Row> | Schema<unknown, NoInfer<Row>>;
type Optional<Row, Field> = Row extends unknown
  ? Omit<Row, Field & string> & Partial<Pick<Row, Field & keyof Row>>
  : never;

/** Collections that commit together. */
export interface Db {
  /** Declares a collection. The same name gives the same one again. Names that start with `$` are for extensions. */
  collection<Row extends object = Record<string, unknown>, Input extends object = Row>(
    name: string,
    options: { key?: undefined; autoKey: TakesIds<Row, 'id'>; schema?: SchemaOf<Input, Row> },
  ): Collection<'id' extends keyof Row ? Row : Row & { id: string }, string, Optional<Input, 'id'>>;
  collection<
    Row extends object,
    Input extends object = Row,
    const F extends keyof Row & string = keyof Row & string,
  >(
    name: string,
    options: { key: F; autoKey: true; schema?: SchemaOf<Input, Row> },
  ): Collection<Row, string, Optional<Input, F>>;
  collection<Row extends object = Record<string, unknown>, Input extends object = Row>(
    name: string,
    options?: { key?: undefined; autoKey?: false; schema?: SchemaOf<Input, Row> },
  ): Collection<Row, AsKey<ValueAt<Row, 'id'>>, Input>;
  collection<Row extends object, Input, const S extends KeySelector<Row>>(
    name: string,
    options: { key: S; autoKey?: false; schema: Schema<Input, Row> },
  ): Collection<Row, AsKey<Selected<Row, S>>, Input>;
  collection<Row extends object = Record<string, unknown>, K extends Key = Key, Input = Row>(
    name: string,
    options?: CollectionOptions<Row, Input> & { autoKey?: false | TakesIds<Row, 'id'> },
  ): Collection<Row, NoInfer<K>, Input>;
  /** Those declared so far, without the reserved ones. */
  collections(): Collection<object>[];
  /**
   * Makes the writes of a synchronous function one commit, and returns its result. A throw undoes them.
   * A nested transaction can fail alone.
   */
  transaction<T>(run: () => T, options?: { origin?: Origin }): T;
  /** Calls the listener after each commit. Returns a function that unsubscribes. */
  subscribe(listener: (commit: Commit) => void): () => void;
  /** Adds an extension. Returns a function that removes it. */
  extend(extension: Extension): () => void;
  /** The number of commits so far. Watchable. */
  readonly version: number;
  readonly inTransaction: boolean;
}

/** An empty database in memory. */
export function createDb(): Db {
  const journal = new Journal();
  const declared = new Map<string, [collection: Collection<object>, options: object]>();
  const collections = (): Collection<object>[] => Array.from(declared.values(), ([collection]) => collection);

  function declare(name: string, options?: CollectionOptions<object, unknown>): Collection<object> {
    if (typeof name !== 'string' || !name) {
      throw new RowdexError(
        'INVALID_OPTION',
        `${describe(name)} cannot name a collection. Use a non-empty string.`,
      );
    }
    const [known, knownOptions] = declared.get(name) ?? [];
    const { key = 'id', autoKey = false, schema } = checked(name, options ?? {});
    if (known && (!options || equal({ key, autoKey, schema }, knownOptions))) return known;
    if (known) {
      throw new RowdexError(
        'INVALID_OPTION',
        `${name} is already declared with other options. Declare it once.`,
      );
    }
    const store = new Store<object>(name, key);
    const writer = new Writer(store, journal, schema, autoKey ? (key as string) : undefined);
    const collection = new RowCollection(db, journal, store, writer);
    declared.set(name, [collection, { key, autoKey, schema }]);
    for (const extension of [...journal.extensions]) extension.onCollection?.(collection);
    return collection;
  }

  const db: Db = {
    collection: declare as Db['collection'],
    collections: () => collections().filter(collection => !isReserved(collection.name)),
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
      for (const collection of collections()) extension.onCollection?.(collection);
      return () => void journal.extensions.delete(extension);
    },
    get version() {
      return journal.version;
    },
    get inTransaction() {
      return journal.depth > 0;
    },
  };
  return db;
}

function checked<Options extends CollectionOptions<object, unknown>>(
  name: string,
  options: Options,
): Options {
  checkOptions(`The collection ${name}`, options, ['key', 'autoKey', 'schema']);
  const { key = 'id', autoKey, schema } = options as CollectionOptions<{ id: Key }, unknown>;
  if (autoKey && (typeof key !== 'string' || key.includes('.'))) {
    throw new RowdexError('INVALID_OPTION', `autoKey in ${name} needs a key that is one top-level field.`);
  }
  if (schema && !schema['~standard']) {
    throw new RowdexError(
      'INVALID_OPTION',
      `The schema of ${name} is not a Standard Schema. Use one such as Zod's.`,
    );
  }
  return options;
}

function runSynchronously<T>(run: () => T): T {
  // An async function is not even started, because its writes after an await would land outside.
  const isAsync = (run as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction';
  const result = isAsync ? undefined : run();
  if (!isAsync && typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function')
    return result as T;
  const message =
    'A transaction must be synchronous, so this one was undone. Await first, then write in one go.';
  throw new RowdexError('ASYNC_TRANSACTION', message);
}
