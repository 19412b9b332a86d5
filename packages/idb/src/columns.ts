import type { Column } from './format.ts';

// Structured clone charges for each value, so a column travels as one typed array or one text wherever that is exact.

/** A longer string would only be escaped and parsed in vain. */
const LONGEST_STRING = 1000;
const SAMPLE = 64;

export function packColumn(values: readonly unknown[]): Column {
  // Whole numbers go as text, since a typed array would give each back in a box of its own.
  if (values.every(value => typeof value === 'number') && values.some(value => value % 1))
    return new Float64Array(values);
  if (!values.every(survivesJson)) return values;
  // A sample tells whether values repeat, since to look up all of them costs more than to store them.
  const sample = values.slice(0, SAMPLE);
  if (new Set(sample).size >= sample.length / 2) return { json: JSON.stringify(values) };
  const distinct = new Map<unknown, number>();
  const codes = values.map(value => distinct.get(value) ?? distinct.set(value, distinct.size).size - 1);
  return { json: JSON.stringify([...distinct.keys()]), codes: new Uint16Array(codes) };
}

export function unpackColumn(column: Column): ArrayLike<unknown> {
  if (!('json' in column)) return column;
  const { json, codes } = column;
  const distinct: unknown[] = JSON.parse(json);
  if (!codes) return distinct;
  // Several times faster than `Array.from`.
  // oxlint-disable-next-line no-new-array
  const values = new Array<unknown>(codes.length);
  for (let i = 0; i < codes.length; i++) values[i] = distinct[codes[i]!];
  return values;
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_STRING;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  // Spread, because `every` passes over holes.
  if (Array.isArray(value)) return [...value].every(survivesJson);
  if (value?.constructor === Object) return survivesJson(Object.values(value));
  return value === null || typeof value === 'boolean';
}
