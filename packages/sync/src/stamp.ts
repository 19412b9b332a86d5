import { isInstance } from 'rowdex';
import type { Settings } from './options.ts';
import type { Entry } from './state.ts';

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
      if (!isInstance(now, Promise)) return now ? stampOf(new Headers(now)) : undefined;
      // An asynchronous function may fetch a token, which a commit should not cause.
      usable = false;
      now.catch(() => {});
    } catch {
      // The next request calls it too, and reports the failure.
    }
    return undefined;
  };
}
