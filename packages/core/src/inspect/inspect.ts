import type { ReadonlyCollection } from '../db/collection.ts';
import type { CollectionReads } from '../db/collection-reads.ts';
import type { Db } from '../db/db.ts';
import { derivedOf } from '../derived/registry.ts';
import { describe, RowdexError } from '../errors.ts';
import { type Plan, planQuery } from '../query/planner.ts';
import { followsSource } from '../query/spec.ts';
import type { Observer } from '../reactive/observer.ts';
import { untracked } from '../reactive/tracking.ts';
import type { Store } from '../rows/store.ts';
import { instrument, startMeasuring, type Work } from './instrument.ts';
import { isOrdered, type Read, textOf } from './read.ts';
import { suggestIndexes } from './suggest.ts';
import { type Watched, watchedIn, watchedOf } from './watched.ts';

/** The watched queries that differ in their values alone, and what they have cost since `inspect` was called. */
export interface LiveQuery {
  /** The same for as long as the query is watched. */
  readonly id: number;
  readonly collection: ReadonlyCollection<object>;
  /** One of them, for people to read: `where({ done: false }).count()`. */
  readonly text: string;
  readonly watchers: number;
  /** The index that serves it, or `null` for none. */
  readonly index: string | null;
  /** Whether the rows have to be sorted, because no index gives their order. */
  readonly sorted: boolean;
  readonly runs: number;
  /** The rows looked at, by the runs and by keeping a result current between them. */
  readonly examined: number;
  readonly ms: number;
  /** The recipes that would serve it better, as code: `sorted(['done', 'title'])`. An `or` may need several. */
  readonly suggestions: readonly string[];
}

/** A look into a database, for tools such as `rowdex/devtools`. None of it is watchable. */
export interface Inspection {
  /** The derived collections that have not been disposed of, oldest first. */
  derived(): ReadonlyCollection<object>[];
  /** The queries that are being watched, those that examined the most rows first. */
  queries(): LiveQuery[];
  /** Leaves a tool's own reads out of every inspection. */
  ignore(observer: Observer): void;
  stop(): void;
}

interface Tally extends Work {
  readonly id: number;
  runs: number;
}

const ignored = new WeakSet<Observer>();
let lastId = 0;

/** Measures a database's watched queries until `stop` is called. Before and after, it costs nothing. */
export function inspect(db: Db): Inspection {
  if (typeof db?.collections !== 'function')
    throw new RowdexError(
      'INVALID_OPTION',
      `${describe(db)} is not a database. Pass what createDb() returned.`,
    );
  /** By the shape of the read. A shape that is no longer watched keeps its tally, for when its screen comes back. */
  const tallies = new WeakMap<Store<object>, Map<string, Tally>>();

  function tallyOf(read: Read): Tally {
    const { store } = read.spec;
    if (!tallies.has(store)) tallies.set(store, new Map());
    const own = tallies.get(store)!;
    const shape = textOf(read, false);
    if (!own.has(shape)) own.set(shape, { id: ++lastId, runs: 0, examined: 0, ms: 0 });
    return own.get(shape)!;
  }

  function add(read: Read, { ms, examined }: Work, runs: number, share = 1): void {
    const tally = tallyOf(read);
    tally.runs += runs;
    tally.ms += ms * share;
    tally.examined += examined * share;
  }

  /** One that has not run since the start is run once, unwatched, or a costly query at rest would look free. */
  function measureOnce({ read, compute }: Watched): void {
    const measured = startMeasuring();
    compute();
    add(read, measured(), 1);
  }

  function queriesOf(collection: ReadonlyCollection<object>): LiveQuery[] {
    const kinds = new Map<Tally, Watched[]>();
    for (const watched of watchedIn(storeOf(collection))) {
      if (ignored.has(watched.watcher)) continue;
      const tally = tallyOf(watched.read);
      if (!kinds.get(tally)?.push(watched)) kinds.set(tally, [watched]);
    }
    return [...kinds].flatMap(([tally, all]) => {
      const { read } = all[0]!;
      try {
        if (tally.runs === 0) measureOnce(all[0]!);
        const plan = planOf(read);
        return {
          ...tally,
          examined: Math.round(tally.examined),
          collection,
          text: textOf(read, true),
          watchers: new Set(all.map(({ watcher }) => watcher)).size,
          index: plan.index,
          sorted: needsSorting(read, plan),
          suggestions: suggestIndexes(read.spec, isOrdered(read), plan),
        };
      } catch {
        // A query that throws has no plan to show, and its own watcher has met the error.
        return [];
      }
    });
  }

  const stop = instrument({
    ran: ({ read, watcher }, work) => ignored.has(watcher) || add(read, work, 1),
    keptUp(watcher, work) {
      if (ignored.has(watcher)) return;
      const kept = untracked(() => watchedOf(watcher).filter(({ read }) => keepsResult(read)));
      for (const { read } of kept) add(read, work, 0, 1 / kept.length);
    },
  });
  const collections = (): ReadonlyCollection<object>[] => [...db.collections(), ...derivedOf(db)];

  return {
    derived: () => derivedOf(db),
    queries: () =>
      untracked(() => collections().flatMap(queriesOf)).sort(
        (a, b) => b.examined - a.examined || b.ms - a.ms,
      ),
    ignore: observer => void ignored.add(observer),
    stop,
  };
}

function storeOf(collection: ReadonlyCollection<object>): Store<object> {
  return (collection as unknown as CollectionReads<object>).store;
}

function planOf(read: Read): Plan {
  return planQuery(read.spec, isOrdered(read));
}

function needsSorting(read: Read, { direction, spans }: Plan): boolean {
  return isOrdered(read) && !followsSource(read.spec) && (!direction || spans!.length > 1);
}

/** Whether no stretch of an index is the query's result, so that its watcher has to keep one. */
function keepsResult(read: Read): boolean {
  try {
    const plan = planOf(read);
    return !plan.spans || plan.residual.length > 0 || needsSorting(read, plan);
  } catch {
    return false;
  }
}
