import { reportError } from '../errors.ts';
import { untracked } from '../reactive/tracking.ts';
import { type Change, reverseChanges } from './changes.ts';
import { applyChange, applyChanges, type Follower } from './follower.ts';

interface Member<Row extends object> {
  readonly index: Follower<Row>;
  /** Rows from outside on which this index threw. They are kept, and this index alone does not have them. */
  skipped: WeakSet<Row> | undefined;
  readonly onSkip: (() => void) | undefined;
}

/** The indexes of one collection, kept in step with each other. */
export class IndexSet<Row extends object> {
  /** Whether any index fills in rows before they are written. */
  prepares = false;
  /** Replaced, never changed, so that a loop over it is safe. */
  private members: readonly Member<Row>[] = [];

  /** Fills a new index and takes it in, unless it refuses a row. */
  add(index: Follower<Row>, contents: readonly Change<Row>[], onSkip?: () => void): void {
    untracked(() => {
      applyChanges(index, contents);
      check(index, contents);
    });
    this.members = [...this.members, { index, skipped: undefined, onSkip }];
    this.prepares ||= !!index.prepare;
  }

  delete(index: Follower<Row>): void {
    this.members = this.members.filter(member => member.index !== index);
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
      for (; done < members.length; done++)
        applyChanges(members[done]!.index, seenBy(members[done]!, changes));
      for (const member of members) check(member.index, seenBy(member, changes));
    } catch (error) {
      const reversed = reverseChanges(changes);
      // A check that reads the collection may have built the key's index from the refused rows.
      for (const member of [...members.slice(0, done), ...this.members.slice(members.length)])
        force(member, reversed);
      throw error;
    }
  }

  /** Applies changes that cannot be refused: rows from outside, and rollbacks. */
  force(changes: readonly Change<Row>[]): void {
    for (const member of this.members) force(member, changes);
  }
}

function check<Row>(index: Follower<Row>, changes: readonly Change<Row>[]): void {
  if (!index.check) return;
  for (const { key, before, after } of changes) if (after) index.check(after, key, before);
}

function seenBy<Row extends object>(
  { skipped }: Member<Row>,
  changes: readonly Change<Row>[],
): readonly Change<Row>[] {
  if (!skipped) return changes;
  const seen = (row: Row | undefined): Row | undefined => (row && skipped.has(row) ? undefined : row);
  return changes.map(({ key, before, after }) => ({ key, before: seen(before), after: seen(after) }));
}

function force<Row extends object>(member: Member<Row>, all: readonly Change<Row>[]): void {
  const changes = seenBy(member, all);
  try {
    applyChanges(member.index, changes);
  } catch (firstError) {
    reportError(firstError);
    for (const change of changes) {
      try {
        applyChange(member.index, { ...change, after: undefined });
        applyChange(member.index, { ...change, before: undefined });
      } catch {
        if (!member.skipped) member.onSkip?.();
        if (change.after) (member.skipped ??= new WeakSet()).add(change.after);
      }
    }
  }
}
