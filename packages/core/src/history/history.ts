import type { Collection } from '../db/collection.ts';
import { type Commit, type FullCommit, isReserved } from '../db/commit.ts';
import type { Db } from '../db/db.ts';
import type { Extension } from '../db/journal.ts';
import { restore } from '../db/restore.ts';
import type { RowCollection } from '../db/row-collection.ts';
import { checkOptions, describe, RowdexError } from '../errors.ts';
import { beforeListeners } from '../reactive/scheduler.ts';
import { createTrigger } from '../reactive/trigger.ts';
import type { Change } from '../rows/changes.ts';
import { hasPlaceholders, isPartial } from '../rows/partial.ts';
import { equal } from '../values/equal.ts';
import { diffFields, type FieldPatch, patchFields } from '../values/fields.ts';
import type { Key } from '../values/key.ts';

/** The options of `createHistory`. */
export interface HistoryOptions {
  /** How many commits can be undone. 100 unless given. */
  depth?: number;
  /** Joins edits of the same fields of one row into one step if they come within this many milliseconds, as typing does. */
  mergeWithin?: number;
  /** Records these collections only. */
  collections?: readonly { readonly name: string }[];
}

/** Undo and redo of local commits. */
export interface History {
  /**
   * Takes back the last commit, and returns whether it did. If a row is refused, the step stays. A commit that may have
   * deleted rows that were only on disk cannot be taken back, and nor can those before it.
   */
  undo(): boolean;
  redo(): boolean;
  /** Forgets the step that `undo`, or `redo`, would take next: for one that is refused and holds up the rest. */
  skip(which?: 'undo' | 'redo'): void;
  /** Watchable. */
  canUndo(): boolean;
  /** Watchable. */
  canRedo(): boolean;
  /** Forgets every step. */
  clear(): void;
  /** Forgets every step and stops recording. */
  dispose(): void;
}

type Move = readonly [collection: RowCollection<object>, from: Key, to: Key];

type Changes = Commit['changes'];

/** The changes of one or more `commits`, in which each of its `moves` shows as a delete and an insert. */
type Step = Changes & { readonly moves?: readonly Move[]; commits: readonly FullCommit[] };

interface LoneEdit {
  name: string;
  key: Key;
  after: object;
  undo: FieldPatch;
  /** The collection, the key and the fields. */
  target: unknown;
}

