import { describe, RowdexError } from '../errors.ts';
import type { Store, WriteMode } from '../rows/store.ts';
import type { Edit } from '../values/edit.ts';
import { equal } from '../values/equal.ts';
import { patchFields } from '../values/fields.ts';
import { freezeInPlace, frozenCopy, Unstorable } from '../values/freeze.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import { newId } from '../values/new-id.ts';
import type { Step } from './commit.ts';
import type { Journal } from './journal.ts';
import { type Schema, validate } from './schema.ts';

/** Turns what a caller passes into rows, and records their writing. Every method needs an open transaction. */
export class Writes<Row extends object> {
  private readonly store: Store<Row>;
  private readonly journal: Journal;
  private readonly schema: Schema<unknown, unknown> | undefined;
  /** The field that gets a new id where a row has none. */
  private readonly autoField: string | undefined;

  constructor(store: Store<Row>, journal: Journal, schema?: Schema<unknown, unknown>, autoField?: string) {
    this.store = store;
    this.journal = journal;
    this.schema = schema;
    this.autoField = autoField;
  }

  put(inputs: readonly unknown[], mode: WriteMode): Row[] {
    const rows = inputs.map(input => this.admit(input));
    return this.write(this.keysOf(rows), rows, mode) as Row[];
  }

  /** `keys` must have been checked, as for all methods here. */
  update(keys: readonly Key[], edit: Edit<Row>): Row[] {
    const rows = keys.map(key => {
      const before = this.existing(key);
      const next = typeof edit === 'function' ? edit(before) : this.patched(before, edit);
      return this.admitAs(key, next, 'The key of a row cannot change. Use rekey.');
    });
    return this.write(keys, rows, 'put') as Row[];
  }

  insertAs(key: Key, input: unknown): Row {
    const row = this.admitAs(key, input, 'Give the new row the key that was asked for.');
    return this.write([key], [row], 'insert')[0]!;
  }

  rekey(from: Key, to: Key): Row {
    const row = this.existing(from);
    if (equal(from, to)) return row;
    const { name, keyFields, isCompound } = this.store;
    if (!keyFields) {
      const message = `${name} computes its keys, so rekey cannot set one. Delete and insert in a transaction.`;
      throw new RowdexError('INVALID_KEY', message);
    }
    const parts = isCompound ? [to].flat() : [to];
    this.delete([from]);
    const moved = keyFields.reduce((next: object, path, i) => withValueAt(next, path, parts[i]), row);
    return this.insertAs(to, moved);
  }

  /** Returns how many rows were in memory. */
  delete(keys: readonly Key[], mode: WriteMode = 'put', cleared?: Step['cleared']): number {
    const { size } = this.store.rows;
    this.write(keys, [], mode, cleared);
    return size - this.store.rows.size;
  }

  replaceAll(inputs: readonly unknown[], cleared: Step['cleared']): void {
    const rows = inputs.map(input => this.admit(input));
    const keys = this.keysOf(rows);
    const wanted = new Set(keys.map(valueId));
    const others = this.keysOf([...this.store.rows.values()]).filter(key => !wanted.has(valueId(key)));
    this.delete(others, 'put', cleared);
    this.write(keys, rows, 'put');
  }

  /** Writes rows that were stored before, so that neither the schema nor an index may alter them. */
  putAsIs(inputs: readonly Row[], mode: WriteMode, owned: boolean): void {
    const rows = inputs.map(row => (owned ? freezeInPlace(this.checkShape(row) as Row) : this.copy(row)));
    this.write(this.keysOf(rows), rows, mode);
  }

  private write(
    keys: readonly Key[],
    rows: (Row | undefined)[],
    mode: WriteMode,
    cleared?: Step['cleared'],
  ): (Row | undefined)[] {
    const { store } = this;
    const changes = store.write(keys, rows, mode);
    this.journal.record({ name: store.name, changes, cleared, undo: () => store.revert(changes) });
    return rows;
  }

  private keysOf(rows: readonly Row[]): Key[] {
    return rows.map(row => this.store.keyOf(row));
  }

  private existing(key: Key): Row {
    const row = this.store.rows.get(valueId(key));
    if (row) return row;
    const message = `${this.store.name} has no row ${describe(key)}, so nothing was written. Check the key, or use put.`;
    throw new RowdexError('NOT_FOUND', message);
  }

  private patched(row: Row, patch: unknown): Row {
    const set = this.checkShape(patch);
    return patchFields(row, { set, unset: Object.keys(set).filter(name => set[name] === undefined) });
  }

  /** The frozen row to store for a local write. */
  private admit(input: unknown): Row {
    const { store, schema, autoField } = this;
    let row = input;
    if (autoField && isPlainObject(row) && (row[autoField] ?? null) === null)
      row = { ...row, [autoField]: newId() };
    if (schema) {
      const raw = row;
      row = validate(schema, raw, () => this.subject(raw));
      // A schema that does not list the key strips it.
      if (autoField && isPlainObject(row)) row = { [autoField]: (raw as typeof row)[autoField], ...row };
    }
    const copy = this.copy(row);
    if (!store.indexes.prepares) return copy;
    const prepared = store.indexes.prepare(copy, store.rows.get(valueId(store.keyOf(copy))));
    return prepared === copy ? copy : this.copy(prepared);
  }

  private admitAs(key: Key, input: unknown, remedy: string): Row {
    const { autoField, store } = this;
    const row = this.admit(autoField && isPlainObject(input) ? { [autoField]: key, ...input } : input);
    const actual = store.keyOf(row);
    if (equal(actual, key)) return row;
    const message = `Row ${describe(key)} of ${store.name} would have the key ${describe(actual)}. ${remedy}`;
    throw new RowdexError('INVALID_KEY', message);
  }

  private checkShape(value: unknown): Record<string, unknown> {
    if (isPlainObject(value)) return value;
    const message = `${this.store.name} was given ${describe(value)} as a row. Use a plain object.`;
    throw new RowdexError('INVALID_ROW', message);
  }

  private copy(row: unknown): Row {
    try {
      return frozenCopy(this.checkShape(row)) as Row;
    } catch (error) {
      if (!(error instanceof Unstorable)) throw error;
      const message = `In ${this.subject(row)}, ${error.path.join('.')} is ${error.what}, which cannot be stored. Use plain data.`;
      throw new RowdexError('INVALID_ROW', message);
    }
  }

  private subject(row: unknown): string {
    try {
      return `row ${describe(this.store.keyOf(row as Row))} of ${this.store.name}`;
    } catch {
      return `a row of ${this.store.name}`;
    }
  }
}

function withValueAt(row: object, path: string, value: unknown): object {
  const dot = path in row ? -1 : path.indexOf('.');
  if (dot < 0) return { ...row, [path]: value };
  const field = path.slice(0, dot);
  return { ...row, [field]: withValueAt(row[field as keyof object], path.slice(dot + 1), value) };
}
