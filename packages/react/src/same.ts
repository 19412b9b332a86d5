import { equal, isInstance } from 'rowdex';

// Deeper values count as different, which also ends the walk of one that contains itself.
const MAX_DEPTH = 32;

/** Whether two results would render alike. Unlike `equal`, it minds the order of an object's fields. */
export function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || depth > MAX_DEPTH) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const [these, those] = [partsOf(a), partsOf(b)];
  if (!these || !those) return isInstance(a, Date) && equal(a, b);
  return these.length === those.length && these.every((part, at) => isSame(part, those[at], depth + 1));
}

function partsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (isInstance(value, Map) || isInstance(value, Set)) return [...value];
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || prototype === Object.prototype ? Object.entries(value) : undefined;
}
