import { createTrigger, equal, untracked, watch } from 'rowdex';
import type { Accessor } from 'solid-js';
import { clientMajor, onRetired } from './runtime.ts';

export interface LoadOptions {
  signal?: AbortSignal;
  refresh?: boolean;
}

/** A load in progress or done. None of the accessors suspends or throws. */
export interface Cached<Data> {
  /** Follows the cache. During a reload, and after one that fails, it keeps its last value. */
  readonly data: Accessor<Data | undefined>;
  /** Whether a request that `data` waits for is under way. A stale row's refresh is not one. */
  readonly loading: Accessor<boolean>;
  /** Why the last load failed. */
  readonly error: Accessor<Error | undefined>;
  /** Asks the source again. Resolves when that has ended, either way. */
  refresh(): Promise<void>;
}

/** A key and a query, as the same three calls. */
export interface Target<Data> {
  peek(): Data | undefined;
  load(options: LoadOptions): Promise<Data | undefined>;
  /** Keeps what is on screen from eviction, which would only make it load again. */
  pin(data: Data | undefined): (() => void)[];
}

/** Loads a target, and again whenever the cache loses it, until the owner is disposed. The server only looks. */
export function keepLoaded<Data>(target: Target<Data>, generation: () => number): Cached<Data> {
  const changes = createTrigger();
  let data = untracked(target.peek);
  let isCached = data !== undefined;
  let loading = !isCached;
  let error: Error | undefined;
  let request: AbortController | undefined;
  let unpins: (() => void)[] = [];
  let stopped = !clientMajor();

  function pin(next: (() => void)[]): void {
    const old = unpins;
    unpins = next;
    for (const unpin of old) unpin();
  }

  async function load(refresh: boolean): Promise<void> {
    const previous = request;
    const { signal } = (request = new AbortController());
    const pending = target.load({ signal, refresh });
    // Only now, so that a request which both share goes on.
    previous?.abort();
    try {
      const answer = await pending;
      if (!isCached && !signal.aborted) data = answer;
    } catch (failure) {
      if (!signal.aborted) error = failure as Error;
    }
    if (signal.aborted) return;
    loading = false;
    changes.notify();
  }

  async function reload(refresh: boolean): Promise<void> {
    if (stopped) return;
    loading = true;
    error = undefined;
    const done = load(refresh);
    changes.notify();
    return done;
  }

  if (!stopped) {
    let seen = untracked(generation);
    pin(target.pin(data));
    const stopWatching = watch(
      () => [target.peek(), generation()] as const,
      ([found, current]) => {
        // An empty result, or one still on its way, is not in the cache to be seen leaving it.
        const lost = found === undefined && (isCached || current !== seen);
        isCached = found !== undefined;
        seen = current;
        if (lost) void reload(false);
        if (found === undefined || equal(found, data)) return;
        data = found;
        error = undefined;
        pin(target.pin(found));
        changes.notify();
      },
    );
    onRetired(() => {
      stopped = true;
      stopWatching();
      request?.abort();
      pin([]);
    });
    void load(false);
  }

  return {
    data: () => changes.read(() => data),
    loading: () => changes.read(() => loading),
    error: () => changes.read(() => error),
    refresh: () => reload(true),
  };
}
