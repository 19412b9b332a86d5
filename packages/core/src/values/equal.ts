import { isInstance, typeName } from '../realms.ts';
import { isBinary, isCollection, isPlainObject } from './kinds.ts';
import { compare } from './order.ts';

/** Deep equality of row data. A Blob, a function or a class instance equals only itself. */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  if (Array.isArray(a)) return Array.isArray(b) && equalItems(a, b);
  if (isPlainObject(a)) return isPlainObject(b) && equalFields(a, b);
  if (isInstance(a, Date)) return isInstance(b, Date) && Object.is(a.getTime(), b.getTime());
  if (typeName(a) !== typeName(b)) return false;
  if (isBinary(a)) return compare(a, b) === 0;
  return isCollection(a) && isCollection(b) && equal([...a], [...b]);
}

function equalItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!equal(a[i], b[i])) return false;
  return true;
}

function equalFields(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  let fields = 0;
  for (const name in a) {
    const value = a[name];
    if (!equal(value, b[name]) || (value === undefined && !Object.hasOwn(b, name))) return false;
    fields++;
  }
  return fields === Object.keys(b).length;
}
