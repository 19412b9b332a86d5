import { createDb } from 'rowdex';
import { type Cache, cache, type CacheOptions } from 'rowdex/cache';
import { onTestFinished, vi } from 'vitest';

export interface User {
  id: number;
  name: string;
  team?: string;
  email?: string;
}

export const user = (id: number, fields: Partial<User> = {}): User => ({ id, name: `user ${id}`, ...fields });

/** A cached collection that is disposed when the test ends. */
export function cachedUsers(options: CacheOptions<User, number> = {}) {
  const db = createDb();
  const users = db.collection<User>('users');
  const cached: Cache<User, number> = cache(users, options);
  onTestFinished(cached.dispose);
  return { db, users, cached };
}

/** Fakes `Date` and `setTimeout` until the test ends, starting at 0. */
export function fakeClock(): void {
  vi.useFakeTimers({ now: 0, toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

/** Resolves once every microtask has run. */
export const settled = (): Promise<void> => new Promise(resolve => setImmediate(resolve));

export interface Call<Args, Answer> {
  args: Args;
  signal: AbortSignal;
  /** Both wait until the cache has dealt with the outcome. */
  resolve(answer: Answer): Promise<void>;
  reject(error: unknown): Promise<void>;
}

/** A remote function whose calls the test answers. Its last argument is the signal. */
export function remote<Args extends unknown[], Answer>() {
  const calls: Call<Args, Answer>[] = [];
  const call = (...all: [...Args, AbortSignal]): Promise<Answer> =>
    new Promise((resolve, reject) => {
      calls.push({
        args: all.slice(0, -1) as Args,
        signal: all.at(-1) as AbortSignal,
        resolve: answer => (resolve(answer), settled()),
        reject: error => (reject(error), settled()),
      });
    });
  /** The call with this number, after giving the cache time to make it. */
  const nth = async (index: number): Promise<Call<Args, Answer>> => {
    await settled();
    const found = calls[index];
    if (!found) throw new Error(`Only ${calls.length} calls were made.`);
    return found;
  };
  return { call, calls, nth };
}

/** The code that a promise rejects with. Attaches at once, so the rejection is never unhandled. */
export const codeOf = (promise: Promise<unknown>): Promise<unknown> =>
  promise.then(
    () => 'no error',
    (error: { code?: unknown }) => error.code,
  );

/** Numbers in [0, 1) that depend on the seed alone. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
