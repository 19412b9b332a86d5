import type { Row } from '../subject.ts';
import { preview } from '../values/preview.ts';

export interface Column {
  readonly field: string;
  readonly width: number;
  readonly isNumeric: boolean;
}

/** Rows that are used as dictionaries have any number of fields. The rest show when a row is opened. */
const MOST_COLUMNS = 50;
const CHARACTER = 7.3;
const PADDING = 24;

/**
 * The columns, with one more for each new field in these rows, and wider where a value needs it. None goes or
 * narrows, so the table holds still while it scrolls. With no news it is the same array.
 */
export function withColumnsOf(
  columns: readonly Column[],
  rows: readonly Row[],
  keyFields: readonly string[] = [],
): readonly Column[] {
  const all = new Map(columns.map(column => [column.field, column]));
  let hasNews = false;
  for (const row of rows) {
    for (const field of [...keyFields.filter(key => Object.hasOwn(row, key)), ...Object.keys(row)]) {
      const known = all.get(field);
      if (!known && all.size === MOST_COLUMNS) continue;
      const value = row[field];
      const { length } = typeof value === 'string' ? value : preview(value, 36);
      const width = Math.ceil(Math.min(Math.max(length, field.length + 2, 6), 36) * CHARACTER + PADDING);
      if (known && known.width >= width) continue;
      all.set(field, { field, width, isNumeric: known?.isNumeric ?? typeof value === 'number' });
      hasNews = true;
    }
  }
  return hasNews ? [...all.values()] : columns;
}
