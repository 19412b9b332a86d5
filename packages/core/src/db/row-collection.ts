import { checkFunction, describe, RowdexError } from '../errors.ts';
import type { Change } from '../rows/changes.ts';
import type { Store, WriteMode } from '../rows/store.ts';
import { sharingParts } from '../values/blend.ts';
import type { Edit } from '../values/edit.ts';
import { equal } from '../values/equal.ts';
import { freezeInPlace } from '../values/freeze.ts';
import { valueId } from '../values/identity.ts';
import { checkKey, type Key } from '../values/key.ts';
import { applyPatch } from '../values/patch.ts';
import { type Admit, checkShape, copyRow, createAdmission, type Settings } from './admission.ts';
import type { Collection, Incoming } from './collection.ts';
import { CollectionReads, listed } from './collection-reads.ts';
import type { Step } from './commit.ts';
import type { Db } from './db.ts';
import type { Journal } from './journal.ts';
import { runUpdater } from './run-updater.ts';

/** A collection whose rows are written. Each write is a transaction, and is recorded so that it can be undone. */
export class RowCollection<Row extends object> extends CollectionReads<Row> implements Collection<Row> {
  readonly journal: Journal;
  readonly settings: Settings;
  private readonly admit: Admit<Row>;

  constructor(db: Db, store: Store<Row>, journal: Journal, settings: Settings) {
    super(db, store);
    this.journal = journal;
    this.settings = settings;
    this.admit = createAdmission(store, settings);
  }

  insert(row: Row): Row {
    return this.insertMany([row])[0]!;
  }

  insertMany(rows: Iterable<Row>): Row[] {
    return this.journal.run(() => this.putAll(this.admitted(rows), 'insert'));
  }

  put(row: Row): Row {
    return this.putMany([row])[0]!;
  }

  putMany(rows: Iterable<Row>): Row[] {
    return this.journal.run(() => this.putAll(this.admitted(rows)));
  }

  update(key: Key, edit: Edit<Row>): Row {
    return this.updateMany([key], edit)[0]!;
  }

  updateMany(keys: Iterable<Key>, edit: Edit<Row>): Row[] {
    const { store } = this;
    return this.journal.run(() => {
      const checked = checkKeys(keys, this.name);
      const rows = checked.map(key => {
        const before = existing(this.store, key);
        const next =
          typeof edit === 'function'
            ? runUpdater(store, edit, before)
            : applyPatch(before, checkShape(store, edit));
        return this.admitAs(key, next, 'The key of a row cannot change. Use rekey.', before);
      });
      return this.write(checked, rows);
    });
  }

  getOrInsert(key: Key, make: (key: Key) => Row): Row {
    checkFunction(make, 'getOrInsert');
    if (!this.has(checkKey(key, this.name))) {
      const remedy = 'Give the new row the key that was asked for.';
      this.journal.run(() => this.putAll([this.admitAs(key, make(key), remedy)], 'insert'));
    }
    return this.get(key)!;
  }

  rekey(from: Key, to: Key): Row {
    return this.journal.run(() => {
      const { name, keyFields, isCompound } = this.store;
      const [old, next] = checkKeys([from, to], this.name) as [Key, Key];
      const before = existing(this.store, old);
      if (equal(old, next)) return before;
      if (!keyFields) {
        const message = `${name} computes its keys, so rekey cannot set one. Delete and insert in a transaction.`;
        throw new RowdexError('INVALID_KEY', message);
      }
      const parts = isCompound ? [next].flat() : [next];
      const moved = applyPatch(before, Object.fromEntries(keyFields.map((path, i) => [path, parts[i]])));
      this.move(old, this.admitAs(next, moved, 'Use a key that the schema leaves as it is.', before));
      return existing(this.store, next);
    });
  }

  /** Replaces a row with a frozen one that has another key. It needs an open transaction. */
  move(from: Key, row: Row): void {
    const shared = sharingParts(existing(this.store, from), row);
    this.write([from], []);
    this.putAll([shared], 'insert');
    for (const extension of this.journal.extensions)
      extension.onRekey?.(this as Collection<object>, from, this.keyOf(row));
  }

  delete(key: Key): Row | undefined {
    const row = this.store.rows.get(valueId(key));
    this.deleteMany([key]);
    return row;
  }

  deleteMany(keys: Iterable<Key>): number {
    const { rows } = this.store;
    return this.journal.run(() => {
      const { size } = rows;
      this.write(checkKeys(keys, this.name), []);
      return size - rows.size;
    });
  }

  clear(): void {
    this.journal.run(() => this.replace([], 'clear'));
  }

  replaceAll(rows: Iterable<Row>): void {
    this.journal.run(() => this.replace(this.admitted(rows), 'replace'));
  }

  accept({ put, delete: keys, owned }: Incoming<Row>): void {
    const { store } = this;
    this.journal.run(() => {
      if (keys?.length) this.write(checkKeys(keys, this.name), [], 'accept');
      if (put?.length)
        this.putAll(
          put.map(row => (owned ? freezeInPlace(checkShape(store, row)) : copyRow(store, row))),
          'accept',
        );
    });
  }

  subscribe(listener: (changes: readonly Change<Row>[]) => void): () => void {
    checkFunction(listener, 'subscribe');
    return this.journal.subscribe(commit => {
      const changes = commit.changes.get(this.name);
      if (changes) listener(changes as readonly Change<Row>[]);
    });
  }

  write(keys: readonly Key[], rows: Row[], mode: WriteMode = 'put', cleared?: Step['cleared']): Row[] {
    const store = this.store as Store<object>;
    this.journal.steps!.push({ store, changes: store.write(keys, rows, mode), mode, cleared });
    return rows;
  }

  putAll(rows: Row[], mode?: WriteMode): Row[] {
    return this.write(
      rows.map(row => this.keyOf(row)),
      rows,
      mode,
    );
  }

  private replace(rows: Row[], cleared: Step['cleared']): void {
    const wanted = new Set(rows.map(row => valueId(this.keyOf(row))));
    const held = Array.from(this.store.rows.values(), row => this.keyOf(row));
    this.write(
      held.filter(key => !wanted.has(valueId(key))),
      [],
      'put',
      cleared,
    );
    this.putAll(rows);
  }

  private admitted(rows: Iterable<Row>): Row[] {
    return listed(rows, this.name, 'INVALID_ROW').map(row => this.admit(row));
  }

  private admitAs(key: Key, input: unknown, remedy: string, before?: Row): Row {
    const row = this.admit(input, key, before);
    const actual = this.keyOf(row);
    if (equal(actual, key)) return row;
    const message = `Row ${describe(key)} of ${this.name} would have the key ${describe(actual)}. ${remedy}`;
    throw new RowdexError('INVALID_KEY', message);
  }
}

function existing<Row extends object>({ name, rows }: Store<Row>, key: Key): Row {
  const row = rows.get(valueId(key));
  if (row) return row;
  const message = `${name} has no row ${describe(key)}, so nothing was written. Check the key, or use put.`;
  throw new RowdexError('NOT_FOUND', message);
}

function checkKeys(keys: Iterable<Key>, collection: string): Key[] {
  return listed(keys, collection, 'INVALID_KEY').map(key => checkKey(key, collection));
}
