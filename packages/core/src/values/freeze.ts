import { describe } from '../errors.ts';
import { isInstance, typeName } from '../realms.ts';
import { bytesOf, isBinary, isCollection, isPlainObject, MAX_DEPTH } from './kinds.ts';

/** Thrown for a value that a row cannot hold. The path grows as the copy unwinds. */
export class Unstorable {
  readonly path: (string | number)[] = [];
  readonly what: string;

  constructor(what: string) {
    this.what = what;
  }
}

/** A deeply frozen copy. Throws `Unstorable`. */
export function frozenCopy<T>(value: T): T {
  return isScalar(value) ? value : (copy(value, undefined) as T);
}

/** Freezes a row that came out of a deserialiser, and so is valid and nobody else's. */
export function freezeInPlace<T extends object>(fields: T): T {
  // Frozen first, so that a cycle ends here.
  Object.freeze(fields);
  for (const name in fields) {
    const field = fields[name];
    if (typeof field === 'object') freezePart(field);
  }
  return fields;
}

function freezePart(value: unknown): void {
  if (Array.isArray(value) || isPlainObject(value)) {
    if (!Object.isFrozen(value)) freezeInPlace(value);
  } else if (isCollection(value)) {
    for (const item of value) freezePart(item);
  }
}

function isScalar(value: unknown): boolean {
  return typeof value === 'object' ? !value : typeof value !== 'function' && typeof value !== 'symbol';
}

// In the V8 of Node 20, each frozen result of a bare spread gets a hidden class of its own, which multiplies
// a row's size and slows every read. Its successors, known by a method that they added, do not do that.
const SPREAD_SHARES_SHAPES = 'withResolvers' in Promise;

/** A spread keeps the object's compact layout, and reads through proxies and getters. */
export function shallowCopy(value: object): Record<string, unknown> {
  return SPREAD_SHARES_SHAPES ? { ...value } : { __proto__: Object.prototype, ...value };
}

/** The containers being copied, innermost first. */
interface Trail {
  container: unknown;
  outer: Trail | undefined;
}

function copy(value: unknown, outer: Trail | undefined): unknown {
  if (isPlainObject(value)) {
    const fields = shallowCopy(value);
    for (const name in fields) {
      const field = fields[name];
      if (!isScalar(field)) fields[name] = copyPart(field, name, value, outer);
    }
    return Object.freeze(fields);
  }
  return copySpecial(value, outer);
}

function copySpecial(value: unknown, outer: Trail | undefined): unknown {
  const copyItem = (item: unknown, i: number): unknown =>
    isScalar(item) ? item : copyPart(item, i, value, outer);
  if (Array.isArray(value)) return Object.freeze(Array.from(value, copyItem));
  if (isInstance(value, Date)) return new Date(+value);
  if (isBinary(value)) {
    // Only a view's own bytes, which may be a sliver of its buffer.
    const { buffer } = bytesOf(value).slice();
    return ArrayBuffer.isView(value) ? new globalThis[typeName(value) as 'DataView'](buffer) : buffer;
  }
  if (isInstance(value, Set)) return new Set(Array.from(value, copyItem));
  if (isInstance(value, Map)) {
    return new Map(Array.from(value, ([key, item], i) => [copyItem(key, i), copyItem(item, i)]));
  }
  if (isInstance(value, Blob)) return value;
  throw new Unstorable(describe(value));
}

function copyPart(part: unknown, name: string | number, container: unknown, outer?: Trail): unknown {
  const trail = { container, outer };
  try {
    let depth = 0;
    for (let step: Trail | undefined = trail; step; step = step.outer) {
      if (step.container === part) throw new Unstorable('a cycle');
      if (++depth >= MAX_DEPTH) throw new Unstorable(`nested more than ${MAX_DEPTH} deep`);
    }
    return copy(part, trail);
  } catch (error) {
    if (error instanceof Unstorable) error.path.unshift(name);
    throw error;
  }
}
