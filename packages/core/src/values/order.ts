import { isInstance } from '../realms.ts';
import { canonical } from './identity.ts';
import { type Binary, bytesOf, isBinary } from './kinds.ts';
import {
  ARRAY,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  INVALID_DATE,
  MISSING,
  NAN,
  NUMBER,
  OTHER,
  STRING,
} from './ranks.ts';

/** A point in the order that lies between two types. It bounds ranges, and is never stored. */
export class Edge {
  readonly rank: number;

  constructor(rank: number) {
    this.rank = rank;
  }
}

const edges: Edge[] = [];

function edgeBelow(rank: number): Edge {
  return (edges[rank] ??= new Edge(rank - 0.5));
}

export function typeRank(value: unknown): number {
  if (typeof value === 'number') return Number.isNaN(value) ? NAN : NUMBER;
  if (typeof value === 'string') return STRING;
  if (value === null || value === undefined) return MISSING;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'bigint') return BIGINT;
  if (value instanceof Edge) return value.rank;
  // Ruling out another realm's Date is the slowest test, so arrays and views come before it.
  if (Array.isArray(value)) return ARRAY;
  if (ArrayBuffer.isView(value)) return BINARY;
  if (isInstance(value, Date)) return Number.isNaN(+value) ? INVALID_DATE : DATE;
  return isBinary(value) ? BINARY : OTHER;
}

/** The points just below and just above the value's type, unless it is one that no range matches. */
export function edgesAround(value: unknown): [Edge, Edge] | undefined {
  const rank = typeRank(value);
  if (rank === MISSING || rank === NAN || rank === INVALID_DATE) return undefined;
  return [edgeBelow(rank), edgeBelow(rank + 1)];
}

/** The point above every value. */
export function topEdge(): Edge {
  return edgeBelow(OTHER + 1);
}

/**
 * The one order of indexes, filters and sorting:
 * missing < false < true < number (NaN first) < bigint < Date < string < binary < array < other objects.
 */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -1;
    if (a > b) return 1;
  } else if (typeof a === 'string' && typeof b === 'string') {
    return a < b ? -1 : a === b ? 0 : 1;
  }
  return a === b ? 0 : compareByType(a, b);
}

function compareByType(a: unknown, b: unknown): number {
  const rank = typeRank(a);
  const difference = rank - typeRank(b);
  if (difference) return Math.sign(difference);
  if (rank === ARRAY) return compareLists(a as unknown[], b as unknown[]);
  if (rank === BINARY) return compareLists(bytesOf(a as Binary), bytesOf(b as Binary));
  if (rank === OTHER) return compare(canonical(a), canonical(b));
  // Booleans, bigints and dates order themselves; the remaining ranks each hold a single value.
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

function compareLists(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order) return order;
  }
  return Math.sign(a.length - b.length);
}
