import {
  afterCommit,
  checkOptions,
  createTrigger,
  expectRows,
  reportError,
  RowdexError,
  type Db,
} from 'rowdex';
import { isLoading, requestLoad, takeBack } from './apply.ts';
import { markCounters } from './counters.ts';
import type { SyncLink } from './link.ts';
import { createMoveMarker } from './moves.ts';
import { invalidOption, readOptions, type Settings, type SyncOptions } from './options.ts';
import { enqueue, syncedChanges } from './outbox.ts';
import type { Reason } from './protocol.ts';
import { createStamper } from './stamp.ts';
import { openState, shownChanges, type Report } from './state.ts';
import { createTab } from './tab.ts';
import { undoHooks } from './undo.ts';
import { until } from './until.ts';
import { guardUser, signOut } from './users.ts';

const DISPLACED = {
  code: 'USER_CHANGED',
  message: 'Another tab has signed in as another user. Reload the page.',
};

const openLinks = /* @__PURE__ */ new WeakMap<Db, Set<Settings>>();

/** Two links with one name would share an outbox, and two on one collection would push each commit twice. */
function register(db: Db, settings: Settings): () => void {
  const links = openLinks.get(db) ?? new Set();
  for (const other of links) {
    const shared = [...other.collections.keys()].find(name => settings.collections.has(name));
    if (shared) throw invalidOption(`${shared} is already synced. Close that link first.`);
    if (other.name === settings.name)
      throw invalidOption('This database has a link. Give the second a `name`.');
  }
  openLinks.set(db, links.add(settings));
  return () => links.delete(settings);
}

/** `persist` declares a marker collection, which shows that it runs even if `storage` was not passed. */
function isSaved(db: Db): boolean {
  let found = false;
  db.extend({ onCollection: ({ name }) => void (found ||= name === '$storage') })();
  return found;
}

/**
 * Keeps collections in step with a server. From this call on, their local commits join an outbox, and the server's
 * changes arrive beneath those that are still pending.
 */
export function sync(db: Db, options: SyncOptions): SyncLink {
  const settings = readOptions(db, options);
  const { storage, user: declared } = settings;
  const unregister = register(db, settings);
  const state = openState(db, settings);
  const stamp = createStamper(settings);
  const guard = guardUser(state, declared);
  const markMoves = createMoveMarker(state);
  const trigger = createTrigger();
  const closing = new AbortController();
  const errors = new WeakMap<Reason, RowdexError>();
  let phase: 'loading' | 'open' | 'closed' = 'loading';

  const phaseNow = () => trigger.read(() => phase);
  const isLoaded = () => (storage ? storage.status().state !== 'failed' : !isSaved(db));
  const tab = createTab({ state, settings, isLoaded }, () => !guard.isDisplaced());

  const discarded = new Set<string>();
  const detach = db.extend({
    ...undoHooks(state, settings, discarded),
    onRekey({ name: collection }, from, to) {
      if (state.collections.has(collection))
        state.rekeys.insert({ id: state.rekeys.size, collection, from, to });
    },
    beforeCommit(commit) {
      const rekeys = state.rekeys.size > 0 ? state.rekeys.all() : [];
      if (rekeys.length > 0) state.rekeys.deleteMany(state.rekeys.keys());
      if (['tab', 'storage'].includes(commit.origin) && guard.isDisplaced()) guard.hideRows();
      const changes = commit.origin === 'local' ? syncedChanges(state, commit) : [];
      if (changes.length === 0) return;
      if (guard.isDisplaced()) throw toError(DISPLACED);
      guard.noteWrite();
      enqueue(state, markCounters(markMoves(changes, rekeys), settings), stamp());
    },
  });

  const expecting = [...state.collections].map(([name, collection]) =>
    expectRows(collection, () => isLoading(state, name)),
  );

  async function start(): Promise<void> {
    await Promise.all(state.reserved.map(collection => storage?.loaded(collection)));
    // A failure shows in the storage's status, and sync works from memory meanwhile.
    await Promise.allSettled(
      [...state.collections.values()].map(collection => storage?.fetchAll(collection)),
    );
    if (phase === 'closed') return;
    if (declared !== undefined && !state.get('user') && isLoaded())
      state.write(() => state.set('user', declared));
    phase = 'open';
    trigger.notify();
    tab.start();
  }

  function toError(reason: Reason): RowdexError {
    // One error per reason, so that an unchanged status stays equal.
    if (!errors.has(reason)) errors.set(reason, new RowdexError(reason.code, reason.message));
    return errors.get(reason) as RowdexError;
  }

  function report(): Report {
    if (phaseNow() === 'closed') return { state: 'closed' };
    if (guard.isDisplaced()) return { state: 'unauthorized', error: DISPLACED };
    if (state.get('paused')) return { state: 'paused' };
    return (phaseNow() === 'open' && state.get('report')) || { state: 'syncing' };
  }

  function throwIfClosed(): void {
    if (phase === 'closed') throw new RowdexError('CLOSED', 'This link is closed. Call sync() again.');
  }

  function control(write: () => void): void {
    throwIfClosed();
    afterCommit(() => state.write(write));
  }

  async function settled({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    await Promise.resolve();
    throwIfClosed();
    const ask = tab.ask();
    // The ask may be answered by a tab that lacks one of these collections, before this one has taken over.
    const isKnown = (name: string) => state.get('known')?.includes(name);
    const isSettled = () =>
      !state.asks.has(ask) &&
      [...state.collections.keys()].every(isKnown) &&
      state.pending().count() === 0 &&
      report().state !== 'syncing';
    await until(isSettled, signal ? AbortSignal.any([signal, closing.signal]) : closing.signal);
    if (state.asks.has(ask)) state.write(() => state.asks.delete(ask));
    throwIfClosed();
    signal?.throwIfAborted();
  }

  function close(clear: boolean | undefined): void {
    if (phase === 'closed') return;
    phase = 'closed';
    guard.stop();
    detach();
    for (const stop of expecting) stop();
    tab.stop();
    if (clear) state.write(() => signOut(state, declared));
    state.release();
    unregister();
    closing.abort();
    trigger.notify();
  }

  // Only a storage that is closed, or that saves another database, fails here.
  start().catch((error: unknown) => {
    close(false);
    reportError(error);
  });

  return {
    settled,
    status() {
      const { state: now, error } = report();
      return {
        state: now,
        pending: state.pending().count(),
        error: error && toError(error),
        user: state.user(),
      };
    },
    pending: () =>
      state
        .pending()
        .all()
        .map(entry => ({ id: entry.id, changes: shownChanges(entry) })),
    discard: id =>
      control(() => {
        const entry = state.pending().where({ id }).first();
        if (!entry) return;
        discarded.add(id);
        afterCommit(() => discarded.delete(id));
        takeBack(state, entry);
        tab.ask();
      }),
    rejected: () =>
      state.rejected
        .where({ user: state.user() ?? null })
        .orderBy('order')
        .all()
        .map(({ id, code, message, changes }) => ({ id, code, message, changes })),
    dismiss: id => control(() => state.rejected.delete(id)),
    pause: () => control(() => state.set('paused', true)),
    resume: () =>
      control(() => {
        state.set('paused', false);
        tab.ask();
      }),
    reload: () => control(() => requestLoad(state)),
    close: (how = {}) =>
      new Promise(resolve => {
        checkOptions('close', how, ['clear']);
        afterCommit(() => resolve(close(how.clear)));
      }),
  };
}
