import { describe, RowdexError } from '../errors.ts';
import { isPlainObject } from './kinds.ts';

/** One segment of a path: a field's name, or a place in an array. */
export type Segment = string | number;

/** A field, or an element, that the value itself has. */
export function partOf(value: unknown, segment: Segment): unknown {
  return value && Object.hasOwn(value, segment) ? value[segment as keyof object] : undefined;
}

export function partAt(value: unknown, path: readonly Segment[]): unknown {
  return path.reduce(partOf, value);
}

/** A copy with `part` at the path, or for `undefined` with nothing there. Missing objects on the way are made. */
export function withPart(value: unknown, path: readonly Segment[], part: unknown, depth = 0): unknown {
  if (depth === path.length) return part;
  if (part === undefined && (value ?? null) === null) return value;
  const segment = path[depth]!;
  const inner = withPart(partOf(value, segment), path, part, depth + 1);
  if (Array.isArray(value) && /^\d+$/.test(`${segment}`) && +segment < value.length)
    return value.with(+segment, inner);
  if (!isPlainObject(value ?? {})) {
    const message = `${path.join('.')} cannot be set inside ${describe(value)}. Set ${path.slice(0, depth).join('.')} whole.`;
    throw new RowdexError('INVALID_ROW', message);
  }
  const fields: Record<Segment, unknown> = { ...(value as object), [segment]: inner };
  if (inner === undefined) delete fields[segment];
  return fields;
}

/** Whether a dotted name is a path in this row. A row that has dots in its own names takes a new one as it is. */
function isPathIn(row: object, name: string): boolean {
  return (
    !Object.hasOwn(row, name) &&
    (Object.hasOwn(row, name.split('.')[0]!) || !Object.keys(row).some(own => own.includes('.')))
  );
}

/** A new, unfrozen row with a patch applied as `update` does: by field or dotted path, where `undefined` removes. */
export function applyPatch<Row extends object>(row: Row, patch: object): Row {
  let next = { ...row, ...patch } as Record<string, unknown>;
  for (const name in patch) {
    const value = patch[name as keyof object];
    const isPath = name.includes('.') && isPathIn(row, name);
    if (value === undefined || isPath) delete next[name];
    if (isPath) next = withPart(next, name.split('.'), value) as typeof next;
  }
  return next as Row;
}
