// Several users' commits in one transaction, with one statement for all changes of the same form. A group commits
// only if every change has met exactly its own row and left it in scope. All else is left to `applyCommit`.

import type { WireResult } from 'rowdex/sync';
import { createParameters, type Database, type Parameters, type Transaction } from '../database.ts';
import { mayBeRespelt } from '../schema/spellings.ts';
import { subqueriesOf, testsOf } from '../scope/rule.ts';
import { rowMeets } from '../scope/sql.ts';
import { inOrder, type Change } from './changes.ts';
import { matchRow, toAssignments, toUpdates, valueSql } from './statements.ts';

/** A larger commit would keep the others waiting. */
export const MAX_GROUPED_CHANGES = 20;

/** A statement reads its values from a row of `p`, and returns `p.place` if all went well. */
interface Write {
  change: Change;
  sql: string;
  values: Parameters['values'];
}

/** A commit that can be part of a group. */
export interface Member {
  userId: string;
  id: string;
  writes: Write[];
}

const SOURCE = 'unnest($1::text::jsonb[]) with ordinality p (value, place)';

function insertSql(change: Change, parameters: Parameters): string {
  const { table, writeRule } = change.access;
  const given = [...toAssignments(change, { ...change.fields, ...change.key }, true)].filter(
    ([, text]) => text !== undefined,
  );
  const key = table.key.map(column => column.sql);
  const needed = new Set([...key, ...testsOf(writeRule).map(({ column }) => column.sql)]);
  return `with written as (
      insert into ${table.sql} (${given.map(([column]) => column.sql).join(', ')})
      select ${given.map(([column, text]) => valueSql(column, text, parameters)).join(', ')} from ${SOURCE}
      on conflict (${key.join(', ')}) do nothing returning ${[...needed].join(', ')}
    )
    select min(p.place)::text as place from ${SOURCE}, written t where ${matchRow(change, parameters)}
    group by ${key.map(name => `t.${name}`).join(', ')} having count(*) = 1`;
}

function toSql(change: Change, parameters: Parameters): string | undefined {
  const { op, access, fields } = change;
  const { table, writeRule } = access;
  if (op === 'insert') {
    const isPlain =
      change.ifTaken === 'merge' &&
      !table.key.some(column => column.generated) &&
      !mayBeRespelt(table, change.key);
    return isPlain ? insertSql(change, parameters) : undefined;
  }
  const match = matchRow(change, parameters);
  if (op === 'delete')
    return `delete from ${table.sql} t using ${SOURCE} where ${match} returning p.place::text`;
  const assignments = toUpdates(change, fields).map(
    ([column, text]) => `${column.sql} = ${valueSql(column, text, parameters)}`,
  );
  if (assignments.length === 0 || change.to || Object.keys(change.base ?? {}).length > 0) return undefined;
  return `update ${table.sql} t set ${assignments.join(', ')} from ${SOURCE} where ${match}
    returning case when ${rowMeets(writeRule, parameters)} then p.place::text end as place`;
}

/** Whether none of the app's own code runs for the change. It could tell that the transaction is not the commit's. */
function isUnobserved({ access: { table, writeRule } }: Change): boolean {
  const tables = [table, ...subqueriesOf(writeRule).map(subquery => subquery.table)];
  return (
    !table.options.beforeWrite &&
    !table.hasTriggers &&
    !table.hasHeirs &&
    !tables.some(each => each.hasPolicies)
  );
}

/** `undefined` if a change needs more than one statement. Throws a `Refusal`. */
export function toMember(userId: string, id: string, changes: readonly Change[]): Member | undefined {
  const writes: Write[] = [];
  for (const change of changes) {
    const parameters = createParameters(place => `(p.value ->> ${place - 1})`);
    const sql = !change.denied && isUnobserved(change) && toSql(change, parameters);
    if (!sql) return undefined;
    writes.push({ change, sql, values: parameters.values });
  }
  return { userId, id, writes };
}

const CLAIM = `with claimed as (
    insert into rowdex.receipts (user_id, commit_id) select p.value ->> 0, p.value ->> 1 from ${SOURCE}
    on conflict do nothing returning user_id, commit_id
  )
  select min(p.place)::text as place from ${SOURCE} join claimed on user_id = p.value ->> 0 and commit_id = p.value ->> 1
  group by user_id, commit_id`;

type Row = [Member, Parameters['values']];

/** Rolls a group back. */
class Missed extends Error {
  readonly members: ReadonlySet<Member>;

  constructor(members: readonly Member[]) {
    super('Not every commit of the group was ordinary.');
    this.members = new Set(members);
  }
}

async function writeAll(tx: Transaction, members: readonly Member[]): Promise<void> {
  const statements = new Map([[CLAIM, members.map((member): Row => [member, [member.userId, member.id]])]]);
  const writes = members.flatMap(member => member.writes.map(write => ({ member, write })));
  for (const { member, write } of writes.sort((a, b) => inOrder(a.write.change, b.write.change))) {
    if (!statements.has(write.sql)) statements.set(write.sql, []);
    statements.get(write.sql)!.push([member, write.values]);
  }
  const missed: Member[] = [];
  for (const [sql, rows] of statements) {
    const parameters = createParameters();
    parameters.addList(
      rows.map(([, values]) => JSON.stringify(values)),
      'jsonb',
    );
    const done = await tx.query<{ place: string | null }>(sql, parameters.values);
    const places = new Set(done.map(({ place }) => Number(place)));
    missed.push(...rows.filter((_, i) => !places.has(i + 1)).map(([member]) => member));
    // A commit that has its receipt must not be tried again.
    if (sql === CLAIM && missed.length > 0) break;
  }
  if (missed.length > 0) throw new Missed(missed);
}

/** Applies those of the commits that go through as they are. */
export async function applyGroup(database: Database, all: Member[]): Promise<Map<Member, WireResult>> {
  let members = all;
  for (let attempt = 0; attempt < 3 && members.length > 0; attempt++) {
    const tried = members;
    try {
      await database.transaction('shared write', tx => writeAll(tx, tried));
      return new Map(tried.map(member => [member, { id: member.id }]));
    } catch (error) {
      if (!(error instanceof Missed)) throw error;
      members = tried.filter(member => !error.members.has(member));
    }
  }
  return new Map();
}
