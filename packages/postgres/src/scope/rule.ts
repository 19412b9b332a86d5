import type { Column, Table } from '../schema/catalogue.ts';

/** A column must have one of these values, given as text and sorted. `[null]` asks for SQL's null. */
export interface ValueTest {
  column: Column;
  values: readonly (string | null)[];
}

/** Some rows of a table. */
export interface Selector {
  table: Table;
  rule: Rule;
}

export interface Subquery extends Selector {
  column: Column;
}

/** A scope that has been checked against the catalogue. It is fixed if it has no `select`. */
export type Rule =
  | ValueTest
  | { column: Column; select: Subquery }
  | { join: 'and' | 'or'; parts: readonly Rule[] };

/** A table as one user may reach it. */
export interface Access extends Selector {
  /** Never wider than `rule`. */
  writeRule: Rule;
}

export function testsOf(rule: Rule): Exclude<Rule, { join: string }>[] {
  return 'join' in rule ? rule.parts.flatMap(testsOf) : [rule];
}

/** The rule's subqueries, at any depth. */
export function subqueriesOf(rule: Rule): Subquery[] {
  return testsOf(rule).flatMap(test =>
    'select' in test ? [test.select, ...subqueriesOf(test.select.rule)] : [],
  );
}

export const isFixed = (rule: Rule): boolean => testsOf(rule).every(test => 'values' in test);

/** Every table whose rows decide what these scopes hold. */
export function tablesBehind(accesses: readonly Access[]): Table[] {
  return [
    ...new Set(accesses.flatMap(access => [access, ...subqueriesOf(access.rule)].map(({ table }) => table))),
  ];
}

/** The tests of values that every row must pass. */
export function demandsOf(rule: Rule): ValueTest[] {
  if ('join' in rule) return rule.join === 'and' ? rule.parts.flatMap(demandsOf) : [];
  return 'values' in rule ? [rule] : [];
}

/** Tests of which a row that meets the rule passes at least one, by which to look it up. `undefined` is every row. */
export function anchorsOf(rule: Rule): (Exclude<Rule, { join: string }> | undefined)[] {
  if (!('join' in rule)) return [rule];
  if (rule.join === 'or') return rule.parts.flatMap(anchorsOf);
  const isTelling = (part: Rule) =>
    testsOf(part).some(
      test => test.column.typeName !== 'bool' && ('select' in test || test.values[0] !== null),
    );
  const best = rule.parts.find(isTelling) ?? rule.parts[0];
  return best ? anchorsOf(best) : [undefined];
}

/** The rule as plain JSON, which is equal for equal rules. */
export function factsOf(rule: Rule): unknown {
  if ('join' in rule) return { [rule.join]: rule.parts.map(factsOf) };
  if ('values' in rule) return [rule.column.name, rule.values];
  const { table, column, rule: inner } = rule.select;
  return [rule.column.name, table.relation, column.name, factsOf(inner)];
}

/** The one spelling of a value that has several. */
function normalize(column: Column, text: string | null): string | null {
  return text && (column.typeName === 'uuid' || column.typeName === 'citext') ? text.toLowerCase() : text;
}

/** Whether a row with these values, as text, may meet the rule. A subquery passes, as does a column with no value. */
export function admits(rule: Rule, textOf: (column: Column) => string | null | undefined): boolean {
  if ('join' in rule) return rule.parts[rule.join === 'and' ? 'every' : 'some'](part => admits(part, textOf));
  if ('select' in rule) return true;
  const { column, values } = rule;
  const text = textOf(column);
  if (text === undefined) return values.length > 0;
  const wanted = normalize(column, text);
  return values.some(value => normalize(column, value) === wanted);
}
