import { type Key, RowdexError, valueId } from 'rowdex';
import type { Cache, PutOptions } from '../cache-types.ts';
import { checkKey } from '../context.ts';
import { type Deadline, restarted, startLifetime } from '../expiry/lifetime.ts';
import { DOUBT } from '../loading/races.ts';
import { callback, checkOptions, checkValue, duration, flag, list, ttl } from '../options.ts';
import type { Parts } from '../parts.ts';

type LocalWrites<Row extends object> = Pick<
  Cache<Row>,
  'put' | 'putMany' | 'upsert' | 'delete' | 'expiresAt' | 'renew' | 'extend'
>;

/** Writes to rows and their deadlines. They are the app's own, and join its transactions. */
export function createLocalWrites<Row extends object>({
  context,
  expiry,
  reads,
  races,
}: Parts<Row>): LocalWrites<Row> {
  const { collection, name } = context;
  const { db } = collection;

  const lifetimeOf = (options?: PutOptions<Row>): PutOptions<Row> =>
    options === undefined ? {} : checkOptions(name, options, { ttl, sliding: flag });

  function put(input: Row, lifetime: PutOptions<Row>): Row {
    const row = collection.put(input);
    expiry.start(row, lifetime);
    return row;
  }

  /** Writing an equal row makes no commit, yet it is as much newer than an open load as any other write. */
  function overtake(row: Row): void {
    if (races.isIdle()) return;
    const key = collection.keyOf(row);
    if (db.inTransaction) races.record(valueId(key), DOUBT);
    else if (collection.get(key) === row) races.record(valueId(key), { known: true, row });
  }

  /** The deadline of a row that is live, in memory or in storage. */
  function liveDeadline(key: Key): Deadline | undefined {
    if (expiry.warmup.withholds(key)) return undefined;
    const deadline = expiry.deadlineOf(key);
    if (deadline) return expiry.isLive(deadline.expiresAt) ? deadline : undefined;
    if (!collection.has(key)) return undefined;
    return { key, expiresAt: Infinity, staleAt: Infinity, duration: null, sliding: false, own: false };
  }

  function changeDeadline(key: Key, change: (deadline: Deadline) => Deadline): boolean {
    const deadline = liveDeadline(key);
    if (deadline) expiry.deadlines.put(change(deadline));
    return deadline !== undefined;
  }

  return {
    put(input, options) {
      const lifetime = lifetimeOf(options);
      const row = db.transaction(() => put(input, lifetime));
      overtake(row);
      return row;
    },
    putMany(inputs, options) {
      checkValue(name, 'the rows', inputs, list);
      const lifetime = lifetimeOf(options);
      const rows = db.transaction(() => {
        const stored = collection.putMany(inputs);
        for (const row of stored) expiry.start(row, lifetime);
        return stored;
      });
      rows.forEach(overtake);
      return rows;
    },
    upsert(key, next, options) {
      checkKey(context, key);
      checkValue(name, 'the next row', next, callback);
      const lifetime = lifetimeOf(options);
      const row = db.transaction(() => {
        // A row whose deadline is on its way may well be live, and starting afresh would overwrite it.
        if (reads.live(key) ?? expiry.warmup.withholds(key)) {
          const updated = collection.update(key, next);
          expiry.keep(updated);
          return updated;
        }
        const inserted = put(next(undefined), lifetime);
        if (valueId(collection.keyOf(inserted)) === valueId(key)) return inserted;
        const message = `${name} was to upsert ${JSON.stringify(key)}, but got a row with another key. Return that key's row.`;
        throw new RowdexError('INVALID_KEY', message);
      });
      overtake(row);
      return row;
    },
    delete: key => collection.delete(key),
    expiresAt: key => liveDeadline(key)?.expiresAt,
    renew(key, length) {
      if (length === undefined) return changeDeadline(key, restarted);
      checkValue(name, 'ttl', length, ttl);
      const row = collection.get(key);
      if (!row && typeof length === 'function') return false;
      return changeDeadline(key, ({ staleAt, sliding, duration: old }) => {
        const lifetime = { ttl: length, sliding: old === null ? undefined : sliding };
        return { ...(startLifetime(context, key, row as Row, lifetime) as Deadline), staleAt };
      });
    },
    extend(key, ms) {
      checkValue(name, 'the time to add', ms, duration);
      return changeDeadline(key, deadline => ({ ...deadline, expiresAt: deadline.expiresAt + ms }));
    },
  };
}
