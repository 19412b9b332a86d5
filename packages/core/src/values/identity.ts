import { isInstance, typeName } from '../realms.ts';
import { bytesOf, isBinary, isCollection, isPlainObject } from './kinds.ts';

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** Text that is the same for equal values. Functions and class instances are equal only to themselves. */
export function canonical(value: unknown): string {
  if (typeof value === 'number') return `${value}`;
  if (typeof value === 'string') return `${value.length}"${value}`;
  if (Array.isArray(value)) {
    // Every read by a compound key comes here, and `map` with `join` takes twice as long.
    let text = '[';
    for (let i = 0; i < value.length; i++) text += i ? `,${canonical(value[i])}` : canonical(value[i]);
    return `${text}]`;
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return String(value ?? null);
  if (isInstance(value, Date)) return `Date${+value}`;
  if (isPlainObject(value)) {
    const names = Object.keys(value).sort();
    return `{${names.map(name => canonical(name) + canonical(value[name]))}}`;
  }
  if (isBinary(value)) return `<${bytesOf(value)}>`;
  if (isInstance(value, RegExp)) return `RegExp${canonical(String(value))}`;
  if (isInstance(value, Blob)) return `Blob${value.size}${canonical(value.type)}`;
  if (isCollection(value)) return typeName(value) + canonical([...value]);
  if (!serials.has(value as object)) serials.set(value as object, ++lastSerial);
  return `#${serials.get(value as object)}`;
}

/** A primitive that is the same for equal keys or indexed values, for use as the key of a `Map`. */
export function valueId(value: unknown): unknown {
  if (typeof value === 'number') return value;
  // Encoded values start with NUL, so a string that does is encoded too.
  if (typeof value === 'string' ? value.charCodeAt(0) !== 0 : typeof value !== 'object' || !value) {
    return value ?? null;
  }
  return `\0${canonical(value)}`;
}
