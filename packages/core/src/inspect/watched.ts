import { readCount } from '../query/execute.ts';
import type { Spec } from '../query/spec.ts';
import { Watcher } from '../reactive/observer.ts';
import { type Reader, Subscriber, untracked } from '../reactive/tracking.ts';
import type { Store } from '../rows/store.ts';
import { isPlainObject } from '../values/kinds.ts';
import { reads } from './instrument.ts';
import type { Read } from './read.ts';

/** One query of one watcher. */
export interface Watched {
  readonly read: Read;
  readonly watcher: Watcher;
  readonly compute: () => unknown;
}

/** A watcher's record of one read. */
type Dependency = Reader & { readonly compute: () => unknown; readonly value: unknown };

/** The queries of a collection that are being watched. Each has an edge to its indexes, because its plan rests on them. */
export function watchedIn(store: Store<object>): Watched[] {
  return watchedBy(new Set(store.events.readersOf('indexes'))).filter(
    ({ read }) => read.spec.store === store,
  );
}

export function watchedOf(watcher: Watcher): Watched[] {
  return watchedBy(watcher['dependencies']);
}

function watchedBy(readers: Iterable<Reader>): Watched[] {
  return [...readers].flatMap(each => {
    const { keeper: watcher, compute, value } = each as Dependency;
    if (!(watcher instanceof Watcher) || !compute) return [];
    if (!reads.has(compute)) reads.set(compute, recover(compute, value));
    const read = reads.get(compute);
    return read ? [{ read, watcher, compute }] : [];
  });
}

/**
 * What a computation from before the inspection reads. A query names itself as it begins to plan, and is cut
 * short there, so no row is examined and none of the app's code runs.
 */
function recover(compute: () => unknown, value: unknown): Read | undefined {
  let named: unknown;
  const probe = new Subscriber(() => {});
  probe.uses = (_source, spec) => {
    named = spec;
    throw probe;
  };
  try {
    probe.follow(compute);
  } catch {
    probe.unsubscribe();
  }
  if (!isPlainObject(named)) return undefined;
  const spec = named as unknown as Spec;
  return { spec, method: methodOf(spec, value) };
}

/** The result tells the method, except that `first` and `one` show as the windows that they are. */
function methodOf(spec: Spec, value: unknown): Read['method'] {
  if (value instanceof Map) return 'countBy';
  if (Array.isArray(value)) return value.length === 0 || isPlainObject(value[0]) ? 'all' : 'keys';
  if (typeof value !== 'number') return 'all';
  // A position is less than the count. Without an order or a minus sign, it is not worth a scan to tell.
  const isPosition = value < 0 || (spec.order.length > 0 && value < untracked(() => readCount(spec)));
  return isPosition ? 'indexOf' : 'count';
}
