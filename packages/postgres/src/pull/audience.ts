import { admits, anchorsOf, testsOf, type Rule } from '../scope/rule.ts';

/** Rows whose changes concern a listener. */
export interface Interest {
  relation: string;
  /** Fixed. */
  rule: Rule;
  /** The rows feed a subquery, so a change to them outdates the listener's interests. */
  isSelected: boolean;
}

/** A changed table, the scope columns of a changed row as text (`null` after a truncate), and the transaction. */
export type Touch = [relation: string, values: Record<string, string | null> | null, xid: number];

/** Stands for every row of a table. */
const ANY = '';

/** In lower case, so that it is the same for every spelling of a value. */
const anchor = (column: string, value: string | null) => `${column}\0${value?.toLowerCase()}`;

/** Finds the listeners that a change concerns, in a time that does not grow with the others. */
export interface Audience<Listener> {
  set(listener: Listener, interests: readonly Interest[]): void;
  /** By relation, the columns that a touch must have. */
  columns(): Record<string, string[]>;
  /** Each listener that is concerned, and by which transactions, unless they have outdated its interests. */
  concerned(touches: readonly Touch[]): Map<Listener, Set<number> | 'outdated'>;
}

export function createAudience<Listener>(): Audience<Listener> {
  interface Filed extends Interest {
    listener: Listener;
  }
  const filed = new Map<Listener, Filed[]>();
  const byAnchor = new Map<string, Set<Filed>>();
  const columns = new Map<string, Set<string>>();
  const placesOf = ({ relation, rule }: Interest) =>
    anchorsOf(rule)
      .flatMap(test =>
        test && 'values' in test ? test.values.map(value => anchor(test.column.name, value)) : ANY,
      )
      .map(each => `${relation}\0${each}`);

  function candidates([relation, values]: Touch): Filed[] {
    if (!values) return [...filed.values()].flat().filter(interest => interest.relation === relation);
    const anchors = [ANY, ...Object.entries(values).map(([column, value]) => anchor(column, value))];
    return anchors.flatMap(each => [...(byAnchor.get(`${relation}\0${each}`) ?? [])]);
  }

  return {
    set(listener, interests) {
      for (const old of filed.get(listener) ?? []) {
        for (const place of placesOf(old)) {
          if (byAnchor.get(place)?.delete(old) && byAnchor.get(place)?.size === 0) byAnchor.delete(place);
        }
      }
      const own = interests.map(interest => ({ ...interest, listener }));
      if (own.length > 0) filed.set(listener, own);
      else filed.delete(listener);
      for (const interest of own) {
        for (const place of placesOf(interest))
          byAnchor.set(place, (byAnchor.get(place) ?? new Set<Filed>()).add(interest));
        const names = testsOf(interest.rule).map(({ column }) => column.name);
        columns.set(interest.relation, new Set([...(columns.get(interest.relation) ?? []), ...names]));
      }
    },
    columns: () => Object.fromEntries([...columns].map(([relation, names]) => [relation, [...names]])),
    concerned(touches) {
      const found = new Map<Listener, Set<number> | 'outdated'>();
      for (const touch of touches) {
        const [, values, xid] = touch;
        for (const { listener, rule, isSelected } of candidates(touch)) {
          const known = found.get(listener) ?? new Set<number>();
          if (known === 'outdated' || !admits(rule, column => values?.[column.name])) continue;
          found.set(listener, isSelected ? 'outdated' : known.add(xid));
        }
      }
      return found;
    },
  };
}
