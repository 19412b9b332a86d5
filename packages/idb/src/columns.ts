import type { Column } from './format.ts';

// Structured clone charges for each value, so a column travels as one typed array or one text wherever that is exact.

/** A shorter column gains nothing by being packed, and a longer string would only be escaped and parsed in vain. */
const FEWEST_VALUES = 8;
const LONGEST_STRING = 1000;

export function packColumn(values: readonly unknown[]): Column {
  if (values.length < FEWEST_VALUES) return values;
  if (values.every(isInt32)) return new Int32Array(values as number[]);
  if (values.every(value => typeof value === 'number')) return new Float64Array(values);
  if (!values.every(survivesJson)) return values;

  const codes = new Uint16Array(values.length);
  const distinct = new Map<unknown, number>();
  const repeats = values.every((value, i) => {
    if (!distinct.has(value)) distinct.set(value, distinct.size);
    codes[i] = distinct.get(value)!;
    return distinct.size < values.length / 2;
  });
  return repeats ? { json: JSON.stringify([...distinct.keys()]), codes } : { json: JSON.stringify(values) };
}

export function unpackColumn(column: Column): ArrayLike<unknown> {
  if (!('json' in column)) return column;
  const { json, codes } = column;
  const distinct: unknown[] = JSON.parse(json);
  if (!codes) return distinct;
  // oxlint-disable-next-line no-new-array
  const values = new Array<unknown>(codes.length);
  for (let i = 0; i < codes.length; i++) values[i] = distinct[codes[i]!];
  return values;
}

function isInt32(value: unknown): boolean {
  return typeof value === 'number' && Object.is(value | 0, value);
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_STRING;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (value === null || typeof value === 'boolean') return true;
  // Spread, because `every` passes over holes.
  if (Array.isArray(value)) return [...value].every(survivesJson);
  return value?.constructor === Object && Object.values(value).every(survivesJson);
}
