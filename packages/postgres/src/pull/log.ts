import { createParameters, type Parameters, type Transaction } from '../database.ts';
import type { Table } from '../schema/catalogue.ts';
import type { Rule } from '../scope/rule.ts';
import { imageMeets } from '../scope/sql.ts';
import { parseSnapshot, type LogPlace } from './cursor.ts';

/**
 * Conditions on the log that together match what `since` could not see: the transactions that were running,
 * then those that had not begun. Apart, each is one range of the index, however old the oldest transaction is.
 */
export function unseenBy(since: string, parameters: Parameters): string[] {
  const { xmax, running } = parseSnapshot(since);
  const later = `xid >= ${parameters.add(String(xmax), 'xid8')}`;
  return running.length > 0
    ? [`xid = any (${parameters.add(`{${running.join()}}`, 'xid8[]')})`, later]
    : [later];
}

/** SQL for the table's entries that `since` could not see and that meet a condition. */
export function entriesSince(
  since: string,
  { relation }: Table,
  condition: string,
  parameters: Parameters,
): string {
  const wanted = `relation = ${parameters.add(relation, 'text')} and ${condition}`;
  const ranges = unseenBy(since, parameters).map(
    unseen => `select * from rowdex.changes where ${unseen} and ${wanted}`,
  );
  return `(${ranges.join(' union all ')})`;
}

export interface LogEntry {
  xid: string;
  id: string;
  relation: string;
  /** The key's parts as a JSON array of text, or `null` for a truncate. */
  key: string | null;
}

/** The next entries after `place` whose images meet one of these fixed rules, and any truncates of `tables`. */
export async function readLog(
  tx: Transaction,
  wanted: { rules: readonly { table: Table; rule: Rule }[]; tables: readonly Table[] },
  since: string,
  place: LogPlace,
  limit: number,
): Promise<LogEntry[]> {
  const parameters = createParameters();
  const relationOf = (table: Table) => parameters.add(table.relation, 'text');
  const keys = wanted.tables.map(table => {
    const parts = table.key.map(column => `image ->> ${parameters.add(column.name, 'text')}`);
    return `when relation = ${relationOf(table)} then json_build_array(${parts.join(', ')})::text`;
  });
  const tests = wanted.rules.map(
    ({ table, rule }) => `relation = ${relationOf(table)} and ${imageMeets(rule, parameters)}`,
  );
  const ahead = `(xid, id) > (${parameters.add(place.xid, 'xid8')}, ${parameters.add(place.id, 'int8')})
    and pg_visible_in_snapshot(xid, ${parameters.add(place.until, 'pg_snapshot')})`;
  const first = `limit ${parameters.add(String(limit), 'int4')}`;
  const unseen = unseenBy(since, parameters);
  // Truncates are asked for apart: beside them, the planner passes over the indexes by value.
  const ranges = [
    ...unseen.map(range => `${range} and image is not null and (${tests.join(' or ')})`),
    `(${unseen.join(' or ')}) and image is null and relation in (${wanted.tables.map(relationOf).join(', ')})`,
  ].map(range => `(select * from rowdex.changes where ${range} and ${ahead} order by xid, id ${first})`);
  return tx.query<LogEntry>(
    `select xid::text, id::text, relation, case when image is null then null ${keys.join(' ')} end as key
     from (${ranges.join(' union all ')}) entry order by entry.xid, entry.id ${first}`,
    parameters.values,
  );
}
