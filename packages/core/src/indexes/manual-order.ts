import { generateKeyBetween } from 'fractional-indexing';
import { describe, RowdexError } from '../errors.ts';
import type { Query } from '../query/query.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { compare } from '../values/order.ts';
import { applyPatch } from '../values/patch.ts';
import { getterOf } from '../values/path.ts';
import type { Scope } from './context.ts';
import { defineIndex, type Recipe } from './define.ts';
import { asPosition, spacingFor } from './positions.ts';
import { sorted } from './sorted.ts';

/** The handle of `manualOrder`. Everything costs O(log n). In a `group`, a move also brings a row over from another. */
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
 * A move writes one row, unless its new neighbours are crowded or lack a position: those are then spaced out.
 */
export function manualOrder<Row extends object, K extends Key = Key>(
  field: NoInfer<StringField<Row>>,
): Recipe<Row, ManualOrderIndex<Row, K>, K> {
  const positionOf = (row: Row | undefined): string | null => asPosition(row?.[field as keyof Row]);
  // A row that arrived with no usable position counts as missing one, and so sorts first.
  const byPosition = sorted<Row, typeof positionOf, K>(positionOf);

  return defineIndex(`manualOrder(${field})`, context => {
    const { scope } = context;
    const collection = scope.owner;
    const inner = byPosition.create(context);
    const list = inner.handle.range();
    // The rows of one insertMany are all prepared before any is indexed, so the last position is remembered.
    let issued: string | null = null;
    /** During a move, the new positions by row. They are filled in after the schema, which need not list the field. */
    const placing = new Map<unknown, string>();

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

    /** Moves a row into the gap before the row that is at `findGap()`. */
    const move = (key: K, findGap: () => number): void =>
      collection.db.transaction(() => {
        const gap = findGap();
        const from = list.indexOf(key);
        if (from >= 0 && (gap === from || gap === from + 1)) return;
        // Places are counted without the row that moves.
        const other = (place: number): Row => at(from >= 0 && place >= from ? place + 1 : place)!;
        const to = from >= 0 && gap > from ? gap - 1 : gap;
        const size = list.count() - (from >= 0 ? 1 : 0);
        const { start, positions } = spacingFor(to, size, place => positionOf(other(place)));
        const keys = positions.slice(1).map((_, i) => collection.keyOf(other(start + i)));
        keys.splice(to - start, 0, key);
        keys.forEach((each, i) => placing.set(valueId(each), positions[i]!));
        // Listeners run when the transaction ends, so no write of theirs meets `placing`.
        try {
          collection.updateMany(keys, row => inGroupsOf(scope, row));
        } finally {
          placing.clear();
        }
        // A group by a function, or a filter, may still keep the row out.
        placeOf(key);
      });

    return {
      ...inner,
      routes: [],
      prepare(given, before) {
        const placed = placing.size > 0 && placing.get(valueId(collection.keyOf(given)));
        const row = placed ? { ...given, [field]: placed } : given;
        const own = positionOf(row);
        const value = row[field as keyof Row];
        if (own === null && value && !equal(value, before?.[field as keyof Row])) {
          const message = `${describe(value)} is not a position in ${collection.name}.${field}. Leave the field out, or use a move.`;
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
        moveBefore: (key, target) => move(key, () => placeOf(target)),
        moveAfter: (key, target) => move(key, () => placeOf(target) + 1),
        moveToFront: key => move(key, () => 0),
        moveToBack: key => move(key, () => list.count()),
      },
    };
  });
}

/** The row with the values of the groups that a list is in, as far as those are by plain fields. */
function inGroupsOf<Row extends object, K extends Key>({ group, parent }: Scope<Row, K>, row: Row): Row {
  const fields = group?.columns.flatMap(({ name, get }, i) =>
    get === getterOf(name) && compare(get(row), group.tuple[i]) !== 0 ? [[name, group.tuple[i]]] : [],
  );
  const moved = applyPatch(row, Object.fromEntries(fields ?? []));
  return parent ? inGroupsOf(parent, moved) : moved;
}
