import { describe, type ErrorCode, RowdexError } from '../errors.ts';
import { Scope } from '../indexes/context.ts';
import { checkRecipe, type Recipe } from '../indexes/define.ts';
import type { Filter } from '../query/filter-types.ts';
import { Logged } from '../query/logged.ts';
import { prefixSpan } from '../query/lookup-spans.ts';
import type { OrderOptions, Query } from '../query/query.ts';
import { queryOf } from '../query/row-query.ts';
import { observe } from '../reactive/tracking.ts';
import type { Field } from '../rows/selector.ts';
import type { Store } from '../rows/store.ts';
import { valueId } from '../values/identity.ts';
import { checkKey, type Key } from '../values/key.ts';
import type { Collection, IndexInfo } from './collection.ts';
import type { Db } from './db.ts';

/** The reads, queries and indexes of a collection, however its rows get there. A subclass has, or refuses, the writes. */
export abstract class CollectionReads<Row extends object> extends Logged<Row> {
  readonly name: string;
  readonly db: Db;
  readonly keyFields: readonly string[] | undefined;
  readonly store: Store<Row>;
  private readonly everything: Query<Row>;

  constructor(db: Db, store: Store<Row>) {
    super();
    this.name = store.name;
    this.db = db;
    this.keyFields = store.keyFields;
    this.store = store;
    this.everything = queryOf(this as unknown as Collection<Row>, store);
  }

  get size(): number {
    return observe(() => this.store.size());
  }

  keyOf(row: Row): Key {
    return this.store.keyOf(row);
  }

  get(key: Key | null | undefined): Row | undefined {
    const row = this.store.get(valueId(key));
    // Only a miss can be a bad key, so a hit is spared the check. An empty foreign key is merely absent.
    if (row === undefined) checkKey(key ?? 0, this.name);
    return row;
  }

  getMany(keys: Iterable<Key | null | undefined>): (Row | undefined)[] {
    return listed(keys, this.name, 'INVALID_KEY').map(key => this.get(key));
  }

  has(key: Key | null | undefined): boolean {
    const isThere = this.store.has(valueId(key));
    if (!isThere) checkKey(key ?? 0, this.name);
    return isThere;
  }

  all(): Row[] {
    return this.everything.all();
  }

  keys(): Key[] {
    return this.everything.keys();
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.all().values();
  }

  query(): Query<Row> {
    return this.everything;
  }

  where(filter: Filter<Row>): Query<Row> {
    return this.everything.where(filter);
  }

  orderBy<const By extends Field<Row>>(field: By, ...options: OrderOptions<Row, By>): Query<Row> {
    return this.everything.orderBy(field, ...options);
  }

  prefix(start: string | readonly (string | number)[]): Query<Row> {
    const { primary, isCompound } = this.store;
    const span = prefixSpan(primary.tree([]), start, {
      collection: this.name,
      name: 'the key',
      isCompound,
    });
    return queryOf(this as unknown as Collection<Row>, this.store, { name: primary.name, span });
  }

  index<Handle extends object>(recipe: Recipe<Row, Handle>): Handle {
    const { store } = this;
    checkRecipe(recipe);
    store.checkIdle();
    store.catchUp();
    const mount = { name: recipe.name };
    const { handle } = store.mount(
      recipe.create(new Scope(this as unknown as Collection<Row>, store, mount)),
      mount,
    );
    store.replan();
    return handle;
  }

  dropIndex(handle: object): void {
    const { store } = this;
    store.checkIdle();
    const member = store.members.find(({ index }) => handle && index.handle === handle);
    if (member) return store.unmount(member);
    const message = `That is not an index of ${this.name}. Pass the handle that index() returned, once.`;
    throw new RowdexError('INVALID_INDEX', message);
  }

  indexes(): IndexInfo[] {
    const { store } = this;
    return observe(() => {
      store.events.track('indexes');
      return store.members.flatMap(({ mount: { name }, index: { handle } }) =>
        handle ? { name, handle } : [],
      );
    });
  }
}

/** What a method that takes many was given, as an array. */
export function listed<T>(items: Iterable<T>, collection: string, code: ErrorCode): T[] {
  if (typeof items === 'object' && items?.[Symbol.iterator]) return [...items];
  throw new RowdexError(
    code,
    `${collection} was given ${describe(items)} where it takes many. Pass an array.`,
  );
}
