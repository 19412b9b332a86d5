import { equal } from './equal.ts';
import { valueId } from './identity.ts';
import { isPlainObject } from './kinds.ts';
import { partOf } from './patch.ts';

/** Stands for a field that an object lacks, which is not the same as one that is `undefined`. */
const ABSENT = Symbol();

/**
 * Five versions of one value. An edit turned `before` into `after`, and some function, such as a schema, turns
 * those two into `was` and `now`. `kept` is what to leave wherever neither pair differs.
 */
export type Versions = readonly [before: unknown, after: unknown, was: unknown, now: unknown, kept: unknown];

/** `now`, but with the parts of `kept`, at any depth, that the edit had no effect on. New containers are frozen. */
export function blend(versions: Versions): unknown {
  const [before, after, was, now, kept] = versions;
  const isUntouched = equal(before, after);
  if (isUntouched && equal(was, now)) return kept;
  // The function takes no notice of this field, so a new value in it is no reason to lose the old one.
  if (was === ABSENT && now === ABSENT && after !== ABSENT) return kept;
  const objects: readonly unknown[] = versions;
  if (objects.every(isPlainObject)) {
    const fields = Object.keys({ ...(kept as object), ...(now as object) }).map(name => {
      const parts = objects.map(each => (Object.hasOwn(each, name) ? each[name] : ABSENT));
      return [name, blend(parts as unknown as Versions)] as const;
    });
    return Object.freeze(Object.fromEntries(fields.filter(([, part]) => part !== ABSENT)));
  }
  return versions.every(Array.isArray) ? blendItems(versions as Lists, isUntouched) : now;
}

type Lists = readonly [unknown[], unknown[], unknown[], unknown[], unknown[]];

function blendItems([before, after, was, now, kept]: Lists, isUntouched: boolean): unknown {
  if (was.length !== before.length || now.length !== after.length) return now;
  const origins = originsOf(before, after);
  // A function that reorders leaves no way to tell which of its items is which.
  const isMoved = (from: number, i: number): boolean =>
    from >= 0 && !equal(was[from], now[i]) && equal(before[from], after[i]);
  if (!isUntouched && origins.some(isMoved)) return now;
  return Object.freeze(
    origins.map((from, i) =>
      from < 0 ? now[i] : blend([before[from], after[i], was[from], now[i], kept[from]]),
    ),
  );
}

/** For each item, the place of the one that it was: an equal one, or else the likeliest that is left, or -1. */
function originsOf(before: readonly unknown[], after: readonly unknown[]): number[] {
  const places = new Map<unknown, number[]>();
  const stays = after.map((item, i) => i < before.length && equal(before[i], item));
  for (let i = before.length; i-- > 0;) {
    if (stays[i]) continue;
    const id = valueId(before[i]);
    if (!places.get(id)?.push(i)) places.set(id, [i]);
  }
  const origins = after.map((item, i) => (stays[i] ? i : places.get(valueId(item))?.pop()));
  const claimed = new Set(origins);
  // An edited item has kept its distance from one end of the list, and some of its fields.
  const shared = (from: number, item: unknown): number =>
    claimed.has(from)
      ? 0
      : Object.entries(isPlainObject(item) ? item : {}).filter(([name, part]) =>
          equal(part, partOf(before[from], name)),
        ).length;
  return origins.map((from, i) => {
    const shifted = i + before.length - after.length;
    if (from !== undefined) return from;
    const own = shared(i, after[i]);
    return shared(shifted, after[i]) > own ? shifted : own || (shifted === i && !claimed.has(i)) ? i : -1;
  });
}

/** The frozen row `after`, made of the very arrays and objects of `before` wherever they are equal. */
export function sharingParts<Row extends object>(before: Row, after: Row): Row {
  for (const name in after) {
    const part = after[name];
    if (typeof part === 'object' && part && part !== before[name] && before[name])
      return blend([before, after, before, after, before]) as Row;
  }
  return after;
}
