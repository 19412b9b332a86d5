import type { Parameters } from '../database.ts';
import type { Column } from '../schema/catalogue.ts';
import { MAX_SCOPE_LENGTH } from '../schema/triggers.ts';
import type { Rule, Subquery } from './rule.ts';

/** The type in which a column meets a scope's values. */
export function comparedAs({ typeName, cast }: Column): string {
  return typeName.startsWith('int') ? 'int8' : typeName === 'varchar' ? 'text' : cast;
}

function listOf(column: Column, values: readonly (string | null)[], parameters: Parameters): string {
  return parameters.addList(values as string[], comparedAs(column));
}

function joinParts({ join, parts }: Extract<Rule, { join: string }>, toSql: (part: Rule) => string): string {
  return `(${parts.map(toSql).join(` ${join} `) || String(join === 'and')})`;
}

/** The subquery's values, as the tables are now. One too long for the log counts for nothing. */
function selectSql({ table, column, rule }: Subquery, parameters: Parameters): string {
  return `select t.${column.sql} from ${table.sql} t
    where ${rowMeets(rule, parameters)} and length(t.${column.sql}::text) <= ${MAX_SCOPE_LENGTH}`;
}

/** SQL that holds for a row `t` that meets the rule, or for the values of `valueOf`. A column that has none passes. */
export function rowMeets(
  rule: Rule,
  parameters: Parameters,
  valueOf: (column: Column) => string | undefined = column => `t.${column.sql}`,
): string {
  if ('join' in rule) return joinParts(rule, part => rowMeets(part, parameters, valueOf));
  if ('values' in rule && rule.values.length === 0) return 'false';
  const { column } = rule;
  const value = valueOf(column);
  if (value === undefined) return 'true';
  if ('select' in rule) return `${value} in (${selectSql(rule.select, parameters)})`;
  const [first, second] = rule.values;
  if (first === null) return `${value} is null`;
  // Only a plain equality lets an index on the column and the key give rows in key order.
  if (second === undefined) return `${value} = ${parameters.add(first as string, comparedAs(column))}`;
  return `${value} = any (${listOf(column, rule.values, parameters)})`;
}

/** An image's value as the log's indexes hold it: cut just beyond the longest that a scope can have. */
export const indexedValue = (name: string): string => `left(image ->> ${name}, ${MAX_SCOPE_LENGTH + 1})`;

/** SQL that holds for an `image` in the log that meets a fixed rule. It casts no image, which may be another table's. */
export function imageMeets(rule: Rule, parameters: Parameters): string {
  if ('join' in rule) return joinParts(rule, part => imageMeets(part, parameters));
  if ('select' in rule) throw new TypeError('The rule has not been fixed.');
  const { column, values } = rule;
  if (values.length === 0) return 'false';
  const name = parameters.add(column.name, 'text');
  // A value too long for the image is absent from it, which is not the same as null.
  if (values[0] === null) return `image -> ${name} = 'null'`;
  const list = listOf(column, values, parameters);
  if (column.typeName === 'citext') return `(image ->> ${name})::${column.cast} = any (${list})`;
  return `${indexedValue(name)} = any (${list}::text[])`;
}
