// The rows that have left a scope are found by reading them, and a row-level policy may hide just those.

import { createParameters } from '../database.ts';
import type { Column, Table } from '../schema/catalogue.ts';
import { testsOf, type Selector, type Subquery, type ValueTest } from '../scope/rule.ts';
import { comparedAs } from '../scope/sql.ts';
import type { Stretch } from './cursor.ts';
import { entriesSince } from './log.ts';
import type { Reader } from './stretch.ts';

const refersTo = ({ foreignKeys }: Table, column: Column, select: Subquery) =>
  foreignKeys.some(
    ({ columns, parent, parentColumns }) =>
      parent === select.table.relation &&
      columns.length === 1 &&
      columns[0] === column.name &&
      parentColumns[0] === select.column.name,
  );

/** Whether, since the snapshot, each of these values of a unique column has ceased to be any row's. */
async function areGone({ tx }: Reader, { table, column }: Subquery, values: string[], since: string) {
  const parameters = createParameters();
  const value = `(image ->> ${parameters.add(column.name, 'text')})::${comparedAs(column)}`;
  const gone = await tx.query(
    `select 1 from (select ${value} as value, sign from ${entriesSince(since, table, 'true', parameters)} entry) counted
     group by value having sum(sign) < 0 and value = any (${parameters.addList(values, comparedAs(column))})`,
    parameters.values,
  );
  return gone.length === values.length;
}

/** Whether rows may have left the selector in this stretch with no entry in the log, in a table under a policy. */
export async function mayHideLeavers(
  reader: Reader,
  { table, rule }: Selector,
  stretch: Stretch,
): Promise<boolean> {
  const { tx, ruleAt } = reader;
  for (const test of testsOf(rule)) {
    if (!('select' in test)) continue;
    if (await mayHideLeavers(reader, test.select, stretch)) return true;
    const valuesAt = async (snapshot: string) =>
      ((await ruleAt(test, snapshot)) as ValueTest).values as string[];
    const kept = new Set(await valuesAt(stretch.to));
    const lost = (await valuesAt(stretch.from)).filter(value => !kept.has(value));
    if (lost.length === 0) continue;
    const policed = await tx.query('select 1 where row_security_active($1::text::regclass)', [table.sql]);
    if (policed.length === 0) continue;
    // A foreign key lets a parent go only if all its children are written too, so the log names them.
    const isLogged =
      refersTo(table, test.column, test.select) && (await areGone(reader, test.select, lost, stretch.from));
    if (!isLogged) return true;
  }
  return false;
}
