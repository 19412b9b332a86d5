import { isInstance, type Key } from 'rowdex';
import { checkValue, type Rule, type Settings, ttl as ttlRule } from '../options.ts';
import type { Alarm } from './schedule.ts';

/** A lifetime: milliseconds, a deadline, no end, or one of those computed from the row. */
export type Ttl<Row> = number | Date | 'never' | ((row: Row) => number | Date | 'never');

/** A row's deadline as it is saved, in a reserved collection. Times are ms since the epoch. */
export interface Deadline {
  readonly key: Key;
  readonly expiresAt: number;
  readonly staleAt: number;
  /** The length of the lifetime, or null if it ends on a fixed date or never. */
  readonly duration: number | null;
  readonly sliding: boolean;
  /** Whether the row was given this lifetime. It then outlasts writes that name none. */
  readonly own: boolean;
}

/** A deadline in force. `at` is when the schedule next looks at it, and a use may move `expiresAt` past that. */
export interface Timing extends Alarm {
  deadline: Deadline;
  expiresAt: number;
  /** How far ahead a use puts `expiresAt`, or 0. */
  slide: number;
}

export interface Lifetime<Row> {
  readonly ttl?: Ttl<Row> | undefined;
  readonly sliding?: boolean | undefined;
}

const computed: Rule = [
  "milliseconds, a Date or 'never'",
  value => typeof value !== 'function' && ttlRule[1](value),
];

/** The deadline of a row written now, or `undefined` if there is nothing to remember. */
export function startLifetime<Row extends object>(
  { name, settings }: { name: string; settings: Settings<Row> },
  key: Key,
  row: Row,
  lifetime: Lifetime<Row>,
): Deadline | undefined {
  const own = lifetime.ttl !== undefined || lifetime.sliding !== undefined;
  const { ttl = settings.ttl, sliding = settings.sliding } = lifetime;
  const length = typeof ttl === 'function' ? ttl(row) : ttl;
  const neverEnds = length === 'never' || length === Infinity;
  if (neverEnds && !own && settings.staleAfter === Infinity) return undefined;
  checkValue(name, 'the ttl of a row', length, computed);

  const now = Date.now();
  const staleAt = now + settings.staleAfter;
  if (typeof length === 'number' && length < Infinity) {
    const duration = Math.ceil(length * (1 - settings.jitter * Math.random()));
    return { key, expiresAt: now + duration, staleAt, duration, sliding, own };
  }
  const expiresAt = isInstance(length, Date) ? length.getTime() : Infinity;
  return { key, expiresAt, staleAt, duration: null, sliding: false, own };
}

/** The same lifetime, counted from now. A fixed date stays. */
export function restarted(deadline: Deadline): Deadline {
  return deadline.duration === null ? deadline : { ...deadline, expiresAt: Date.now() + deadline.duration };
}
