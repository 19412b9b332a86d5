import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';

/** One row before and after a commit. An insert has no `before`, a delete no `after`. */
export interface Change<Row = object, K extends Key = Key> {
  readonly key: K;
  readonly before: Row | undefined;
  readonly after: Row | undefined;
}

/** One change per key: from its first `before` to its last `after`. */
export function mergeChanges<Row>(changes: readonly Change<Row>[]): Change<Row>[] {
  const merged = new Map<unknown, Change<Row>>();
  for (const change of changes) {
    const id = valueId(change.key);
    const first = merged.get(id);
    merged.set(id, first ? { key: first.key, before: first.before, after: change.after } : change);
  }
  return [...merged.values()];
}

/** The changes that undo these. */
export function reverseChanges<Row>(changes: readonly Change<Row>[]): Change<Row>[] {
  return changes.map(({ key, before, after }) => ({ key, before: after, after: before })).reverse();
}
