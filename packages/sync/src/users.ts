import { requestLoad } from './apply.ts';
import type { Settings } from './options.ts';
import { absent, rebase } from './rebase.ts';
import type { Entry, State } from './state.ts';

/** Gives the commits that have no owner yet to the user whose rows they were made on. */
export function claimEntries(state: State): void {
  const user = state.get('user');
  if (user !== undefined) state.outbox.where({ user: null }).update({ user });
}

/**
 * Hands the collections to another user, or to nobody. The last user's rows go; their outbox and refused commits
 * stay stored, unsent and unseen, until they are back. `stamp` is that of the credentials which proved to be the new
 * user's: commits made under those were theirs all along.
 */
export function switchUser(state: State, user: string | undefined, stamp?: Entry['stamp']): void {
  claimEntries(state);
  if (user !== undefined && stamp !== undefined) state.outbox.where({ stamp }).update({ user });
  state.set('user', user);
  state.set('report', { state: 'syncing' });
  requestLoad(state);
  const changes = state
    .pending()
    .all()
    .flatMap(entry => entry.changes);
  for (const [name, collection] of state.collections) {
    collection.clear();
    const keys = changes.filter(change => change.collection === name).map(change => change.key);
    if (user !== undefined) rebase(state, collection, absent(keys));
  }
}

/** A digest that tells Authorization headers apart, so that no token is stored. */
export function stampOf(headers: Headers): Entry['stamp'] {
  const credentials = headers.get('authorization');
  if (!credentials) return undefined;
  // A polynomial hash, modulo a prime that keeps every step within a double's 53 bits.
  return [...credentials].reduce(
    (digest, character) => (digest * 257 + character.charCodeAt(0)) % (2 ** 44 - 17),
    1,
  );
}

/** Returns a function for the stamp in force now, where `headers` can tell at once. */
export function createStamper({ headers, user }: Settings): () => Entry['stamp'] {
  let usable = user === undefined;
  return () => {
    try {
      const now = usable && (typeof headers === 'function' ? headers() : headers);
      if (!(now instanceof Promise)) return now ? stampOf(new Headers(now)) : undefined;
      // An asynchronous function may fetch a token, which a commit should not cause.
      usable = false;
      now.catch(() => {});
    } catch {
      // The next request calls it too, and reports the failure.
    }
    return undefined;
  };
}
