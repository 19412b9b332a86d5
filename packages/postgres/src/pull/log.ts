import { createParameters, type Parameters, type Transaction } from '../database.ts';
import { imageInScope, type View } from '../scope.ts';
import { parseSnapshot, type Cursor } from './cursor.ts';

/**
 * Two conditions on the log that together match what `since` could not see: the transactions that were running,
 * then those that had not begun. Apart, each is one range of the index, however old the oldest transaction is.
 */
export function unseenBy(since: string, parameters: Parameters): [string, string] {
  const { xmax, running } = parseSnapshot(since);
  return [
    `xid = any (${parameters.add(`{${running.join()}}`, 'xid8[]')})`,
    `xid >= ${parameters.add(String(xmax), 'xid8')}`,
  ];
}

export interface LogEntry {
  xid: string;
  id: string;
  relation: string;
  /** The key's parts as a JSON array of text, or `null` for a truncate. */
  key: string | null;
}

/** The next entries of rows that were in scope before or after their change. */
async function readFor(tx: Transaction, views: readonly View[], since: string, log: Stretch, limit: number) {
  const parameters = createParameters();
  // CASE, because a cast of one table's column may fail on another table's image.
  const byTable = (sql: (view: View) => string) => {
    const arms = views.map(view => `when ${parameters.add(view.table.relation, 'text')} then ${sql(view)}`);
    return `case relation ${arms.join(' ')} end`;
  };
  const key = byTable(({ table }) => {
    const parts = table.key.map(column => `image ->> ${parameters.add(column.name, 'text')}`);
    return `json_build_array(${parts.join(', ')})::text`;
  });
  // Several collections can be scopes of one table.
  const inAnyScope = ({ table }: View) =>
    views
      .filter(view => view.table.relation === table.relation)
      .map(view => imageInScope(view, parameters))
      .join(' or ');
  const wanted = `(xid, id) > (${parameters.add(log.xid, 'xid8')}, ${parameters.add(log.id, 'int8')})
    and pg_visible_in_snapshot(xid, ${parameters.add(log.until, 'pg_snapshot')})
    and ${byTable(view => `image is null or ${inAnyScope(view)}`)}`;
  const first = `limit ${parameters.add(String(limit), 'int4')}`;
  const ranges = unseenBy(since, parameters).map(
    unseen => `(select * from rowdex.changes where ${unseen} and ${wanted} order by xid, id ${first})`,
  );
  return tx.query<LogEntry>(
    `select xid::text, id::text, relation, case when image is not null then ${key} end as key
     from (${ranges.join(' union all ')}) entry order by entry.xid, entry.id ${first}`,
    parameters.values,
  );
}

type Stretch = NonNullable<Cursor['log']>;

/** Up to `limit` entries after the cursor, and the cursor after them. `now` is the transaction's snapshot. */
export async function readLog(
  tx: Transaction,
  views: readonly View[],
  { since, log }: Cursor,
  now: string,
  limit: number,
): Promise<{ entries: LogEntry[]; cursor: Cursor }> {
  const stretch = log ?? { until: now, xid: '0', id: '0' };
  const entries = await readFor(tx, views, since, stretch, limit);
  const last = entries[limit - 1];
  const { until } = stretch;
  return { entries, cursor: last ? { since, log: { until, xid: last.xid, id: last.id } } : { since: until } };
}
