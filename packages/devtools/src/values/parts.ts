import { equal, isInstance, RowdexError } from 'rowdex';

/** The way to one part of a value: a field's name, a place in an array, a key of a Map or an item of a Set. */
export type Step = unknown;

export type Kind =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'missing'
  | 'date'
  | 'binary'
  | 'blob'
  | 'array'
  | 'map'
  | 'set'
  | 'object';

export function kindOf(value: unknown): Kind {
  if (value === null || value === undefined) return 'missing';
  if (typeof value !== 'object') return typeof value as Kind;
  if (Array.isArray(value)) return 'array';
  if (value.constructor === Object) return 'object';
  if (isInstance(value, Date)) return 'date';
  if (isInstance(value, Map)) return 'map';
  if (isInstance(value, Set)) return 'set';
  if (ArrayBuffer.isView(value) || isInstance(value, ArrayBuffer)) return 'binary';
  return isInstance(value, Blob) ? 'blob' : 'object';
}

/** The name of a built-in type, from whichever window. */
export function typeNameOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The numbers in binary data: a typed array's own, or else its bytes. */
export function numbersOf(value: unknown): Uint8Array {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value as ArrayBuffer);
  return 'length' in value
    ? (value as Uint8Array)
    : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** How many parts a container has. */
export function sizeOf(value: unknown): number {
  const kind = kindOf(value);
  if (kind === 'array') return (value as unknown[]).length;
  if (kind === 'map' || kind === 'set') return (value as Set<unknown>).size;
  return kind === 'object' ? Object.keys(value as object).length : 0;
}

/** The first parts of a container, each with its step. It does not touch the rest. */
export function partsOf(value: unknown, most = Infinity): [Step, unknown][] {
  const kind = kindOf(value);
  if (kind === 'object') {
    const names = Object.keys(value as object).slice(0, most);
    return names.map(name => [name, (value as Record<string, unknown>)[name]]);
  }
  if (kind !== 'array' && kind !== 'map' && kind !== 'set') return [];
  const parts: [Step, unknown][] = [];
  for (const entry of (value as Map<unknown, unknown>).entries()) if (parts.push(entry) >= most) break;
  return parts;
}

/** Given in place of a value, it takes the part out. */
export const REMOVED: unique symbol = Symbol('removed');

/** A copy with another value at the path. All other parts are the very same ones, so they cannot be damaged. */
export function withPart(value: unknown, path: readonly Step[], next: unknown): unknown {
  if (path.length === 0) return next;
  const parts = partsOf(value);
  // Keys of a Map and items of a Set may be equal and yet distinct.
  let at = parts.findIndex(([step]) => Object.is(step, path[0]));
  if (at < 0) at = parts.findIndex(([step]) => equal(step, path[0]));
  if (at < 0) {
    const message =
      'That part of the row has gone meanwhile, so nothing was written. Cancel, and look at the row again.';
    throw new RowdexError('NOT_FOUND', message);
  }
  const [step, old] = parts[at]!;
  const part = withPart(old, path.slice(1), next);
  const edited = part === REMOVED ? parts.toSpliced(at, 1) : parts.with(at, [step, part]);
  const kind = kindOf(value);
  if (kind === 'map') return new Map(edited);
  if (kind === 'object') return Object.fromEntries(edited as [string, unknown][]);
  const items = edited.map(([, item]) => item);
  return kind === 'set' ? new Set(items) : items;
}
