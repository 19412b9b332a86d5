import { equal } from './equal.ts';

/** The top-level fields in which two versions of a row differ. */
export interface FieldPatch {
  set: Record<string, unknown>;
  unset: string[];
}

/** What turns `before` into `after`, field by field. */
export function diffFields(before: object, after: object): FieldPatch {
  const isNew = ([name, value]: [string, unknown]): boolean =>
    !Object.hasOwn(before, name) || !equal(before[name as keyof object], value);
  return {
    // fromEntries, unlike assignment, treats a field named __proto__ as data.
    set: Object.fromEntries(Object.entries(after).filter(isNew)),
    unset: Object.keys(before).filter(name => !Object.hasOwn(after, name)),
  };
}

/** A new, unfrozen row with the patch applied. */
export function patchFields<Row extends object>(row: Row, patch: FieldPatch): Row {
  const next: Record<string, unknown> = { ...row, ...patch.set };
  for (const name of patch.unset) delete next[name];
  return next as Row;
}
