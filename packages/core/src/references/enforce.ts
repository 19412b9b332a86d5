import { copyRow } from '../db/admission.ts';
import type { Step } from '../db/commit.ts';
import { restore } from '../db/restore.ts';
import type { RowCollection } from '../db/row-collection.ts';
import { describe, RowdexError } from '../errors.ts';
import { mayLackRows } from '../rows/partial.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { applyPatch } from '../values/patch.ts';
import type { Link } from './link.ts';

type Rows = RowCollection<object>;

/** Moves the children of a parent that has a new key. At once, as the old key may be taken again before the end. */
export function followRekey(links: readonly Link[], parent: { name: string }, from: Key, to: Key): void {
  for (const link of links) {
    if (link.parent !== parent) continue;
    const { child } = link;
    const staying: object[] = [];
    for (const key of link.childrenOf(from)) {
      const row = link.pointing(child.get(key)!, to);
      if (equal(child.keyOf(row), key)) staying.push(row);
      else child.move(key, copyRow(child.store, row));
    }
    // The parent's key has been through a schema already.
    restore(child, staying);
  }
}

/** A child that a step made refer to a parent. */
interface Claim {
  readonly link: Link;
  readonly key: Key;
  /** The place of that step in the transaction. */
  readonly step: number;
  readonly isOutside: boolean;
}

/** A parent that is gone. `step` is the place of the app's own write that caused it. */
interface Loss {
  readonly parent: Rows;
  readonly key: Key;
  readonly step: number;
}

/** Carries out the deletions of a local transaction's steps, and throws if it leaves a reference broken. */
export function enforce(links: readonly Link[], steps: readonly Step[]): void {
  const claims = new Map<Link, Map<unknown, Claim>>(links.map(link => [link, new Map()]));
  const losses: Loss[] = [];
  steps.forEach(({ store: { name }, changes, mode, cleared }, step) => {
    const isOutside = mode === 'accept';
    for (const link of links) {
      if (link.child.name !== name) continue;
      for (const { key, before, after } of changes) {
        const target = link.targetOf(after);
        if (target !== undefined && !equal(target, link.targetOf(before)))
          claims.get(link)!.set(valueId(key), { link, key, step, isOutside });
      }
    }
    const parent = links.find(link => link.parent.name === name)?.parent;
    if (!parent || isOutside) return;
    const isPartial = mayLackRows(parent);
    for (const { key, before, after } of changes)
      if (!after && (before || isPartial)) losses.push({ parent, key, step });
    if (cleared && isPartial)
      for (const key of unloadedTargets(links, parent)) losses.push({ parent, key, step });
  });

  const gone = cascade(links, losses, claims);
  for (const own of claims.values()) {
    for (const { link, key, isOutside } of own.values()) {
      const row = link.child.get(key);
      if (isOutside || !row || !link.isOrphan(row)) continue;
      const target = link.targetOf(row);
      if (mayLackRows(link.parent) && isKeyLike(target) && !gone.get(link.parent)?.has(valueId(target)))
        continue;
      const isList = Array.isArray(target) && link.fields.length === 1 && !link.parent.store.isCompound;
      const remedy = isList
        ? 'A reference holds one key: for several, use a collection of links.'
        : 'Add that row in the same transaction, or use null.';
      throw new RowdexError(
        'MISSING_REFERENCE',
        `${link.name} of row ${describe(key)} is ${describe(target)}, but ${link.parent.name} has no such row, so nothing was written. ${remedy}`,
      );
    }
  }
}

function isKeyLike(value: unknown): value is Key {
  return [value]
    .flat()
    .every(part => typeof part === 'string' || (typeof part === 'number' && !Number.isNaN(part)));
}

/** Emptying a collection also deletes the parents that were not in memory. */
function unloadedTargets(links: readonly Link[], parent: Rows): Key[] {
  return links
    .filter(link => link.parent === parent)
    .flatMap(link => link.child.all().flatMap(row => (link.isOrphan(row) ? [link.targetOf(row)] : [])))
    .filter(isKeyLike);
}

/** Finds all that the losses take with them, in a loop and not by recursion, and only then writes. Returns what is gone. */
function cascade(
  links: readonly Link[],
  losses: Loss[],
  claims: ReadonlyMap<Link, ReadonlyMap<unknown, Claim>>,
): Map<Rows, Set<unknown>> {
  const gone = new Map<Rows, Set<unknown>>();
  const doomed = new Map<Rows, Map<unknown, Key>>();
  const survivors: [link: Link, key: Key, parentKey: Key][] = [];
  // The last deletion of a key comes first, for it is the one that stands.
  for (const { parent, key, step } of losses.reverse()) {
    const id = valueId(key);
    const seen = gone.get(parent) ?? new Set();
    if (seen.has(id) || (parent.has(key) && !doomed.get(parent)?.has(id))) continue;
    gone.set(parent, seen.add(id));
    for (const link of links) {
      if (link.parent !== parent) continue;
      const { child } = link;
      for (const childKey of link.childrenOf(key)) {
        const childId = valueId(childKey);
        // A child that was written after its parent had gone must not vanish without a word.
        if (!parent.has(key) && (claims.get(link)!.get(childId)?.step ?? -1) > step) continue;
        if (link.onDelete !== 'cascade') survivors.push([link, childKey, key]);
        else if (!doomed.get(child)?.has(childId)) {
          doomed.set(child, (doomed.get(child) ?? new Map()).set(childId, childKey));
          losses.push({ parent: child, key: childKey, step });
        }
      }
    }
  }

  for (const [child, keys] of doomed) child.deleteMany(keys.values());
  const cleared = new Map<Rows, Map<unknown, object>>();
  for (const [link, key, parentKey] of survivors) {
    const rows = cleared.get(link.child) ?? new Map<unknown, object>();
    const row = rows.get(valueId(key)) ?? link.child.get(key);
    if (!row) continue;
    if (link.onDelete === 'restrict') {
      throw new RowdexError(
        'REFERENCED',
        `Row ${describe(parentKey)} of ${link.parent.name} cannot be deleted, because ${link.name} of row ${describe(key)} refers to it. Delete or change that row too, or set onDelete.`,
      );
    }
    const patch = Object.fromEntries(link.clearable().map(field => [field, null]));
    cleared.set(link.child, rows.set(valueId(key), applyPatch(row, patch)));
  }
  // Past the schema, which might refuse the null or coerce it into a value that names a row.
  for (const [child, rows] of cleared) restore(child, [...rows.values()]);
  return gone;
}
