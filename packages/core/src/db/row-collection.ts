import { checkFunction } from '../errors.ts';
import type { Change } from '../rows/changes.ts';
import type { Store } from '../rows/store.ts';
import type { Edit } from '../values/edit.ts';
import { checkKey, type Key } from '../values/key.ts';
import type { Collection, Incoming } from './collection.ts';
import { CollectionReads } from './collection-reads.ts';
import type { Db } from './db.ts';
import type { Journal } from './journal.ts';
import type { Writes } from './writes.ts';

/** A collection whose rows are written, each write in a transaction. */
export class RowCollection<Row extends object> extends CollectionReads<Row> implements Collection<Row> {
  readonly writes: Writes<Row>;
  readonly journal: Journal;

  constructor(db: Db, journal: Journal, store: Store<Row>, writes: Writes<Row>) {
    super(db, store);
    this.writes = writes;
    this.journal = journal;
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

  private checkKeys(keys: Iterable<Key>): Key[] {
    return this.listed(keys, 'INVALID_KEY').map(key => checkKey(key, this.name));
  }
}
