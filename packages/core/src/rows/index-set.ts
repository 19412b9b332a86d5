import { reportError } from '../errors.ts';
import { hold, release } from '../reactive/scheduler.ts';
import { type Readable, within } from '../reactive/tracking.ts';
import { type Change, reverseChanges } from './changes.ts';
import { applyChange, applyChanges, type Follower } from './follower.ts';
import { SelectorReads } from './selector-reads.ts';

/** One index of a collection, as all its nested parts share it. */
export interface Mount {
  readonly name: string;
  dropped?: boolean;
  /** Whether its own code has asked for the collection, and so knows that it reads rows that are being written. */
  knowsCollection?: boolean;
}

interface Member<Row extends object> {
  readonly index: Follower<Row>;
  readonly mount: Mount;
  readonly reads: SelectorReads;
  /** Rows from outside on which this index threw. They are kept, and this index alone does not have them. */
  skipped?: WeakSet<Row> | undefined;
  /**
   * An index can take a row out only while its selectors give what they gave for putting it in. So one whose
   * selectors read a collection is emptied just before that changes, and filled again before its next use.
   */
  isEmptied?: boolean;
}

/** The rows that the indexes follow. */
interface Indexed<Row> extends Readable {
  readonly name: string;
  busy: number;
  contents(): Change<Row>[];
  announce(): void;
  /** With no routes, takes an index back from the planner. */
  offer(mount: Mount): void;
}

/** The indexes of one collection, kept in step with each other. */
export class IndexSet<Row extends object> {
  /** Whether any index fills in rows before they are written. */
  prepares = false;
  /** Whether the selectors of any index read a collection. */
  readsOthers = false;
  private readonly rows: Indexed<Row>;
  /** Replaced, never changed, so that a loop over it is safe. */
  members: readonly Member<Row>[] = [];

  constructor(rows: Indexed<Row>) {
    this.rows = rows;
  }

  /** Fills a new index and takes it in, unless it refuses a row. */
  add(index: Follower<Row>, mount: Mount): void {
    const { rows } = this;
    const counts = (source: Readable): boolean => {
      if (source === rows && mount.knowsCollection) return false;
      if (reads.sources.size === 0) {
        console.warn(
          `The index ${mount.name} of ${rows.name} reads a collection, so each change to that rebuilds it. For speed, derive the value and index the result.`,
        );
      }
      return (this.readsOthers = true);
    };
    const reads = new SelectorReads(counts, () => this.empty(member));
    const member: Member<Row> = { index, mount, reads };
    try {
      fill(member, rows.contents());
    } catch (error) {
      reads.subscriber.unsubscribe();
      throw error;
    }
    this.members = [...this.members, member];
    this.prepares ||= !!index.prepare;
  }

  delete(index: Follower<Row>): void {
    this.members.find(member => member.index === index)?.reads.subscriber.unsubscribe();
    this.members = this.members.filter(member => member.index !== index);
  }

  catchUp(): void {
    for (const member of this.members) {
      this.settled(member, () => {
        if (!member.isEmptied) return;
        member.isEmptied = member.skipped = undefined;
        this.feed(member, this.rows.contents());
      });
    }
  }

  prepare(row: Row, before: Row | undefined): Row {
    let prepared = row;
    for (const { index } of this.members) if (index.prepare) prepared = index.prepare(prepared, before);
    return prepared;
  }

  /** Applies a local write to every index, or if one refuses it, to none. */
  apply(changes: readonly Change<Row>[]): void {
    const { members } = this;
    let done = 0;
    try {
      for (; done < members.length; done++) {
        const member = members[done]!;
        within(() => applyChanges(member.index, seenBy(member, changes)), member.reads);
      }
      for (const member of members) check(member.index, seenBy(member, changes));
    } catch (error) {
      const reversed = reverseChanges(changes);
      // A check that reads the collection may have built the key's index from the refused rows.
      for (const member of [...members.slice(0, done), ...this.members.slice(members.length)])
        this.feed(member, reversed);
      throw error;
    }
  }

  /** Applies changes that cannot be refused: rows from outside, and rollbacks. */
  force(changes: readonly Change<Row>[]): void {
    for (const member of this.members) this.feed(member, changes);
  }

  private empty(member: Member<Row>): void {
    this.settled(member, () => {
      if (member.isEmptied) return;
      const removals = seenBy(member, reverseChanges(this.rows.contents()));
      member.isEmptied = true;
      // Yet other selectors may read this index.
      this.rows.announce();
      within(() => applyChanges(member.index, removals), member.reads);
      // A reader that found nothing loses no row, yet may gain one, and only a read fills the index again.
      this.rows.events.wake('indexes');
      this.rows.events.wake('indexLost');
    });
  }

  /** Runs a task once nothing that the selectors read is about to change under them. */
  private settled({ reads }: Member<Row>, task: () => void): void {
    this.rows.busy++;
    hold();
    try {
      for (const source of reads.sources) source.catchUp();
      task();
    } finally {
      this.rows.busy--;
      release();
    }
  }

  private feed(member: Member<Row>, all: readonly Change<Row>[]): void {
    const { index, mount, reads, skipped: hadSkipped } = member;
    const changes = seenBy(member, all);
    try {
      within(() => applyChanges(index, changes), reads);
    } catch (firstError) {
      reportError(firstError);
      for (const change of changes) {
        try {
          within(() => applyChange(index, { ...change, after: undefined }), reads);
          within(() => applyChange(index, { ...change, before: undefined }), reads);
        } catch {
          if (change.after) (member.skipped ??= new WeakSet()).add(change.after);
        }
      }
      // It lacks a row, so the planner can no longer rely on it.
      if (member.skipped && !hadSkipped) this.rows.offer(mount);
    }
  }
}

function fill<Row extends object>({ index, reads }: Member<Row>, contents: readonly Change<Row>[]): void {
  within(() => applyChanges(index, contents), reads);
  within(() => check(index, contents));
}

function check<Row>(index: Follower<Row>, changes: readonly Change<Row>[]): void {
  if (!index.check) return;
  for (const { key, before, after } of changes) if (after) index.check(after, key, before);
}

function seenBy<Row extends object>(
  { skipped, isEmptied }: Member<Row>,
  changes: readonly Change<Row>[],
): readonly Change<Row>[] {
  if (isEmptied) return [];
  if (!skipped) return changes;
  const seen = (row: Row | undefined): Row | undefined => (row && skipped.has(row) ? undefined : row);
  return changes.map(({ key, before, after }) => ({ key, before: seen(before), after: seen(after) }));
}
