import { createParameters, type Parameters, type Transaction } from '../database.ts';
import { MAX_SCOPE_LENGTH } from '../schema/triggers.ts';
import { factsOf, testsOf, type Rule, type Selector, type Subquery } from '../scope/rule.ts';
import { comparedAs, imageMeets, rowMeets } from '../scope/sql.ts';
import { entriesSince } from './log.ts';

/** Fixes a rule: its subqueries become the values that they had at a snapshot, or by default have now. */
export type RuleAt = (rule: Rule, snapshot?: string) => Promise<Rule>;

/**
 * The past is the present with the log's later entries taken back. So a value was selected if the rows that give it
 * now, less those that have come to give it since, plus those that have ceased to, are more than none.
 */
function valuesSql({ table, column, rule }: Subquery, parameters: Parameters, snapshot?: string): string {
  const type = comparedAs(column);
  const later =
    snapshot &&
    `union all select (image ->> ${parameters.add(column.name, 'text')})::${type}, -sign
     from ${entriesSince(snapshot, table, imageMeets(rule, parameters), parameters)} entry`;
  return `select json_agg(value::text) from (
       select value from (
         select t.${column.sql}::${type} as value, 1 as n from ${table.sql} t where ${rowMeets(rule, parameters)} ${later ?? ''}
       ) counted group by value having sum(n) > 0
     ) kept where length(value::text) <= ${MAX_SCOPE_LENGTH}`;
}

/** The values of each subquery, whose rule must be fixed. */
async function valuesAt(
  tx: Transaction,
  subqueries: readonly Subquery[],
  snapshot?: string,
): Promise<string[][]> {
  const parameters = createParameters();
  const lists = subqueries.map(subquery => `coalesce((${valuesSql(subquery, parameters, snapshot)}), '[]')`);
  const [row] = await tx.query<{ found: string }>(
    `select to_json(array[${lists.join(', ')}])::text as found`,
    parameters.values,
  );
  return (JSON.parse(row!.found) as string[][]).map(values => values.sort());
}

const idOf = ({ table, column, rule }: Subquery) =>
  JSON.stringify([table.relation, column.name, factsOf(rule)]);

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
    const { select } = rule;
    const id = `${past} ${idOf(select)}`;
    const values =
      known.get(id) ?? (await valuesAt(tx, [{ ...select, rule: await ruleAt(select.rule, past) }], past))[0]!;
    known.set(id, values);
    return { column: rule.column, values };
  };
}

/** A selector whose rule is fixed as of now. */
export interface Fixed extends Selector {
  /** The rows, at any depth, that gave it its values. */
  sources: Selector[];
}

/** Fixes many rules as of now, with one statement for each level of subqueries. */
export async function fixTogether(
  tx: Transaction,
  selectors: readonly Selector[],
): Promise<Map<Selector, Fixed>> {
  const selectsOf = (rule: Rule) => testsOf(rule).flatMap(test => ('select' in test ? test.select : []));
  const subqueries = selectors.flatMap(({ rule }) => selectsOf(rule));
  const inner = subqueries.length > 0 ? await fixTogether(tx, subqueries) : new Map<Selector, Fixed>();
  const fixedOf = (select: Subquery) => ({ ...select, rule: inner.get(select)!.rule });
  const ids = new Map(subqueries.map(select => [select, idOf(fixedOf(select))]));
  const distinct = new Map(subqueries.map(select => [ids.get(select), fixedOf(select)]));
  const lists = distinct.size > 0 ? await valuesAt(tx, [...distinct.values()]) : [];
  const values = new Map([...distinct.keys()].map((id, i) => [id, lists[i]!]));
  const fix = (rule: Rule): Rule => {
    if ('join' in rule) return { join: rule.join, parts: rule.parts.map(fix) };
    return 'select' in rule ? { column: rule.column, values: values.get(ids.get(rule.select))! } : rule;
  };
  return new Map(
    selectors.map(selector => {
      const sources = selectsOf(selector.rule).flatMap(select => [
        inner.get(select)!,
        ...inner.get(select)!.sources,
      ]);
      return [selector, { table: selector.table, rule: fix(selector.rule), sources }];
    }),
  );
}
