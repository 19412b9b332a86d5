import { describe, RowdexError } from '../errors.ts';
import { isInstance } from '../realms.ts';
import { type Bounds, boundsOf, isRangeOperator, prefixBounds } from '../trees/span.ts';
import { frozenCopy, Unstorable } from '../values/freeze.ts';
import { valueId } from '../values/identity.ts';
import { elementsOf, isPlainObject } from '../values/kinds.ts';
import { compare } from '../values/order.ts';
import { type Getter, getterOf } from '../values/path.ts';
import { Combination, OptionalValue } from './filter-types.ts';
import { globToRegExp } from './glob.ts';

/** A filter, checked and taken apart. It is data, so that the planner can read it and two can be compared. */
export type Condition =
  | { kind: 'eq' | 'ne' | 'has'; get: Getter; operand: unknown }
  | Among
  | { kind: 'range'; get: Getter; operand: Bounds }
  | { kind: 'matches'; get: Getter; operand: RegExp }
  | { kind: 'test'; get: Getter; operand: undefined }
  | Alternatives;

// What is kept under a symbol plays no part in comparing two conditions.
const DISTINCT = Symbol();
export const LIKELY_ARMS = Symbol();

export type Arm = readonly Condition[];

/** `any` holds if all the conditions of one arm do, and `none` is its opposite. */
export type Alternatives = {
  kind: 'any' | 'none';
  get: undefined;
  operand: readonly Arm[];
  /** The arms that a row can pass, at most. */
  [LIKELY_ARMS]?: (row: object) => readonly Arm[];
};

type Among = { kind: 'in'; get: Getter; operand: readonly unknown[]; [DISTINCT]?: Map<unknown, unknown> };

/** The values of an `in` by their id. Made on first use, because a watcher mostly has the answer already. */
export function distinctValues(among: Among): Map<unknown, unknown> {
  return (among[DISTINCT] ??= new Map(among.operand.map(value => [valueId(value), value])));
}

export function invalidQuery(collection: string, message: string, options?: ErrorOptions): RowdexError {
  return new RowdexError('INVALID_QUERY', `In a query of ${collection}: ${message}`, options);
}

/** A value to compare a field with, copied so that the query cannot change. */
export function operandOf<T>(value: T, collection: string, field: string): T {
  if (value === undefined) {
    throw invalidQuery(
      collection,
      `The value for ${field} is undefined. Use null to match a missing value, or optional(value) to set no condition.`,
    );
  }
  try {
    return frozenCopy(value);
  } catch (error) {
    if (!(error instanceof Unstorable)) throw error;
    throw invalidQuery(
      collection,
      `The value for ${field} is ${error.what}, which no row holds. Use plain data.`,
    );
  }
}

/** Adds to `all` the conditions that the filter is made of. */
export function parseFilter(filter: unknown, collection: string, all: Condition[] = []): Condition[] {
  if (isPlainObject(filter)) {
    for (const field in filter) parseField(field, filter[field], collection, all);
  } else if (typeof filter === 'function') {
    all.push({ kind: 'test', get: filter as Getter, operand: undefined });
  } else if (filter instanceof Combination) {
    filter.parse(collection, all);
  } else {
    throw invalidQuery(
      collection,
      `${describe(filter)} is not a filter. Use an object, a function, and, or, or not.`,
    );
  }
  return all;
}

function parseField(field: string, test: unknown, collection: string, all: Condition[]): void {
  const add = (operator: string, given: unknown): void => {
    const value = given instanceof OptionalValue ? given.value : given;
    if (value !== undefined || value === given) all.push(parseOperator(field, operator, value, collection));
    // Only to refuse an unknown operator.
    else if (operator !== 'in') parseOperator(field, operator, '', collection);
  };
  if (!isPlainObject(test)) return add('eq', test);
  const operators = Object.keys(test);
  if (operators.length === 0)
    throw invalidQuery(collection, `${field} has no operator. Add one, or drop the field.`);
  for (const operator of operators) add(operator, test[operator]);
}

function parseOperator(field: string, operator: string, value: unknown, collection: string): Condition {
  const get = getterOf(field);
  const operand = (part: unknown): unknown => operandOf(part, collection, field);
  const misuse = (wanted: string, options?: ErrorOptions): RowdexError =>
    invalidQuery(collection, `${operator} on ${field} takes ${wanted}, not ${describe(value)}.`, options);

  if (isRangeOperator(operator)) return { kind: 'range', get, operand: boundsOf(operator, operand(value)) };
  switch (operator) {
    case 'eq':
    case 'ne':
    case 'has':
      return { kind: operator, get, operand: operand(value) };
    case 'in':
      if (!Array.isArray(value) && !isInstance(value, Set)) throw misuse('an array');
      return { kind: 'in', get, operand: [...value].map(operand) };
    case 'startsWith':
      if (typeof value !== 'string') throw misuse('a string');
      return { kind: 'range', get, operand: prefixBounds(value) };
    case 'matches':
      // The flags g and y would make each test start where the last one ended.
      if (isInstance(value, RegExp)) {
        return { kind: 'matches', get, operand: new RegExp(value, value.flags.replace(/[gy]/g, '')) };
      }
      if (typeof value !== 'string') throw misuse('a RegExp or a glob');
      try {
        return { kind: 'matches', get, operand: globToRegExp(value) };
      } catch (cause) {
        throw misuse('a valid glob', { cause });
      }
    default:
      throw invalidQuery(
        collection,
        `${field} has the unknown operator "${operator}". Use eq, ne, in, gt, gte, lt, lte, startsWith, has or matches, or the path "${field}.${operator}".`,
      );
  }
}

export function passes(conditions: readonly Condition[], row: object): boolean {
  for (const condition of conditions) if (!holds(condition, row)) return false;
  return true;
}

function holds(condition: Condition, row: object): boolean {
  if (!condition.get) {
    const arms = condition[LIKELY_ARMS]?.(row) ?? condition.operand;
    return arms.some(arm => passes(arm, row)) === (condition.kind === 'any');
  }
  const { kind, get, operand } = condition;
  const value = get(row);
  switch (kind) {
    case 'eq':
      return compare(value, operand) === 0;
    case 'ne':
      return compare(value, operand) !== 0;
    case 'in':
      return distinctValues(condition).has(valueId(value));
    case 'range':
      return (
        compare(value, operand.low) >= (operand.lowOpen ? 1 : 0) &&
        compare(operand.high, value) >= (operand.highOpen ? 1 : 0)
      );
    case 'has':
      return elementsOf(value).some(item => compare(item, operand) === 0);
    case 'matches':
      return typeof value === 'string' && operand.test(value);
    case 'test':
      return isTrue(value);
  }
}

/** What a predicate answered. A promise is refused, because it is truthy and would match every row. */
export function isTrue(answer: unknown): boolean {
  if (!isInstance(answer, Promise)) return !!answer;
  throw new RowdexError('INVALID_QUERY', 'A predicate returned a promise. Make it synchronous.');
}
