import { generateKeyBetween, generateNKeysBetween } from 'fractional-indexing';
import { describe, RowdexError } from '../errors.ts';
import type { Query } from '../query/query.ts';
import { equal } from '../values/equal.ts';
import type { Key } from '../values/key.ts';
import { defineIndex, type Recipe } from './define.ts';
import { sorted } from './sorted.ts';

/** The handle of `manualOrder`. Everything costs O(log n). */
export interface ManualOrderIndex<Row extends object, K extends Key = Key> {
  /** The rows in list order. */
  query(): Query<Row, K>;
  first(): Row | undefined;
  last(): Row | undefined;
  next(key: K): Row | undefined;
  previous(key: K): Row | undefined;
  moveBefore(key: K, target: K): void;
  moveAfter(key: K, target: K): void;
  moveToFront(key: K): void;
  moveToBack(key: K): void;
}

type StringField<Row> = keyof {
  [Name in keyof Row as string extends Row[Name] ? Name : never]: unknown;
} &
  string;

/**
 * A list that people reorder. The field holds each row's position, and is filled in for a row that has none.
 * A move writes one row, unless its new neighbours share a position or lack one: those are then spaced out.
 */
export function manualOrder<Row extends object, K extends Key = Key>(
  field: NoInfer<StringField<Row>>,
): Recipe<Row, ManualOrderIndex<Row, K>, K> {
  const positionOf = (row: Row | undefined): string | null => asPosition(row?.[field as keyof Row]);
  // A row that arrived with no usable position counts as missing one, and so sorts first.
  const byPosition = sorted<Row, typeof positionOf, K>(positionOf);

  return defineIndex(`manualOrder(${field})`, context => {
    const { collection } = context;
    const inner = byPosition.create(context);
    const list = inner.handle.range();
    // The rows of one insertMany are all prepared before any is indexed, so the last position is remembered.
    let issued: string | null = null;

    const at = (place: number): Row | undefined => (place < 0 ? undefined : list.offset(place).first());

    const placeOf = (key: K): number => {
      const place = list.indexOf(key);
      if (place >= 0) return place;
      const message = `Row ${describe(key)} is not in this list of ${collection.name}. Check the key.`;
      throw new RowdexError('NOT_FOUND', message);
    };

    const neighbour = (key: K, step: number): Row | undefined => {
      const place = list.indexOf(key);
      return place < 0 ? undefined : at(place + step);
    };

    /** Moves a row into the gap before the row that is now at `gap`. */
    const move = (key: K, gap: number): void => {
      const from = placeOf(key);
      if (gap === from || gap === from + 1) return;
      const keyAt = (place: number): K[] =>
        [collection.keyOf(at(place)!)].filter(other => !equal(other, key));
      const moved = [key];
      const low = positionOf(at(gap - 1));
      let end = gap;
      // Nothing fits between two rows with the same position, or with none, so those after the gap move too.
      while (at(end) && positionOf(at(end)) === low) moved.push(...keyAt(end++));
      const positions = generateNKeysBetween(low, positionOf(at(end)), moved.length);
      collection.db.transaction(() =>
        moved.forEach((each, i) => collection.update(each, { [field]: positions[i] } as Partial<Row>)),
      );
    };

    return {
      ...inner,
      routes: [],
      prepare(row, before) {
        const own = positionOf(row);
        const given = row[field as keyof Row];
        if (own === null && given && !equal(given, before?.[field as keyof Row])) {
          const message = `${describe(given)} is not a position in ${collection.name}.${field}. Leave the field out, or use a move.`;
          throw new RowdexError('INVALID_ROW', message);
        }
        if (own !== null) {
          if (issued === null || own > issued) issued = own;
          return row;
        }
        const kept = positionOf(before);
        if (kept !== null) return { ...row, [field]: kept };
        // Placing an unplaced row on an ordinary edit would make it jump.
        if (before) return row;
        const last = positionOf(list.reverse().first());
        issued = generateKeyBetween(
          last !== null && (issued === null || last > issued) ? last : issued,
          null,
        );
        return { ...row, [field]: issued };
      },
      handle: {
        query: () => list,
        first: () => list.first(),
        last: () => list.reverse().first(),
        next: key => neighbour(key, 1),
        previous: key => neighbour(key, -1),
        moveBefore: (key, target) => move(key, placeOf(target)),
        moveAfter: (key, target) => move(key, placeOf(target) + 1),
        moveToFront: key => move(key, 0),
        moveToBack: key => move(key, list.count()),
      },
    };
  });
}

function asPosition(value: unknown): string | null {
  if (typeof value !== 'string' || !/^[A-Za-z][0-9A-Za-z]+$/.test(value)) return null;
  try {
    generateKeyBetween(value, null);
    return value;
  } catch {
    return null;
  }
}
