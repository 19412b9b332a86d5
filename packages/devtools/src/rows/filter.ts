import { and, type Filter, or } from 'rowdex';
import type { Row } from '../subject.ts';
import { parse } from '../values/parse.ts';
import { kindOf, partsOf } from '../values/parts.ts';
import { preview } from '../values/preview.ts';

const TERM = /([\p{L}\w$.]+)\s*(>=|<=|!=|=|>|<)\s*("[^"]*"|'[^']*'|\S*)|"([^"]*)"|\S+/gu;
const OPERATORS: Record<string, string> = {
  '>=': 'gte',
  '<=': 'lte',
  '>': 'gt',
  '<': 'lt',
  '!=': 'ne',
  '=': 'eq',
};

/**
 * What was typed, as filters that must all hold. `field > value` is a test that an index can serve, if the field is
 * one of `fields`. Any other word must be somewhere in the row.
 */
export function filtersOf(text: string, fields: readonly string[]): Filter<Row>[] {
  const tests: Filter<Row>[] = [];
  const words: string[] = [];
  for (const [whole, path, sign, operand, phrase] of text.matchAll(TERM)) {
    if (!path || !fields.some(field => path === field || path.startsWith(`${field}.`)))
      words.push(phrase ?? whole);
    else if (operand) tests.push(testOf(path, OPERATORS[sign!]!, operand));
  }
  const patterns = words.map(word => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i'));
  return patterns.length > 0 ? [...tests, row => patterns.every(pattern => contains(row, pattern))] : tests;
}

function testOf(path: string, operator: string, operand: string): Filter<Row> {
  const test = (value: unknown): Filter<Row> => ({ [path]: { [operator]: value } }) as Filter<Row>;
  try {
    return test(parse(operand) ?? null);
  } catch {
    // A bare day may be held as a Date or as text.
    const date = /^\d{4}-\d\d-\d\d/.test(operand) && new Date(operand);
    if (!date || Number.isNaN(+date)) return test(operand);
    return (operator === 'ne' ? and : or)<Row>(test(date), test(operand));
  }
}

function contains(value: unknown, pattern: RegExp): boolean {
  if (typeof value !== 'object' || !value) return pattern.test(String(value));
  const kind = kindOf(value);
  if (kind === 'object' || kind === 'array')
    return Object.values(value).some(part => contains(part, pattern));
  if (kind === 'map' || kind === 'set') return contains(partsOf(value), pattern);
  return pattern.test(preview(value));
}
