import type { Spec } from '../query/spec.ts';
import { Watcher } from '../reactive/observer.ts';
import type { Reader } from '../reactive/tracking.ts';
import type { Store } from '../rows/store.ts';
import type { Column } from '../trees/columns.ts';
import type { Read } from './read.ts';

/** One query of one watcher. */
export interface Watched {
  readonly read: Read;
  readonly watcher: Watcher;
  readonly compute: () => unknown;
}

/** A watcher's record of one read. A query leaves its question there, as `ask` puts it. */
interface Dependency extends Reader {
  readonly compute: () => unknown;
  readonly question: [what: boolean | 'count' | unknown[] | Column, spec: Spec] | undefined;
}

/** The query that a reader stands for, if it is a watcher's record of one. */
export function watchedBy(reader: Reader): Watched | undefined {
  const { keeper: watcher, compute, question } = reader as Dependency;
  if (!(watcher instanceof Watcher) || !question) return undefined;
  const [what, spec] = question;
  const as = (method: Read['method'], order = spec.order): Watched => ({
    read: { spec: { ...spec, order }, method },
    watcher,
    compute,
  });
  if (typeof what === 'boolean') return as(what ? 'all' : 'keys');
  if (what === 'count') return as('count');
  return Array.isArray(what) ? as('indexOf') : as('countBy', [what]);
}

/** The watched queries of a collection. Each has an edge to its indexes, because its plan rests on them. */
export function watchedIn(store: Store<object>): Watched[] {
  return [...new Set(store.events.readersOf('indexes'))]
    .flatMap(reader => watchedBy(reader) ?? [])
    .filter(({ read }) => read.spec.store === store);
}

export function watchedOf(watcher: Watcher): Watched[] {
  return watcher['dependencies'].flatMap(reader => watchedBy(reader) ?? []);
}
