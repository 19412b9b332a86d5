import { decodeValue, encodeValue, type Key } from 'rowdex';

const withoutMinusZero = (part: string | number): string | number => (part === 0 ? 0 : part);

/** A key as one line of JSON, for a backend to store. Two keys get the same text only if they name the same row. */
export function encodeKey(key: Key): string {
  return JSON.stringify(
    encodeValue(typeof key === 'object' ? key.map(withoutMinusZero) : withoutMinusZero(key)),
  );
}

/** The inverse of `encodeKey`. */
export function decodeKey(text: string): Key {
  return decodeValue(JSON.parse(text)) as Key;
}
