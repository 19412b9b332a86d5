import {
  type Change,
  type Collection,
  decodeValue,
  each,
  encodeValue,
  hash,
  type Key,
  RowdexError,
  valueId,
} from 'rowdex';
import type { Context } from '../context.ts';
import type { Alarm } from '../expiry/schedule.ts';
import { isDeletion, removedKeys } from '../feed.ts';
import { createNotes } from './notes.ts';

export interface QueryName {
  readonly id: string;
  readonly queryKey: unknown;
}

/** A query's result as it is saved. It holds keys alone, so each row exists once. */
export interface SavedResult extends QueryName {
  readonly keys: readonly Key[];
  readonly total: number;
  readonly expiresAt: number;
  readonly staleAt: number;
}

/** The cached results of remote queries, in a reserved collection. */
export interface Results {
  readonly saved: Collection<SavedResult>;
  /** Watchable. */
  live(id: string): SavedResult | undefined;
  /** A result that expired less than `staleIfError` ago. */
  lapsed(id: string): SavedResult | undefined;
  use(id: string): void;
  store(result: SavedResult): void;
  /** Call it inside a commit. */
  forget(ids?: readonly string[]): void;
}

interface ResultAlarm extends Alarm {
  readonly id: string;
}

export function nameQuery(context: { name: string }, queryKey: unknown): QueryName {
  try {
    const copy = decodeValue(encodeValue(queryKey));
    return { id: String(valueId([copy])).slice(1), queryKey: copy };
  } catch (cause) {
    const message = `${context.name} got a query key that is not plain data. Use strings, numbers, arrays and objects.`;
    throw new RowdexError('INVALID_KEY', message, { cause });
  }
}

export function createResults<Row extends object>({
  collection,
  feed,
  schedule,
  settings,
}: Context<Row>): Results {
  const saved = collection.db.collection<SavedResult>(`$queries:${collection.name}`);
  const byMember = saved.index(hash(each('keys')));
  /** Least recently used first. */
  const alarms = new Map<string, ResultAlarm>();
  const lapsed = createNotes<SavedResult>();

  function ring(due: ResultAlarm[]): void {
    feed.commit('ttl', () => {
      for (const { id } of due) {
        const result = saved.delete(id);
        if (result) lapsed.set(id, result, result.expiresAt + settings.staleIfError - Date.now());
      }
    });
  }

  function forget(ids?: readonly string[]): void {
    if (ids) saved.deleteMany(ids);
    else saved.clear();
    // Lapsed results cannot be listed, so they all go.
    lapsed.clear();
  }

  feed.before(commit => {
    const { reason, changes, absent, cleared } = commit;
    // An optimistic delete only hides its row, so that undoing it has nothing to put back here.
    if (!isDeletion(reason) || reason === 'optimistic') return;
    const isWrite = reason !== 'rollback' && changes.length + absent.length > 0;
    if (cleared || (isWrite && settings.invalidateOnWrite)) return forget();
    if (saved.size === 0) return;
    for (const key of removedKeys(commit)) {
      for (const result of byMember.eq(key).all()) {
        const keys = result.keys.filter(member => valueId(member) !== valueId(key));
        saved.put({ ...result, keys, total: Math.max(keys.length, result.total - 1) });
      }
    }
  });

  feed.after(({ full }) => {
    for (const { key, after } of (full.changes.get(saved.name) ?? []) as readonly Change<SavedResult>[]) {
      const id = key as string;
      const alarm = alarms.get(id) ?? { id, at: 0, position: -1, ring };
      schedule.set(alarm, after?.expiresAt ?? Infinity);
      if (after) alarms.set(id, alarm);
      else alarms.delete(id);
    }
  });

  function use(id: string): void {
    const alarm = alarms.get(id);
    if (alarm && alarms.delete(id)) alarms.set(id, alarm);
  }

  return {
    saved,
    use,
    forget,
    live(id) {
      const result = saved.get(id);
      return result && settings.enabled && result.expiresAt > Date.now() ? result : undefined;
    },
    lapsed(id) {
      const result = saved.get(id) ?? lapsed.get(id);
      return result && settings.enabled && result.expiresAt + settings.staleIfError > Date.now()
        ? result
        : undefined;
    },
    store(result) {
      use(result.id);
      lapsed.delete(result.id);
      feed.commit('load', () => {
        if (result.expiresAt > Date.now() && settings.maxQueries > 0) saved.put(result);
        else saved.delete(result.id);
        for (const id of alarms.keys()) {
          if (saved.size <= settings.maxQueries) break;
          saved.delete(id);
        }
      });
    },
  };
}
