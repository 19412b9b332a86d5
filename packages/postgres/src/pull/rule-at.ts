import { createParameters, type Transaction } from '../database.ts';
import { MAX_SCOPE_LENGTH } from '../schema/triggers.ts';
import { factsOf, type Rule, type Subquery } from '../scope/rule.ts';
import { comparedAs, imageMeets, rowMeets } from '../scope/sql.ts';
import { entriesSince } from './log.ts';

/** Fixes a rule: its subqueries become the values that they had at a snapshot, or by default have now. */
export type RuleAt = (rule: Rule, snapshot?: string) => Promise<Rule>;

/**
 * The past is the present with the log's later entries taken back. So a value was selected if the rows that give it
 * now, less those that have come to give it since, plus those that have ceased to, are more than none.
 */
async function valuesAt(
  tx: Transaction,
  { table, column, rule }: Subquery,
  snapshot?: string,
): Promise<string[]> {
  const parameters = createParameters();
  const type = comparedAs(column);
  const later =
    snapshot &&
    `union all select (image ->> ${parameters.add(column.name, 'text')})::${type}, -sign
     from ${entriesSince(snapshot, table, imageMeets(rule, parameters), parameters)} entry`;
  const [row] = await tx.query<{ found: string | null }>(
    `select json_agg(value::text)::text as found from (
       select value from (
         select t.${column.sql}::${type} as value, 1 as n from ${table.sql} t where ${rowMeets(rule, parameters)} ${later ?? ''}
       ) counted group by value having sum(n) > 0
     ) kept where length(value::text) <= ${MAX_SCOPE_LENGTH}`,
    parameters.values,
  );
  return (JSON.parse(row?.found ?? '[]') as string[]).sort();
}

/** Reads each subquery once for each snapshot. `now` is the transaction's own. */
export function createRuleAt(tx: Transaction, now?: string): RuleAt {
  const known = new Map<string, string[]>();
  return async function ruleAt(rule, snapshot): Promise<Rule> {
    if ('values' in rule) return rule;
    if ('join' in rule) {
      const parts: Rule[] = [];
      for (const part of rule.parts) parts.push(await ruleAt(part, snapshot));
      return { join: rule.join, parts };
    }
    const past = snapshot === now ? undefined : snapshot;
    const { table, column, rule: inner } = rule.select;
    const id = JSON.stringify([past, table.relation, column.name, factsOf(inner)]);
    const values =
      known.get(id) ?? (await valuesAt(tx, { table, column, rule: await ruleAt(inner, past) }, past));
    known.set(id, values);
    return { column: rule.column, values };
  };
}