/** Records local commits from now on. Undoing an update sets back only the fields that it changed. */
export function createHistory(db: Db, options: HistoryOptions = {}): History {
  checkOptions('createHistory', options, ['depth', 'mergeWithin', 'collections']);
  const { depth = 100, mergeWithin = 0, collections } = options;
  if (!(depth >= 1)) {
    throw new RowdexError('INVALID_OPTION', `A history's depth is ${describe(depth)}. Use 1 or more.`);
  }
  if (!(mergeWithin >= 0)) {
    throw new RowdexError(
      'INVALID_OPTION',
      `mergeWithin is ${describe(mergeWithin)}. Use milliseconds, 0 or more.`,
    );
  }
  const isRecorded = (name: string): boolean =>
    collections?.some(collection => collection.name === name) ?? !isReserved(name);
  const trigger = createTrigger();
  const past: Step[] = [];
  const future: Step[] = [];
  /** During an undo or redo, the stack that its commit goes to. */
  let replayingTo: Step[] | undefined;
  let lastWriteAt = -Infinity;

  /** The rekeys of the open transaction. */
  let moves: Move[] = [];

  /** Those of the database, which only its collections can reach. */
  let extensions: Iterable<Extension> = [];

  /** Undoing a commit that never took effect would change what others have written since. */
  function forgetTakenBack(commit: FullCommit): void {
    for (const extension of extensions) {
      const isTakenBack = extension.takenBackBy?.(commit);
      if (!isTakenBack) continue;
      for (const steps of [past, future]) {
        for (const step of steps.splice(0)) {
          step.commits = step.commits.filter(each => !isTakenBack(each));
          if (step.commits.length > 0) steps.push(step);
        }
      }
      lastWriteAt = -Infinity;
      trigger.notify();
    }
  }

  const stop = db.extend({
    onCollection: collection => void ({ extensions } = (collection as RowCollection<object>).journal),
    onRekey(collection, from, to) {
      // Forgotten when the transaction ends, which it may do without a commit.
      if (moves.length === 0) beforeListeners(() => (moves = []));
      if (isRecorded(collection.name)) moves.push([collection as RowCollection<object>, from, to]);
    },
    onCommit(commit) {
      const { origin, changes, absent, cleared } = commit;
      const target = replayingTo;
      // Listeners run before the undo returns, and what they write is an ordinary step.
      replayingTo = undefined;
      // A step from before the stored rows replaced their placeholders would put a placeholder in a stored row's place.
      const touched = [...changes.keys(), ...absent.keys()].filter(isRecorded);
      if (touched.some(name => hasPlaceholders(db.collection(name)))) return clear();
      if (origin !== 'local') return forgetTakenBack(commit);
      const reached = [...absent.keys(), ...cleared.keys()].filter(isRecorded);
      if (!target && reached.some(name => isPartial(db.collection(name)))) return clear();
      const step = new Map([...changes].filter(([name]) => isRecorded(name)));
      if (step.size === 0) return;
      const joined = !target && Date.now() - lastWriteAt < mergeWithin && joinEdits(past.at(-1), step);
      // Only its first and last, or a step of typing would hold the row as it was at every keystroke.
      const commits = joined ? [past.pop()!.commits[0]!, commit] : [commit];
      (target ?? past).push(Object.assign(joined || Object.assign(step, { moves }), { commits }));
      lastWriteAt = target ? -Infinity : Date.now();
      if (!target) future.length = 0;
      if (past.length > depth) past.shift();
      trigger.notify();
    },
  });

  const replay = (from: Step[], to: Step[]): boolean => {
    if (db.inTransaction) {
      throw new RowdexError(
        'INVALID_TRANSACTION',
        'Undo and redo cannot run in a transaction. Call them after it.',
      );
    }
    const step = from.pop();
    if (!step) return false;
    replayingTo = to;
    try {
      db.transaction(() => {
        step.forEach((changes, name) => takeBack(db.collection<object>(name), changes, extensions));
        step.moves?.toReversed().forEach(announceReturn);
      });
    } catch (error) {
      // Still set only if nothing was committed.
      if (replayingTo) from.push(step);
      throw error;
    } finally {
      replayingTo = undefined;
    }
    trigger.notify();
    return true;
  };

  const clear = (): void => {
    past.length = future.length = 0;
    trigger.notify();
  };

  return {
    undo: () => replay(past, future),
    redo: () => replay(future, past),
    skip(which = 'undo') {
      if (which !== 'undo' && which !== 'redo')
        throw new RowdexError('INVALID_OPTION', `skip was given ${describe(which)}. Use "undo" or "redo".`);
      (which === 'undo' ? past : future).pop();
      lastWriteAt = -Infinity;
      trigger.notify();
    },
    canUndo: () => trigger.read(() => past.length > 0),
    canRedo: () => trigger.read(() => future.length > 0),
    clear,
    dispose() {
      stop();
      clear();
    },
  };
}

/** One step for two, if each only edits the same fields of the same row. */
function joinEdits(earlier: Changes | undefined, later: Changes): Changes | undefined {
  const [first, second] = [earlier, later].map(loneEdit);
  if (!first || !second || !equal(first.target, second.target)) return undefined;
  const { key, after } = second;
  // Built on the later row, so that what another tab changed in between is no part of the step.
  return new Map([[second.name, [{ key, before: patchFields(after, first.undo), after }]]]);
}

function loneEdit(step: Changes | undefined): LoneEdit | undefined {
  if (step?.size !== 1) return undefined;
  const [name, changes] = [...step][0]!;
  const { key, before, after } = changes[0]!;
  if (changes.length > 1 || !before || !after) return undefined;
  const undo = diffFields(after, before);
  return { name, key, after, undo, target: [name, key, [...Object.keys(undo.set), ...undo.unset].sort()] };
}

/** Children that the step does not know of, such as another tab's, must follow a row back to its old key too. */
function announceReturn([collection, from, to]: Move): void {
  if (collection.has(to)) return;
  for (const extension of collection.journal.extensions) extension.onRekey?.(collection, to, from);
}

function takeBack(
  collection: Collection<object>,
  changes: readonly Change[],
  extensions: Iterable<Extension>,
): void {
  const inserted: Key[] = [];
  const restored: object[] = [];
  for (const change of changes) {
    const { key, before, after } = change;
    const current = collection.get(key);
    // An edited row that has since been deleted, or a deleted one that is back, stays so.
    if (!before) inserted.push(key);
    else if (!after && !current) restored.push(before);
    else if (after && current) {
      const row = patchFields(current, diffFields(after, before));
      for (const each of extensions) Object.assign(row, each.undoFields?.(collection, change, current));
      restored.push(row);
    }
  }
  collection.deleteMany(inserted);
  restore(collection, restored);
}
