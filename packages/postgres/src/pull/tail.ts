// The newest entries of the log, read once and matched against many scopes in memory.

import { createParameters, type Transaction } from '../database.ts';
import type { Column, Table } from '../schema/catalogue.ts';
import { STORED_UUID } from '../schema/values.ts';
import { anchorsOf, testsOf, type Rule, type Selector } from '../scope/rule.ts';
import { parseSnapshot } from './cursor.ts';
import { unseenBy } from './log.ts';

/** A row's values as text, by column name. One that is too long for a scope may be absent. */
export type Texts = Record<string, string | null | undefined>;

const AS_LOGGED: Record<string, RegExp> = {
  uuid: STORED_UUID,
  bool: /^(true|false)$/,
  int: /^(0|-?[1-9]\d*)$/,
  text: /^/,
  varchar: /^/,
  enum: /^/,
};

/** Whether the fixed rule spells its values as PostgreSQL does, so that comparing texts gives SQL's answer. */
export function isExact(rule: Rule): boolean {
  return testsOf(rule).every(test => {
    const form = test.column.isBytewise && AS_LOGGED[test.column.typeName.replace(/^int\d$/, 'int')];
    return form && 'values' in test && test.values.every(value => value === null || form.test(value));
  });
}

/** The test of an exact rule. */
export function matcher(rule: Rule): (texts: Texts) => boolean {
  if ('join' in rule) {
    const parts = rule.parts.map(matcher);
    return texts => parts[rule.join === 'and' ? 'every' : 'some'](part => part(texts));
  }
  const values = new Set<unknown>('values' in rule ? rule.values : []);
  return texts => values.has(texts[rule.column.name]);
}

/** The columns that the rules test, for each table. */
export function columnsTested(selectors: readonly Selector[]): Map<Table, Set<Column>> {
  const columns = new Map<Table, Set<Column>>();
  for (const { table, rule } of selectors) {
    if (!columns.has(table)) columns.set(table, new Set());
    for (const { column } of testsOf(rule)) columns.get(table)!.add(column);
  }
  return columns;
}

export interface Entry {
  xid: bigint;
  texts: Texts;
}

export interface Tail {
  /** Whether it holds all that the snapshot could not see, with no truncate among it. */
  covers(since: string): boolean;
  /** The table's entries that meet the exact rule and that the snapshot could not see. */
  since(snapshot: string, selector: Selector): Entry[];
}

/** A snapshot that sees only what all of these see. */
function earliest(snapshots: readonly string[]): string {
  const parsed = [...new Set(snapshots)].map(parseSnapshot);
  const xmax = parsed.map(each => each.xmax).reduce((a, b) => (a < b ? a : b));
  return `0:${xmax}:${[...new Set(parsed.flatMap(each => each.running))].filter(xid => xid < xmax).join()}`;
}

/** Reads at most `limit` of the entries that one of the snapshots could not see, with their keys and tested columns. */
export async function readTail(
  tx: Transaction,
  snapshots: readonly string[],
  selectors: readonly Selector[],
  limit: number,
): Promise<Tail> {
  const parameters = createParameters();
  const names: Record<string, string[]> = {};
  for (const [{ relation, key }, tested] of columnsTested(selectors)) {
    names[relation] = [
      ...new Set([...(names[relation] ?? []), ...[...key, ...tested].map(({ name }) => name)]),
    ];
  }
  const images = Object.entries(names).map(([relation, columns]) => {
    // As JSON, so that an absent value is not taken for null. `->>` keeps a long number's digits.
    const values = columns
      .map(name => parameters.add(name, 'text'))
      .map(name => `case when image ? ${name} then to_json(image ->> ${name}) else 'false' end`);
    return `when relation = ${parameters.add(relation, 'text')} then array[${values.join(', ')}]`;
  });
  const first = `order by xid desc limit ${parameters.add(String(limit), 'int4')}`;
  const ranges = unseenBy(earliest(snapshots), parameters).map(
    unseen => `(select xid, relation, image from rowdex.changes where ${unseen} ${first})`,
  );
  const [row] = await tx.query<{ entries: string | null }>(
    `select json_agg(json_build_array(xid::text, relation, case when image is null then null ${images.join(' ')} end)
       order by xid desc)::text as entries
     from (select * from (${ranges.join(' union all ')}) entry ${first}) entry`,
    parameters.values,
  );
  const found = JSON.parse(row?.entries ?? '[]') as [string, string, (string | null | false)[] | null][];

  /** Entries up to this transaction may be missing. */
  let floor = found.length < limit ? -1n : BigInt(found.at(-1)![0]);
  const filed = new Map<string, Entry[]>();
  const file = (place: string, entry: Entry) => filed.get(place)?.push(entry) ?? filed.set(place, [entry]);
  for (const [id, relation, values] of found) {
    if (!Object.hasOwn(names, relation)) continue;
    const entry: Entry = { xid: BigInt(id), texts: Object.create(null) as Texts };
    if (!values && entry.xid > floor) floor = entry.xid;
    file(relation, entry);
    values?.forEach((value, i) => {
      if (value === false) return;
      entry.texts[names[relation]![i]!] = value;
      file(`${relation}\0${names[relation]![i]}\0${value}`, entry);
    });
  }

  return {
    covers: since => parseSnapshot(since).xmin > floor,
    since(snapshot, { table: { relation }, rule }) {
      const { xmax, running } = parseSnapshot(snapshot);
      const meets = matcher(rule);
      const places = anchorsOf(rule).flatMap(test =>
        test && 'values' in test
          ? test.values.map(value => `${relation}\0${test.column.name}\0${value}`)
          : relation,
      );
      return places
        .flatMap(place => filed.get(place) ?? [])
        .filter(({ xid, texts }) => (xid >= xmax || running.includes(xid)) && meets(texts));
    },
  };
}
