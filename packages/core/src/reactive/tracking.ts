import type { Key } from '../values/key.ts';
import type { Topics } from './topics.ts';

/** What a reader is told of a change to a row. */
export interface Notice {
  readonly key: Key;
  /** Whether the row is now inside what was read. */
  readonly inside: boolean;
  /** Whether what was read is as it was before this change, as after a rollback. */
  readonly isUndone?: () => boolean;
}

/** The rows of a collection, as a whole. */
export interface Readable {
  readonly events: Topics<'size' | 'write' | 'indexes' | 'indexLost'>;
  /** Called just before what it holds changes. They empty the indexes whose selectors read it. */
  readonly beforeWrite: Set<() => void>;
  /** Brings up to date whatever it computes from others. */
  catchUp(): void;
}

/** What an observer offers to the queries that it reads. */
export interface Keeper {
  /** Wraps each batch of calls to a query's predicates. */
  readonly runPredicates: <T>(run: () => T) => T;
  /** Stands for what its predicates close over: their answers hold until it changes. No two keepers share one. */
  readonly epoch: number;
  /** Hears that a view that it reads has writes to take in. `catchUp` does so, and wakes the reads that they change. */
  expect(catchUp: () => void): void;
}

/** One thing that a reader has read. */
export interface Edge {
  readonly reader: Reader;
  /** The reader's run that last read it. Until the present run does too, the edge wakes nobody. */
  run: number;
  /** The edge that the reader made next. */
  nextEdge: Edge | undefined;
  /** Takes it away from what was read. */
  drop(): void;
}

/**
 * Something that is told when data that it read may have changed: a watcher, a derived row, a kept result.
 * Its edges are in the order of its reads, so a run that reads what the last one read makes and drops none.
 */
export abstract class Reader {
  run = 0;
  /** Its first edge. The reader heads its own list, so that the list has no empty case. */
  nextEdge: Edge | undefined = undefined;
  /** The last edge of the present run, or else the reader. Edges after it are left from the run before. */
  last: Edge | Reader = this;
  /** Only a reader that has one gets views. */
  readonly keeper?: Keeper;

  abstract wake(notice: Notice | undefined, edge: Edge): void;

  /** Runs one read of the store. */
  record<T>(compute: () => T, _question?: unknown): T {
    return compute();
  }

  /** Hears that a collection is being read, perhaps by a query. A plan holds only while the collection's indexes stay. */
  uses(source: Readable, _query?: unknown): void {
    source.events.track('indexes');
  }

  /** Runs a function and depends on what it read, in place of what the last one read. */
  follow<T>(read: () => T): T {
    this.run++;
    this.last = this;
    try {
      return within(read, this);
    } finally {
      this.dropRest();
    }
  }

  unsubscribe(): void {
    this.last = this;
    this.dropRest();
  }

  /** Makes this the next edge, in place of the one that the last run made at this point. */
  take(edge: Edge): void {
    const expected = this.last.nextEdge;
    if (edge !== expected) {
      expected?.drop();
      edge.nextEdge = expected?.nextEdge;
      this.last.nextEdge = edge;
    }
    edge.run = this.run;
    this.last = edge;
  }

  private dropRest(): void {
    for (let edge = this.last.nextEdge; edge; edge = edge.nextEdge) edge.drop();
    this.last.nextEdge = undefined;
  }
}

/** A reader that calls a function when woken. */
export class Subscriber extends Reader {
  readonly wake: (notice: Notice | undefined) => void;

  constructor(wake: Subscriber['wake']) {
    super();
    this.wake = wake;
  }
}

/** Whose reads these are. A single variable, because testing it is all that an unwatched read pays. */
export let reader: Reader | undefined;

/** Runs a function with its reads added to those of a reader, or of none. */
export function within<T>(run: () => T, next?: Reader): T {
  const outer = reader;
  reader = next;
  try {
    return run();
  } finally {
    reader = outer;
  }
}

/** Whether a watcher is recording what is read now. */
export function isWatching(): boolean {
  return !!reader;
}

/** Reads without making the surrounding `watch` or `derive` depend on it. */
export function untracked<T>(read: () => T): T {
  return within(read);
}

/**
 * Makes a computation one dependency of the surrounding watcher. When something that it tracked wakes it,
 * it is computed again, and the watcher runs only if the result differs. So tracking may err on the wide
 * side, and a change that was rolled back wakes no listener.
 * `question` is data that says what is computed. A watcher that asks the same again gets the last answer, if it stands.
 */
export function observe<T>(compute: () => T, question?: unknown): T {
  return reader ? reader.record(compute, question) : compute();
}

export function wakeEdge(edge: Edge, notice?: Notice): void {
  if (edge.run === edge.reader.run) edge.reader.wake(notice, edge);
}
