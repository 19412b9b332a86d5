import { reportError } from '../errors.ts';
import { hold, release } from '../reactive/scheduler.ts';
import { type Edge, type Readable, Subscriber, within } from '../reactive/tracking.ts';
import { type Change, reverseChanges } from './changes.ts';
import { applyChanges, type Follower } from './follower.ts';
import type { Route } from './route.ts';

/** One index of a collection, as all its nested parts share it. */
export interface Mount {
  readonly name: string;
  dropped?: boolean;
  /** Whether its own code has asked for the collection, and so knows that it reads rows that are being written. */
  knowsCollection?: boolean;
}

/** An index with no handle is one that Rowdex keeps for itself. */
export type Mounted<Row> = Follower<Row> & { readonly routes?: readonly Route[]; readonly handle?: object };

/** The rows that an index follows. */
export interface Indexed<Row> extends Readable {
  readonly name: string;
  busy: number;
  /** Whether the selectors of any index read a collection. */
  readsOthers: boolean;
  contents(): Change<Row>[];
  announce(): void;
  /** Has its readers plan again; if an index `isLost`, also those that keep edges into it. */
  replan(isLost: boolean): void;
}

/**
 * An index in its collection. It can take a row out only while its selectors give what they gave for putting it in.
 * So one whose selectors read a collection is emptied just before that changes, and filled again before its next use.
 */
export interface Member<Row> {
  readonly index: Mounted<Row>;
  readonly mount: Mount;
  /** What the planner can rely on, which is nothing while the index lacks a row. */
  routes(): readonly Route[];
  /** Applies the changes of a local write, all or none. */
  apply(changes: readonly Change<Row>[]): void;
  check(changes: readonly Change<Row>[]): void;
  /** Applies changes that cannot be refused: rows from outside, and rollbacks. */
  force(changes: readonly Change<Row>[]): void;
  catchUp(): void;
  stop(): void;
}

export function createMember<Row extends object>(
  rows: Indexed<Row>,
  index: Mounted<Row>,
  mount: Mount,
): Member<Row> {
  /** The collections that the selectors read. It depends on each as a whole, so it keeps no other edge. */
  const sources = new Set<Readable>();
  const beforeWrite = (): void => settled(empty);
  const selectors = Object.assign(new Subscriber(() => {}), { uses, take: (edge: Edge) => edge.drop() });
  /** Rows from outside on which this index threw. They are kept, and this index alone does not have them. */
  let skipped: WeakSet<Row> | undefined;
  let isEmptied = false;

  function uses(source: Readable): void {
    if (sources.has(source) || (source === rows && mount.knowsCollection)) return;
    if (sources.size === 0) {
      console.warn(
        `The index ${mount.name} of ${rows.name} reads a collection, so each change to that rebuilds it. For speed, derive the value and index the result.`,
      );
    }
    sources.add(source);
    rows.readsOthers = true;
    source.beforeWrite.add(beforeWrite);
  }

  function seen(changes: readonly Change<Row>[]): readonly Change<Row>[] {
    if (isEmptied) return [];
    if (!skipped) return changes;
    const held = (row: Row | undefined): Row | undefined => (skipped!.has(row!) ? undefined : row);
    return changes.map(({ key, before, after }) => ({ key, before: held(before), after: held(after) }));
  }

  function apply(changes: readonly Change<Row>[]): void {
    within(() => applyChanges(index, seen(changes)), selectors);
  }

  function force(changes: readonly Change<Row>[]): void {
    try {
      apply(changes);
    } catch (firstError) {
      const wasWhole = !skipped;
      reportError(firstError);
      for (const change of changes) {
        try {
          apply([{ ...change, after: undefined }]);
          apply([{ ...change, before: undefined }]);
        } catch {
          if (change.after) (skipped ??= new WeakSet()).add(change.after);
        }
      }
      if (wasWhole) rows.replan(true);
    }
  }

  /** Runs a task once nothing that the selectors read is about to change under them. */
  function settled(task: () => void): void {
    rows.busy++;
    hold();
    try {
      for (const source of sources) source.catchUp();
      task();
    } finally {
      rows.busy--;
      release();
    }
  }

  function empty(): void {
    if (isEmptied) return;
    const removals = seen(reverseChanges(rows.contents()));
    isEmptied = true;
    // Yet other selectors may read this index.
    rows.announce();
    within(() => applyChanges(index, removals), selectors);
    // A reader whose result was empty loses nothing by this, and must still ask for the refill.
    rows.replan(true);
  }

  function refill(): void {
    if (!isEmptied) return;
    isEmptied = false;
    skipped = undefined;
    force(rows.contents());
  }

  return {
    index,
    mount,
    apply,
    force,
    routes: () => (!skipped && index.routes) || [],
    check(changes) {
      if (index.check)
        for (const { key, before, after } of seen(changes)) if (after) index.check(after, key, before);
    },
    catchUp: () => settled(refill),
    stop: () => sources.forEach(source => source.beforeWrite.delete(beforeWrite)),
  };
}
