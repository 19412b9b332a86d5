import { RowdexError } from '../errors.ts';
import { frozenCopy, shallowCopy, Unstorable } from '../values/freeze.ts';
import { isPlainObject, MAX_DEPTH } from '../values/kinds.ts';

/**
 * A deeply frozen row. Unlike a write, it copies only what is new: the stored rows in it stay the very same
 * objects, as do the fields that it has from `source`.
 */
export function sealed(result: Record<string, unknown>, source: object, subject: () => string): object {
  try {
    return sealFields(result, source as Record<string, unknown>, 0);
  } catch (error) {
    if (!(error instanceof Unstorable)) throw error;
    const message = `In ${subject()}, ${error.path.join('.')} is ${error.what}, which a row cannot hold. Return plain data.`;
    throw new RowdexError('INVALID_ROW', message);
  }
}

function sealFields(
  value: Record<string, unknown>,
  source: Record<string, unknown> | undefined,
  depth: number,
): object {
  const fields = shallowCopy(value);
  for (const name in fields) {
    const part = fields[name];
    const isScalar = typeof part === 'string' || typeof part === 'number' || part === null;
    if (!isScalar && part !== source?.[name]) fields[name] = sealPart(part, name, depth + 1);
  }
  return Object.freeze(fields);
}

function sealPart(part: unknown, name: string | number, depth: number): unknown {
  try {
    const isContainer = Array.isArray(part) || isPlainObject(part);
    // Past the limit, the plain copy tells a cycle from mere depth.
    if (!isContainer || depth > MAX_DEPTH) return frozenCopy(part);
    if (Object.isFrozen(part)) return part;
    if (!Array.isArray(part)) return sealFields(part, undefined, depth);
    return Object.freeze(part.map((item, i) => sealPart(item, i, depth + 1)));
  } catch (error) {
    if (error instanceof Unstorable && depth < 4) error.path.unshift(name);
    throw error;
  }
}
