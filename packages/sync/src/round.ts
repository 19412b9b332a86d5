import { equal, type Collection } from 'rowdex';
import { applyResponse, retire, takeBack } from './apply.ts';
import type { Settings } from './options.ts';
import type { Reason, WireRequest, WireResponse } from './protocol.ts';
import type { Entry, Report, State } from './state.ts';
import { post, type Failure } from './transport.ts';
import { divide, enqueueExisting, isDivisible } from './upload.ts';
import { claimEntries, switchUser } from './users.ts';
import { BATCH, toBatch } from './wire.ts';

export interface RoundContext {
  state: State;
  settings: Settings;
  /** Whether the stored state has surely loaded, so that a collection missing from `known` was never synced. */
  isLoaded(): boolean;
}

/** `'again'`: there is more to do at once. */
export type Outcome = 'caught-up' | 'again' | Failure;

const UNREADABLE = {
  code: 'INVALID_VALUE',
  message: 'A file in the commit can no longer be read. Choose it again.',
};
const NOT_UPLOADED = {
  code: 'NOT_UPLOADED',
  message: 'These rows may be old copies from a renamed collection. Write again any that the server lacks.',
};

/** The cursor to continue from, or `null` for a new load. */
export function currentCursor({ heads }: State): string | null {
  return heads.size === 1 ? (heads.all()[0]?.cursor ?? null) : null;
}

/**
 * Returns a function that pushes one batch, pulls one page and stores the answer. Without `caughtUp` it only pulls,
 * and leaves the status as it is.
 */
export function createRound(
  { state, settings, isLoaded }: RoundContext,
  signal: AbortSignal,
  onAnswer: (response: WireResponse) => void,
) {
  const synced = [...state.collections.values()];
  const collections = Object.fromEntries(synced.map(({ name, keyFields = [] }) => [name, keyFields]));
  const position = () => [state.heads.keys(), state.get('user')];
  let batchSize = BATCH.commits;

  function nextEntries(): readonly Entry[] {
    const entries = state.pending().limit(batchSize).all();
    return entries.slice(0, entries.findIndex(isDivisible) + 1 || undefined);
  }

  function rejectUnread(entry: Entry, reason: Reason): void {
    state.write(() => divide(state, entry) || takeBack(state, entry, reason));
  }

  function adopt(fresh: readonly Collection<object>[], { references }: WireResponse): void {
    const entries = enqueueExisting(state, fresh, references ?? []);
    // One that comes as another goes may be that one renamed. Uploaded, its rows would overwrite newer ones.
    if (state.get('listed')?.some(name => !state.collections.has(name))) {
      for (const entry of entries) retire(state, entry, NOT_UPLOADED);
    }
  }

  function recover(failure: Failure, sent: readonly Entry[]): Outcome {
    const { signedIn, status, error } = failure;
    const [first] = sent;
    // One commit may be the cause, and those before it should have their answers.
    if (status === 500) batchSize = 1;
    if (signedIn && signedIn.user !== state.user() && settings.user === undefined) {
      state.write(() => switchUser(state, signedIn.user, signedIn.stamp));
    } else if (status !== 413 || !first) return failure;
    else if (sent.length > 1) batchSize = sent.length >> 1;
    else rejectUnread(first, error);
    return 'again';
  }

  return async function round(timeout: number, caughtUp?: () => Report): Promise<Outcome> {
    state.write(() => claimEntries(state));
    const start = position();
    const asks = state.asks.keys();
    const cursor = currentCursor(state);
    const user = state.user() ?? null;
    const known = state.get('known') ?? [];
    const fresh = synced.filter(({ name }) => !known.includes(name));
    // The first answer tells whose the commits are, and queues the rows that they may depend on.
    const entries = !caughtUp || user === null || fresh.length > 0 ? [] : nextEntries();
    const commits = await toBatch(state, entries);
    const sent = entries.slice(0, commits.length);
    const unreadable = sent.length === 0 && entries[0];
    if (unreadable) {
      if (!signal.aborted) rejectUnread(unreadable, UNREADABLE);
      return 'again';
    }

    const request: WireRequest = { protocol: 1, user, collections, cursor, commits };
    if (fresh.length > 0) request.describe = true;
    const response = await post(settings, request, signal, timeout);
    // Another tab has moved on, so these rows may be older than the ones here. Sending again is safe.
    if (signal.aborted || !equal(start, position())) return 'again';
    if ('state' in response) return recover(response, sent);

    if (caughtUp) batchSize = Math.min(batchSize * 2, BATCH.commits);
    state.write(() => {
      state.set('user', response.user);
      claimEntries(state);
      if (fresh.length > 0 && isLoaded()) adopt(fresh, response);
      state.set('listed', Object.keys(collections));
      state.set('known', [...known, ...fresh.map(({ name }) => name)]);
      applyResponse(state, sent, response);
      if (!caughtUp) return;
      state.set('report', response.more ? { state: 'syncing' } : caughtUp());
      if (!response.more) state.asks.deleteMany(asks);
    });
    onAnswer(response);
    return response.more ? 'again' : 'caught-up';
  };
}
