import { describe, RowdexError } from '../errors.ts';
import type { Store, WriteMode } from '../rows/store.ts';
import { sharingParts } from '../values/blend.ts';
import type { Edit } from '../values/edit.ts';
import { equal } from '../values/equal.ts';
import { freezeInPlace } from '../values/freeze.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { applyPatch } from '../values/patch.ts';
import type { Admission } from './admission.ts';
import type { Step } from './commit.ts';
import type { Journal } from './journal.ts';
import { runUpdater } from './run-updater.ts';

/** The writes to one collection, each recorded so that it can be undone. Every method needs an open transaction. */
export class Writes<Row extends object> {
  readonly admit: Admission<Row>;
  private readonly store: Store<Row>;
  private readonly journal: Journal;
  private readonly onRekey: (from: Key, to: Key) => void;

  constructor(store: Store<Row>, journal: Journal, admit: Admission<Row>, onRekey: Writes<Row>['onRekey']) {
    this.onRekey = onRekey;
    this.store = store;
    this.journal = journal;
    this.admit = admit;
  }

  put(inputs: readonly unknown[], mode: WriteMode): Row[] {
    const rows = inputs.map(input => this.admit.whole(input));
    return this.write(this.keysOf(rows), rows, mode) as Row[];
  }

  /** `keys` must have been checked, as for all methods here. */
  update(keys: readonly Key[], edit: Edit<Row>): Row[] {
    const { admit } = this;
    const rows = keys.map(key => {
      const before = this.existing(key);
      const next =
        typeof edit === 'function'
          ? runUpdater(edit, before, () => admit.subject(before))
          : applyPatch(before, admit.checkShape(edit));
      return this.under(key, admit.edited(before, next, key), 'The key of a row cannot change. Use rekey.');
    });
    return this.write(keys, rows, 'put') as Row[];
  }

  insertAs(key: Key, input: unknown): Row {
    const row = this.under(key, this.admit.whole(input, key), 'Give the new row the key that was asked for.');
    return this.write([key], [row], 'insert')[0]!;
  }

  rekey(from: Key, to: Key): Row {
    const before = this.existing(from);
    if (equal(from, to)) return before;
    const { name, keyFields, isCompound } = this.store;
    if (!keyFields) {
      const message = `${name} computes its keys, so rekey cannot set one. Delete and insert in a transaction.`;
      throw new RowdexError('INVALID_KEY', message);
    }
    const parts = isCompound ? [to].flat() : [to];
    const moved = applyPatch(before, Object.fromEntries(keyFields.map((path, i) => [path, parts[i]])));
    const row = this.under(
      to,
      this.admit.edited(before, moved, to),
      'Use a key that the schema leaves as it is.',
    );
    this.move(from, row);
    return this.existing(to);
  }

  /** Replaces a row with one that has another key, as it is. */
  move(from: Key, next: Row): void {
    const row = sharingParts(this.existing(from), this.admit.copy(next));
    const to = this.store.keyOf(row);
    this.delete([from]);
    this.write([to], [row], 'insert');
    this.onRekey(from, to);
  }

  /** Returns how many rows were in memory. */
  delete(keys: readonly Key[], mode: WriteMode = 'put', cleared?: Step['cleared']): number {
    const { size } = this.store.rows;
    this.write(keys, [], mode, cleared);
    return size - this.store.rows.size;
  }

  replaceAll(inputs: readonly unknown[], cleared: Step['cleared']): void {
    const rows = inputs.map(input => this.admit.whole(input));
    const keys = this.keysOf(rows);
    const wanted = new Set(keys.map(valueId));
    const others = this.keysOf([...this.store.rows.values()]).filter(key => !wanted.has(valueId(key)));
    this.delete(others, 'put', cleared);
    this.write(keys, rows, 'put');
  }

  /** Writes rows that were stored before, so that neither the schema nor an index may alter them. */
  putAsIs(inputs: readonly Row[], mode: WriteMode, owned: boolean): void {
    const { admit } = this;
    const rows = inputs.map(row => (owned ? freezeInPlace(admit.checkShape(row) as Row) : admit.copy(row)));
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
    this.journal.record({
      name: store.name,
      changes,
      cleared,
      isOutside: mode === 'accept',
      undo: () => store.revert(changes),
    });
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

  private under(key: Key, row: Row, remedy: string): Row {
    const actual = this.store.keyOf(row);
    if (equal(actual, key)) return row;
    const message = `Row ${describe(key)} of ${this.store.name} would have the key ${describe(actual)}. ${remedy}`;
    throw new RowdexError('INVALID_KEY', message);
  }
}
