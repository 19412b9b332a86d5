import { checkFunction, describe, RowdexError } from '../errors.ts';
import { type Mount, Scope } from '../indexes/context.ts';
import { checkRecipe, type Index, type Recipe } from '../indexes/define.ts';
import type { Filter } from '../query/filter-types.ts';
import { prefixSpan } from '../query/lookup-spans.ts';
import type { OrderOptions, Query } from '../query/query.ts';
import { queryOf } from '../query/row-query.ts';
import { hold, release } from '../reactive/scheduler.ts';
import { observe, track, tracking, wakeAll } from '../reactive/tracking.ts';
import type { Change } from '../rows/changes.ts';
import type { Field } from '../rows/selector.ts';
import type { Store } from '../rows/store.ts';
import type { Edit } from '../values/edit.ts';
import { valueId } from '../values/identity.ts';
import { checkKey, type Key } from '../values/key.ts';
import type { Collection, Incoming, IndexInfo } from './collection.ts';
import type { Db } from './db.ts';
import type { Journal } from './journal.ts';
import type { Writes } from './writes.ts';

export class RowCollection<Row extends object> implements Collection<Row> {
  readonly name: string;
  readonly db: Db;
  readonly keyFields: readonly string[] | undefined;
  private readonly store: Store<Row>;
  private readonly writes: Writes<Row>;
  private readonly journal: Journal;
  private readonly everything: Query<Row>;
  private readonly mounts = new Map<Mount, Index<Row, object>>();

  constructor(db: Db, journal: Journal, store: Store<Row>, writes: Writes<Row>) {
    this.name = store.name;
    this.db = db;
    this.keyFields = store.keyFields;
    this.store = store;
    this.writes = writes;
    this.journal = journal;
    this.everything = queryOf(this, store);
  }

  get size(): number {
    return observe(() => this.store.size());
  }

  keyOf(row: Row): Key {
    return this.store.keyOf(row);
  }

  get(key: Key): Row | undefined {
    const id = valueId(key);
    const row = tracking ? this.store.observeRow(id, itself) : this.store.rows.get(id);
    // Only a miss can be a bad key, so a hit is spared the check. An empty foreign key is merely absent.
    if (row === undefined) checkKey(key ?? 0, this.name);
    return row;
  }

  getMany(keys: Iterable<Key>): (Row | undefined)[] {
    return this.listed(keys, 'INVALID_KEY').map(key => this.get(key));
  }

  has(key: Key): boolean {
    if (!tracking) return this.get(key) !== undefined;
    checkKey(key ?? 0, this.name);
    return this.store.observeRow(valueId(key), Boolean);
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

  insert(row: Row): Row {
    return this.journal.run(() => this.writes.put([row], 'insert')[0]!);
  }

  insertMany(rows: Iterable<Row>): Row[] {
    return this.journal.run(() => this.writes.put(this.listed(rows), 'insert'));
  }

  put(row: Row): Row {
    return this.journal.run(() => this.writes.put([row], 'put')[0]!);
  }

  putMany(rows: Iterable<Row>): Row[] {
    return this.journal.run(() => this.writes.put(this.listed(rows), 'put'));
  }

  update(key: Key, edit: Edit<Row>): Row {
    return this.journal.run(() => this.writes.update([checkKey(key, this.name)], edit)[0]!);
  }

  updateMany(keys: Iterable<Key>, edit: Edit<Row>): Row[] {
    return this.journal.run(() => this.writes.update(this.checkKeys(keys), edit));
  }

  getOrInsert(key: Key, make: (key: Key) => Row): Row {
    checkFunction(make, 'getOrInsert');
    if (!this.has(key)) this.journal.run(() => this.writes.insertAs(checkKey(key, this.name), make(key)));
    return this.get(key)!;
  }

  rekey(from: Key, to: Key): Row {
    return this.journal.run(() => this.writes.rekey(checkKey(from, this.name), checkKey(to, this.name)));
  }

  delete(key: Key): Row | undefined {
    return this.journal.run(() => {
      const row = this.get(key);
      this.writes.delete([checkKey(key, this.name)]);
      return row;
    });
  }

  deleteMany(keys: Iterable<Key>): number {
    return this.journal.run(() => this.writes.delete(this.checkKeys(keys)));
  }

  clear(): void {
    this.journal.run(() => this.writes.replaceAll([], 'clear'));
  }

  replaceAll(rows: Iterable<Row>): void {
    this.journal.run(() => this.writes.replaceAll(this.listed(rows), 'replace'));
  }

  accept({ put, delete: keys, owned = false }: Incoming<Row>): void {
    this.journal.run(() => {
      if (keys?.length) this.writes.delete(this.checkKeys(keys), 'accept');
      if (put?.length) this.writes.putAsIs(put, 'accept', owned);
    });
  }

  check(row: unknown): void {
    this.writes.admit.check(row);
  }

  restore(rows: readonly Row[], replaced?: readonly Key[]): void {
    this.journal.run(() => {
      if (replaced) this.writes.delete(replaced, 'put', 'replace');
      this.writes.putAsIs(rows, 'put', false);
    });
  }

  subscribe(listener: (changes: readonly Change<Row>[]) => void): () => void {
    checkFunction(listener, 'subscribe');
    return this.journal.subscribe(commit => {
      const changes = commit.changes.get(this.name);
      if (changes) listener(changes as readonly Change<Row>[]);
    });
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
      field: 'the key',
      isCompound,
    });
    return queryOf(this, this.store, { name: primary.name, span });
  }

  index<Handle extends object>(recipe: Recipe<Row, Handle>): Handle {
    checkRecipe(recipe);
    this.store.checkIdle();
    const mount = { name: recipe.name, dropped: false, incomplete: false };
    const index = recipe.create(new Scope(this, this.store, mount));
    this.store.indexes.add(index, this.store.contents(), () => {
      mount.incomplete = true;
      this.replan();
    });
    this.mounts.set(mount, index);
    this.replan();
    return index.handle;
  }

  dropIndex(handle: object): void {
    this.store.checkIdle();
    const [mount, index] = [...this.mounts].find(([, own]) => own.handle === handle) ?? [];
    if (!mount || !index) {
      const message = `That is not an index of ${this.name}. Pass the handle that index() returned, once.`;
      throw new RowdexError('INVALID_INDEX', message);
    }
    mount.dropped = true;
    this.store.indexes.delete(index);
    this.mounts.delete(mount);
    this.replan();
  }

  indexes(): IndexInfo[] {
    return observe(() => {
      track(this.store.indexWatchers);
      return Array.from(this.mounts, ([{ name }, { handle }]) => ({ name, handle }));
    });
  }

  private replan(): void {
    const usable = [...this.mounts].flatMap(([{ name, incomplete }, { routes = [] }]) =>
      incomplete ? [] : routes.map(route => ({ ...route, name })),
    );
    // Last, because trying the primary key builds its tree.
    this.store.routes = [...usable, this.store.primary];
    hold();
    wakeAll(this.store.indexWatchers);
    release();
  }

  private listed<T>(items: Iterable<T>, code = 'INVALID_ROW'): T[] {
    if (typeof items === 'object' && items?.[Symbol.iterator]) return [...items];
    throw new RowdexError(
      code,
      `${this.name} was given ${describe(items)} where it takes many. Pass an array.`,
    );
  }

  private checkKeys(keys: Iterable<Key>): Key[] {
    return this.listed(keys, 'INVALID_KEY').map(key => checkKey(key, this.name));
  }
}

function itself<T>(value: T): T {
  return value;
}
