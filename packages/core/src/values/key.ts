import { describe, RowdexError } from '../errors.ts';

/** What identifies a row: a string, a number other than NaN, or an array of those. */
export type Key = string | number | readonly (string | number)[];

function isKeyPart(value: unknown): value is string | number {
  return typeof value === 'string' || (typeof value === 'number' && !Number.isNaN(value));
}

/** The key, safe to keep: an array is copied and frozen. */
export function checkKey(key: unknown, collection: string, fields?: readonly string[]): Key {
  if (isKeyPart(key)) return key;
  if (Array.isArray(key)) {
    const parts: unknown[] = [...key];
    if (parts.every(isKeyPart)) return Object.freeze(parts);
  }
  throw new RowdexError(
    'INVALID_KEY',
    `${describe(key)} cannot be a key in ${collection}${fields ? ` (its rows are keyed by ${fields.join(', ')})` : ''}. Use a string, a number other than NaN, or an array of those.`,
  );
}
