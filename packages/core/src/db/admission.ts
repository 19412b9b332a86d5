import { describe, RowdexError } from '../errors.ts';
import type { Store } from '../rows/store.ts';
import { equal } from '../values/equal.ts';
import { frozenCopy, Unstorable } from '../values/freeze.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import { judgeEdit } from './judge-edit.ts';
import { type Judge, judgeOf, outputOf, type Schema } from './schema.ts';
import { judgeOutput } from './stand-ins.ts';

/** The field that gets a new id where a row has none, and where ids come from. */
export type AutoKey = readonly [field: string, make: () => unknown];

/** Turns what a caller passes into the frozen row to store: keyed, checked, and filled in by the indexes. */
export class Admission<Row extends object> {
  private readonly store: Store<Row>;
  private readonly schema: Schema | undefined;
  private readonly judge: Judge | undefined;
  private readonly autoKey: AutoKey | undefined;

  constructor(store: Store<Row>, schema: Schema | undefined, autoKey: AutoKey | undefined) {
    this.store = store;
    this.schema = schema;
    this.judge = schema && judgeOf(schema, autoKey?.[0]);
    this.autoKey = autoKey;
  }

  /** A whole row, which is new input to the schema. `key` serves where `autoKey` would make one. */
  whole(input: unknown, key?: Key): Row {
    const { judge, store } = this;
    const keyed = this.keyed(input, key);
    const row = this.copy(judge ? outputOf(judge(keyed), () => this.subject(keyed)) : keyed);
    return store.indexes.prepares ? this.prepared(row, store.rows.get(valueId(store.keyOf(row)))) : row;
  }

  /** The row that an edit of a stored one gives. */
  edited(before: Row, input: unknown, key: Key): Row {
    const { judge, schema } = this;
    let row: unknown = this.checkShape(this.keyed(input, key));
    if (judge && !equal(row, before)) {
      row = outputOf(judgeEdit(schema!, judge, before, row as Row), () => this.subject(before));
    }
    return this.prepared(this.copy(row), before);
  }

  /** Throws unless the row is one that the schema accepts or could have made. */
  check(row: unknown): void {
    if (this.judge) outputOf(judgeOutput(this.judge, this.checkShape(row), true), () => this.subject(row));
  }

  checkShape(value: unknown): Record<string, unknown> {
    if (isPlainObject(value)) return value;
    const message = `${this.store.name} was given ${describe(value)} as a row. Use a plain object.`;
    throw new RowdexError('INVALID_ROW', message);
  }

  copy(row: unknown): Row {
    try {
      return frozenCopy(this.checkShape(row)) as Row;
    } catch (error) {
      if (!(error instanceof Unstorable)) throw error;
      const message = `In ${this.subject(row)}, ${error.path.join('.')} is ${error.what}, which cannot be stored. Use plain data.`;
      throw new RowdexError('INVALID_ROW', message);
    }
  }

  /** The row, as a message names it. */
  subject(row: unknown): string {
    try {
      return `row ${describe(this.store.keyOf(row as Row))} of ${this.store.name}`;
    } catch {
      return `a row of ${this.store.name}`;
    }
  }

  private keyed(input: unknown, key: Key | undefined): unknown {
    if (!this.autoKey) return input;
    const [field, make] = this.autoKey;
    const row = this.checkShape(input);
    return (row[field] ?? null) === null ? { ...row, [field]: key ?? make() } : row;
  }

  private prepared(row: Row, before: Row | undefined): Row {
    const prepared = this.store.indexes.prepare(row, before);
    return prepared === row ? row : this.copy(prepared);
  }
}
