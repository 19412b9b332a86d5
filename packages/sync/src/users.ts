import { createTrigger, watch } from 'rowdex';
import { requestLoad } from './apply.ts';
import { absent, rebase } from './rebase.ts';
import type { Entry, State } from './state.ts';

/** Gives the commits that have no owner yet to the user whose rows they were made on. */
export function claimEntries(state: State): void {
  const user = state.get('user');
  if (user !== undefined && state.unclaimed.count() > 0) state.unclaimed.update({ user });
}

function dropRows(state: State): void {
  state.set('report', { state: 'syncing' });
  requestLoad(state);
  for (const collection of state.collections.values()) collection.clear();
}

/** Removes the rows, and the commits whose owner was never learnt, which the next user would otherwise get. */
export function signOut(state: State, declared: string | undefined): void {
  claimEntries(state);
  state.unclaimed.delete();
  // A declared user stays on record: their other tabs may write on, and the next user must know whose rows those are.
  if (declared === undefined) state.set('user', undefined);
  dropRows(state);
}

/**
 * Hands the collections to another user. The last user's rows go; their outbox and refused commits
 * stay stored, unsent and unseen, until they are back. `stamp` is that of the credentials which proved to be the new
 * user's: commits made under those were theirs all along.
 */
export function switchUser(state: State, user: string, stamp?: Entry['stamp']): void {
  claimEntries(state);
  if (stamp !== undefined) state.outbox.where({ stamp }).update({ user });
  state.set('user', user);
  state.set('earlyWriter', undefined);
  dropRows(state);
  const changes = state
    .pending()
    .all()
    .flatMap(entry => entry.changes);
  for (const [name, collection] of state.collections) {
    const keys = changes.filter(change => change.collection === name).map(change => change.key);
    rebase(state, collection, absent(keys));
  }
}

/** Keeps a tab that was told its user from ever holding the rows of another. */
export interface UserGuard {
  /** Whether another tab has since handed the collections to someone else. Watchable. */
  isDisplaced(): boolean;
  /** Takes that user's rows back out of a commit from storage, before anything has seen them. */
  hideRows(): void;
  /** Joins each local commit. */
  noteWrite(): void;
  stop(): void;
}

export function guardUser(state: State, declared: string | undefined): UserGuard {
  const trigger = createTrigger();
  let entered = false;
  let hid = false;
  const isForeign = () =>
    [state.get('user'), state.get('earlyWriter')].some(user => user !== undefined && user !== state.user());

  // Reserved collections load first, so the last user's rows are dropped before they are ever in memory.
  const stop = watch(
    () => state.get('user'),
    stored => {
      if (entered || stored === undefined) return;
      if (declared !== undefined && isForeign()) state.write(() => switchUser(state, declared));
      entered = true;
      trigger.notify();
    },
  );

  return {
    isDisplaced: () => trigger.read(() => entered) && isForeign(),
    hideRows() {
      hid = true;
      for (const collection of state.collections.values()) collection.accept({ delete: collection.keys() });
    },
    noteWrite() {
      if (!entered && declared !== undefined) state.set('earlyWriter', declared);
    },
    stop() {
      stop();
      // Memory now lacks rows that the cursor counts as pulled.
      if (hid) state.write(() => requestLoad(state));
    },
  };
}
