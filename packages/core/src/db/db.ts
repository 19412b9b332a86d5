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
  /** Gives a row with no key one: a time-ordered string id, or what this function returns. */
  autoKey?: boolean | (() => OwnId<Input>);
  /** Checks and normalises each local write. An edit stores only what it changed, and what the schema computes from that. */
  schema?: SchemaOf<Input, Row>;
}

type AsKey<Value> = [Value] extends [Key] ? Value : Key;
type Id = string | number;
/** The ids that a field is declared to hold, or `Otherwise` where the type does not say. */
type IdAt<Row, F, Otherwise> = F extends keyof Row
  ? unknown extends Row[F]
    ? Otherwise
    : Extract<Row[F], Id>
  : Otherwise;
type OwnId<Row> = NoInfer<IdAt<Row, 'id', never>>;
type Branded<Value> = Extract<Extract<Value, string>, object>;
/** A brand is kept, and the pattern of `crypto.randomUUID()` is not, so that any string can be looked up. */
type Widened<Made> = Made extends object ? Made : Made extends string ? string : number;
type TakesIds<Row, F> = F extends keyof Row ? (string extends Row[F] ? true : never) : true;
type TakesBrandedIds<Row> = [Branded<IdAt<Row, 'id', never>>] extends [never] ? never : true;
type WithId<Row, Made> = 'id' extends keyof Row ? Row : Row & { id: Made };
/** Pairs each field with a function that makes its values. */
type MadeKey<Input, F> = F extends unknown ? { key: F; autoKey: () => IdAt<Input, F, Id> } : never;
/** The fields that can hold this key. */
type FieldFor<Row, K> = { [F in keyof Row]-?: K extends Row[F] ? F : never }[keyof Row];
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
  ): Collection<WithId<Row, string>, string, Optional<Input, 'id'>>;
  /** With `autoKey: true` and a branded `id`. */
  collection<Row extends object, Input extends object = Row>(
    name: string,
    options: { key?: undefined; autoKey: TakesBrandedIds<Row>; schema?: SchemaOf<Input, Row> },
  ): Collection<Row, AsKey<IdAt<Row, 'id', never>>, Optional<Input, 'id'>>;
  /** With a function that makes each `id`. */
  collection<
    Row extends object = Record<string, unknown>,
    Input extends object = Row,
    Made extends Id = string,
  >(
    name: string,
    options: {
      key?: undefined;
      autoKey: () => IdAt<NoInfer<Input>, 'id', Made>;
      schema?: SchemaOf<Input, Row>;
    },
  ): Collection<WithId<Row, Widened<Made>>, AsKey<IdAt<Row, 'id', Widened<Made>>>, Optional<Input, 'id'>>;
  /** With a function that makes numbers, for a given row type that has no `id`. */
  collection<Row extends object, Input extends object = Row>(
    name: string,
    options: {
      key?: undefined;
      autoKey: () => IdAt<NoInfer<Input>, 'id', number>;
      schema?: SchemaOf<Input, Row>;
    },
  ): Collection<WithId<Row, number>, AsKey<IdAt<Row, 'id', number>>, Optional<Input, 'id'>>;
  /** With a function that fills another field, whose type is given. */
  collection<Row extends object, K extends Id = never>(
    name: string,
    options: {
      key: NoInfer<FieldFor<Row, K>>;
      autoKey: () => NoInfer<K>;
      schema?: Schema<unknown, NoInfer<Row>>;
    },
  ): Collection<Row, K, Optional<Row, FieldFor<Row, K>>>;
  /** With a function that fills another field. */
  collection<
    Row extends object,
    Input extends object = Row,
    const F extends keyof Row & string = keyof Row & string,
  >(
    name: string,
    options: { key: F; schema?: SchemaOf<Input, Row> } & NoInfer<MadeKey<Input, F>>,
  ): Collection<Row, AsKey<IdAt<Row, F, Id>>, Optional<Input, F>>;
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
    options?: Omit<CollectionOptions<Row, Input>, 'autoKey'> & {
      autoKey?: false | TakesIds<Row, 'id'> | (() => OwnId<Input>);
    },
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
