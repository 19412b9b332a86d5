import type { Selected } from '../rows/selector.ts';
import type { Key } from '../values/key.ts';
import type { Path, ValueAt } from '../values/path.ts';
import type { Collection } from './collection.ts';
import type { Commit, Origin } from './commit.ts';
import type { Extension } from './journal.ts';
import type { Schema } from './schema.ts';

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
