import { isInstance } from 'rowdex';

/** An unfrozen copy of row data, as a real backend would return. Test environments often lack `structuredClone`. */
export function deepCopy<T>(value: T): T {
  return typeof value === 'object' && value ? (copyObject(value) as T) : value;
}

function copyObject(value: object): object {
  if (Array.isArray(value)) return Array.from(value, deepCopy);
  if (isInstance(value, Date)) return new Date(+value);
  if (isInstance(value, Map)) return new Map(deepCopy([...value]));
  if (isInstance(value, Set)) return new Set(deepCopy([...value]));
  if (isInstance(value, Blob)) return value;
  if (isInstance(value, ArrayBuffer)) return value.slice(0);
  if (ArrayBuffer.isView(value)) {
    const bytes = value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength);
    return new globalThis[(value as DataView)[Symbol.toStringTag] as 'DataView'](bytes);
  }
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, deepCopy(field)]));
}
