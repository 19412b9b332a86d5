import { CollectionReads } from '../db/collection-reads.ts';
import type { Db } from '../db/db.ts';
import { describe, reportError, RowdexError } from '../errors.ts';
import { readIndexOf, readResult } from '../query/execute.ts';
import { passes } from '../query/filter.ts';
import { RowQuery } from '../query/row-query.ts';
import { isWindowed, type Spec, specOf } from '../query/spec.ts';
import { Watcher } from '../reactive/observer.ts';
import { afterCommit } from '../reactive/scheduler.ts';
import { Subscriber, untracked } from '../reactive/tracking.ts';
import { ROWS } from '../trees/intervals.ts';
import { repeatsRows } from '../trees/span.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import type { Derivation } from './derivation.ts';

/** The database and the query that a source stands for. */
export function sourceOf(source: unknown, caller: string): { db: Db; spec: Spec } {
  const query: unknown = source instanceof CollectionReads ? source.query() : source;
  if (query instanceof RowQuery) return { db: query.collection.db, spec: query.spec };
  throw new RowdexError(
    'INVALID_OPTION',
    `${caller} was given ${describe(source)}. Pass a collection or a query.`,
  );
}

/** Which rows of a collection are in a source. It marks those that come, go or change as stale. */
export interface Membership {
  /** What a predicate reads here counts as read by the row. */
  includes(row: object, key: Key, id: unknown): boolean;
  refresh?(): void;
  stop(): void;
}

/** Follows a source, and marks all that may be in it now. */
export function followMembers(spec: Spec, target: Derivation): Membership {
  const { source } = spec;
  const isPerRow = !isWindowed(spec) && (!source || (source.span && !repeatsRows(source.span)));
  return isPerRow ? followFilter(spec, target) : followResult(spec, target);
}

/** Where a row alone decides whether it is in, a write costs one test. */
function followFilter({ store, source, filter }: Spec, target: Derivation): Membership {
  const span = source?.span;
  const lookup = specOf(store, source);
  const writes = new Subscriber(notice => target.markStale(notice!.key));
  writes.follow(() => (span ? span.tree.watch(span.low, span.high, ROWS) : store.events.track('write')));
  if (span) for (const key of readResult(lookup, false) as Key[]) target.markStale(key);
  else target.markAll(store);
  return {
    includes: (row, key) => (!span || untracked(() => readIndexOf(lookup, key)) >= 0) && passes(filter, row),
    stop: () => writes.unsubscribe(),
  };
}

/** A watcher that says at once when its result may have changed, and not after the commit. */
class EagerWatcher extends Watcher {
  isStale = true;
  private readonly target: Derivation;

  constructor(target: Derivation) {
    super(
      () => {},
      run => run(),
    );
    this.target = target;
  }

  override schedule(): void {
    this.isStale = true;
    this.target.invalidate();
  }
}

/** A window or a ranking is read again whenever its keys may have changed, and compared with the last. */
function followResult(spec: Spec, target: Derivation): Membership {
  let members = new Map<unknown, Key>();
  const watcher = new EagerWatcher(target);
  const writes = new Subscriber(notice => members.has(valueId(notice!.key)) && target.markStale(notice!.key));
  writes.follow(() => spec.store.events.track('write'));
  target.invalidate();
  return {
    includes: (_row, _key, id) => members.has(id),
    refresh() {
      if (!watcher.isStale) return;
      let keys: Key[] = [];
      try {
        keys = watcher.read(() => readResult(spec, false)) as Key[];
      } catch (error) {
        afterCommit(() => reportError(error));
      }
      watcher.isStale = false;
      const old = members;
      members = new Map(keys.map(key => [valueId(key), key]));
      for (const [id, key] of members) if (!old.delete(id)) target.markStale(key, id);
      for (const [id, key] of old) target.markStale(key, id);
    },
    stop() {
      watcher.stop();
      writes.unsubscribe();
    },
  };
}
