// A stretch names the keys whose rows may differ between its two snapshots. Each is sent as it is now, so a page is
// right whenever it is read. A key without a row in scope is sent as deleted only if it was the user's at `from`.

import { equal } from 'rowdex';
import { createParameters, type Transaction } from '../database.ts';
import type { Column, Table } from '../schema/catalogue.ts';
import { selectRow } from '../schema/values.ts';
import { isFixed, tablesBehind, testsOf, type Rule, type ValueTest, type Access } from '../scope/rule.ts';
import { imageMeets, rowMeets } from '../scope/sql.ts';
import type { Stretch } from './cursor.ts';
import { entriesSince, readLog } from './log.ts';
import { mayHideLeavers } from './policies.ts';
import { askedKeys, inRow, rowsInOrder } from './rows.ts';
import type { RuleAt } from './rule-at.ts';

/** What a pull reads with. */
export interface Reader {
  tx: Transaction;
  accesses: readonly Access[];
  now: string;
  ruleAt: RuleAt;
}

export interface Step {
  /** Each a JSON array of text. */
  keys: Map<Access, string[]>;
  /** How much of the page this has used. */
  size: number;
  rest: Stretch | undefined;
}

/** The values that only one of two fixings of a rule has, as a rule. */
function difference(before: Rule, after: Rule): Rule & { parts: ValueTest[] } {
  const others = testsOf(after) as ValueTest[];
  const parts = (testsOf(before) as ValueTest[]).flatMap(({ column, values: old }, i) => {
    const { values: next } = others[i] as ValueTest;
    if (equal(old, next)) return [];
    const [had, has] = [new Set(old), new Set(next)];
    return {
      column,
      values: old.filter(value => !has.has(value)).concat(next.filter(value => !had.has(value))),
    };
  });
  return { join: 'or', parts };
}

/** The next keys of rows that, as they are now, meet the rule at one end of the stretch and not at the other. */
async function readShifted(
  { tx, ruleAt }: Reader,
  access: Access,
  { from, to, shift }: Stretch,
  limit: number,
) {
  if (isFixed(access.rule)) return [];
  const [before, after] = [await ruleAt(access.rule, from), await ruleAt(access.rule, to)];
  const changed = difference(before, after);
  if (changed.parts.length === 0) return [];
  const parameters = createParameters();
  const [may, was, is] = [changed, before, after].map(rule => rowMeets(rule, parameters));
  const parts = access.table.key.map(column => `to_json(${inRow(column)}) #>> '{}'`);
  return rowsInOrder(tx, access.table, parameters, {
    select: `json_build_array(${parts.join(', ')})::text`,
    where: `${may} and (${was} is true) <> (${is} is true)`,
    after: shift?.after,
    limit,
  });
}

/** The next keys of the stretch, or `undefined` if a table was truncated in it or a policy may hide what left. */
export async function advance(reader: Reader, stretch: Stretch, limit: number): Promise<Step | undefined> {
  const { tx, accesses, now, ruleAt } = reader;
  const { from, to, shift = { table: 0 } } = stretch;
  if (!stretch.shift && !stretch.log) {
    for (const each of accesses) if (await mayHideLeavers(reader, each, stretch)) return undefined;
  }
  const access = stretch.log ? undefined : accesses[shift.table];
  if (access) {
    const keys = await readShifted(reader, access, stretch, limit);
    const last = keys[limit - 1];
    const next = last
      ? { table: shift.table, after: JSON.parse(last) as string[] }
      : { table: shift.table + 1 };
    return { keys: new Map([[access, keys]]), size: keys.length, rest: { from, to, shift: next } };
  }

  const rules: { table: Table; rule: Rule }[] = [];
  for (const { table, rule } of accesses) {
    const [before, after] = [await ruleAt(rule, from), await ruleAt(rule, to)];
    rules.push({ table, rule: before });
    if (difference(before, after).parts.length > 0) rules.push({ table, rule: after });
  }
  // Up to now, not to `to`: a row that was written before the walk above reached it has escaped that.
  const place = stretch.log ?? { until: now, xid: '0', id: '0' };
  const entries = await readLog(tx, { rules, tables: tablesBehind(accesses) }, from, place, limit);
  if (entries.some(entry => entry.key === null)) return undefined;
  const keysOf = ({ table }: Access) =>
    entries.flatMap(({ relation, key }) => (relation === table.relation ? key! : []));
  const last = entries[limit - 1];
  return {
    keys: new Map(accesses.map(each => [each, keysOf(each)])),
    size: entries.length,
    rest: last && { from, to, log: { until: place.until, xid: last.xid, id: last.id } },
  };
}

/** Those of the keys, as `readByKey` spells them, whose rows were in the scope at the snapshot. */
export async function wereInScope({ tx, ruleAt }: Reader, access: Access, keys: string[], snapshot: string) {
  const { table } = access;
  const rule = await ruleAt(access.rule, snapshot);
  const parameters = createParameters();
  const asked = askedKeys(table, keys, parameters);
  const inImage = (column: Column) => `(image ->> ${parameters.add(column.name, 'text')})::${column.cast}`;
  // Counted as in `valuesAt`. An image that has since ended is proof by itself, should a policy now hide the row.
  const found = await tx.query<{ key: string }>(
    `select key from (
       select ${selectRow(table.key, inRow)} as key, 1 as n, false as ended from ${asked.source}
       join ${table.sql} t on ${asked.match} where ${rowMeets(rule, parameters)}
       union all
       select ${selectRow(table.key, inImage)}, -sum(sign), sum(sign) < 0
       from ${entriesSince(snapshot, table, imageMeets(rule, parameters), parameters)} entry group by image
     ) counted group by key having sum(n) > 0 or bool_or(ended)`,
    parameters.values,
  );
  const theirs = new Set(found.map(({ key }) => key));
  return keys.filter(key => theirs.has(key));
}
