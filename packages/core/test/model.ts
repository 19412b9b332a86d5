// A slow, plain account of what queries mean, written apart from the code that it checks.

const typeOf = value => {
  if (value === null || value === undefined) return 'missing';
  if (value instanceof Date) return 'date';
  return Array.isArray(value) ? 'array' : typeof value;
};
const TYPES = ['missing', 'boolean', 'number', 'bigint', 'date', 'string', 'array'];
const isUnordered = value =>
  typeOf(value) === 'missing' || (/number|date/.test(typeOf(value)) && isNaN(value));

export function order(a, b) {
  if (typeOf(a) !== typeOf(b)) return TYPES.indexOf(typeOf(a)) - TYPES.indexOf(typeOf(b));
  if (isUnordered(a) || isUnordered(b)) return Number(isUnordered(b)) - Number(isUnordered(a));
  if (!Array.isArray(a)) return a < b ? -1 : a > b ? 1 : 0;
  const differing = a.slice(0, b.length).findIndex((item, i) => order(item, b[i]) !== 0);
  return differing < 0 ? a.length - b.length : order(a[differing], b[differing]);
}

export const same = (a, b) => order(a, b) === 0;
export const read = (row, path) => path.split('.').reduce((value, name) => value?.[name], row);
export const distinct = values =>
  values
    .map(value => value ?? null)
    .sort(order)
    .filter((value, i, all) => i === 0 || !same(value, all[i - 1]));

const ranged = test => (value, bound) =>
  typeOf(value) === typeOf(bound) && !isUnordered(value) && !isUnordered(bound) && test(order(value, bound));

const OPERATORS = {
  eq: same,
  ne: (value, other) => !same(value, other),
  in: (value, list) => list.some(item => same(value, item)),
  gt: ranged(sign => sign > 0),
  gte: ranged(sign => sign >= 0),
  lt: ranged(sign => sign < 0),
  lte: ranged(sign => sign <= 0),
  startsWith: (value, start) => typeof value === 'string' && value.startsWith(start),
  has: (value, item) => Array.isArray(value) && value.some(element => same(element, item)),
};

/** A filter is `[path, operator, operand]`, `['and' | 'or' | 'not', ...filters]` or `['even']`. */
export function matches(row, [head, ...rest]) {
  if (head === 'and') return rest.every(filter => matches(row, filter));
  if (head === 'or') return rest.some(filter => matches(row, filter));
  if (head === 'not') return !matches(row, rest[0]);
  if (head === 'even') return row.n % 2 === 0;
  return OPERATORS[rest[0]](read(row, head), rest[1]);
}

export function answer(rows, { filters, sorts, reversed, after, offset, limit }) {
  const fields = [...sorts, ['id', sorts.at(-1)?.[1] ?? 'asc']];
  const compareRows = (a, b) => {
    for (const [path, direction, missing] of fields) {
      const [lacksA, lacksB] = [a, b].map(row => typeOf(read(row, path)) === 'missing');
      if (missing && lacksA !== lacksB) return (lacksA === (missing === 'last')) === reversed ? -1 : 1;
      const sign = order(read(a, path), read(b, path));
      if (sign) return (direction === 'desc') === reversed ? sign : -sign;
    }
    return 0;
  };
  return rows
    .filter(row => filters.every(filter => matches(row, filter)) && (!after || compareRows(row, after) > 0))
    .sort(compareRows)
    .slice(offset, offset + limit);
}

/** Deep equality in which two invalid dates are equal, as they are not to `assert`. */
export function isSameData(a, b) {
  if (a instanceof Date) return b instanceof Date && Object.is(+a, +b);
  if (typeof a !== 'object' || !a || typeof b !== 'object' || !b) return Object.is(a, b);
  const names = Object.keys(a);
  const isSameShape = Array.isArray(a) === Array.isArray(b) && names.length === Object.keys(b).length;
  return isSameShape && names.every(name => name in b && isSameData(a[name], b[name]));
}
