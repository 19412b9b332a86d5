// What storage may hold after a run of writes. It knows only what tabs showed and were told, and never the log.

/** One commit's effect on one field or row. Times are the oracle's own ticks. */
export interface Deed {
  readonly tab: object;
  readonly made: number;
  /** When its place in the order was fixed at the latest: it was confirmed, another tab showed it, or its page died. */
  settled: number;
  /** Whether it was ever in a note, from which it yields to what its tab had not seen. */
  noted: boolean;
}

interface Edit extends Deed {
  /** The values that its tab had shown in the field before. */
  readonly shown: ReadonlySet<number>;
}

export interface Oracle {
  /** Returns a value that no other write has. */
  edit(tab: object, field: string): number;
  /** Returns a key that no other row has. */
  insert(tab: object): number;
  remove(tab: object, keys: readonly number[], isClear: boolean): void;
  shows(tab: object, field: string, value: number): void;
  unsettled(tab: object): Deed[];
  settle(deeds: readonly Deed[]): void;
  /** What is wrong with this content, once every write has been stored. The next round starts from it. */
  judge(fields: ReadonlyMap<string, number>, keys: ReadonlySet<number>): string[];
}

export function createOracle(): Oracle {
  let tick = 0;
  const deeds: Deed[] = [];
  const edits = new Map<string, Map<number, Edit>>();
  const shown = new Map<object, Map<string, Set<number>>>();
  const rows = new Map<number, Deed>();
  const removals = new Map<number, Deed[]>();
  let clears: Deed[] = [];
  let lastRound = 0;

  function deed<More>(tab: object, more?: More): Deed & More {
    const made = { tab, made: ++tick, settled: Infinity, noted: false, ...more } as Deed & More;
    deeds.push(made);
    return made;
  }

  function shownBy(tab: object, field: string): Set<number> {
    const fields = shown.get(tab) ?? new Map<string, Set<number>>();
    shown.set(tab, fields.set(field, fields.get(field) ?? new Set()));
    return fields.get(field)!;
  }

  const follows = (later: Deed, earlier: Deed): boolean =>
    later.tab === earlier.tab
      ? later.made > earlier.made
      : later.made > earlier.settled && (!later.noted || earlier.made <= lastRound);

  function judgeField(field: string, value: number): string[] {
    const own = edits.get(field) ?? new Map<number, Edit>();
    const held = own.get(value);
    if (!held) return value === 0 && own.size === 0 ? [] : [`${field} is ${value}, which replaces no write`];
    return [...own.values()]
      .filter(edit => edit.made > lastRound && (edit.shown.has(value) || follows(edit, held)))
      .map(edit => `${field} is ${value}, though ${edit.made} came later`);
  }

  function judgeRow(key: number, inserted: Deed, isThere: boolean): string[] {
    // A rescued clear stores again the rows that it spares, which then look newer to a second note.
    const mayYield = (removal: Deed) =>
      removal.noted && clears.some(clear => clear.noted && clear !== removal);
    const own = removals.get(key) ?? [];
    if (isThere) return own.some(removal => !mayYield(removal)) ? [`row ${key} is back`] : [];
    return own.length === 0 && clears.every(clear => follows(inserted, clear)) ? [`row ${key} is lost`] : [];
  }

  return {
    edit(tab, field) {
      const edit = deed(tab, { shown: new Set(shownBy(tab, field)) });
      edits.set(field, (edits.get(field) ?? new Map<number, Edit>()).set(edit.made, edit));
      return edit.made;
    },
    insert(tab) {
      const row = deed(tab);
      rows.set(row.made, row);
      return row.made;
    },
    remove(tab, keys, isClear) {
      const removal = deed(tab);
      if (isClear) clears.push(removal);
      for (const key of keys) removals.set(key, [...(removals.get(key) ?? []), removal]);
    },
    shows(tab, field, value) {
      shownBy(tab, field).add(value);
      const edit = edits.get(field)?.get(value);
      if (edit && edit.tab !== tab) edit.settled = Math.min(edit.settled, ++tick);
    },
    unsettled: tab => deeds.filter(own => own.tab === tab && own.settled === Infinity),
    settle(settled) {
      for (const own of settled) own.settled = Math.min(own.settled, ++tick);
    },
    judge(fields, keys) {
      const faults = [
        ...[...fields].flatMap(([field, value]) => judgeField(field, value)),
        ...[...rows].flatMap(([key, inserted]) => judgeRow(key, inserted, keys.has(key))),
        ...[...keys].flatMap(key => (rows.has(key) ? [] : `row ${key} is back`)),
      ];
      for (const key of rows.keys()) if (!keys.has(key)) rows.delete(key);
      // From now on each field has one history, that of the value that it holds.
      for (const [field, own] of edits)
        for (const value of own.keys()) if (value !== fields.get(field)) own.delete(value);
      removals.clear();
      shown.clear();
      clears = [];
      lastRound = ++tick;
      return faults;
    },
  };
}
