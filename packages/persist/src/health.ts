import { reportError, RowdexError } from 'rowdex';

type Work = 'read' | 'write';

/** What has gone wrong with a storage, and the retries that it calls for. */
export interface Health {
  /** Why the last read failed, until one succeeds. */
  read?: RowdexError | undefined;
  /** The same for writes. */
  write?: RowdexError | undefined;
  /** Why all work has ended, for good. */
  halted?: RowdexError;
  /** Why calls are waiting. */
  hold?: RowdexError | undefined;
  /** The last fault that stopped nothing. */
  notice?: RowdexError;
  /** Runs work. A failure is kept, and `retry` is called with backoff until the same kind of work succeeds. */
  attempt(work: Work, run: () => Promise<void>, retry: () => void): Promise<void>;
  report(error: RowdexError): void;
  heldUp(reason?: RowdexError): void;
  halt(reason: RowdexError): void;
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof RowdexError && error.code === code;
}

/** Why rows cannot load for now, if they cannot. */
export function obstacle({ halted, hold, read }: Health): RowdexError | undefined {
  return halted ?? (hasCode(hold, 'STORAGE_BLOCKED') ? hold : read);
}

export function throwIfHalted({ halted }: Health): void {
  if (halted) throw halted;
}

/** Runs work whose caller decides whether to try again. It fails only with a `RowdexError`. */
export async function once<T>(health: Health, run: () => Promise<T>): Promise<T> {
  throwIfHalted(health);
  try {
    return await run();
  } catch (cause) {
    throwIfHalted(health);
    if (hasCode(cause, 'OUTDATED') || hasCode(cause, 'MIGRATION_FAILED')) health.halt(cause as RowdexError);
    if (cause instanceof RowdexError) throw cause;
    const message = `Storage failed (${cause}). Writes stay queued and are retried.`;
    throw new RowdexError('STORAGE_FAILED', message, { cause });
  }
}

export function createHealth(onChange: () => void, onError: (error: RowdexError) => void): Health {
  const FIRST_RETRY_MS = 100;
  const LAST_RETRY_MS = 10_000;
  const timers: Partial<Record<Work, ReturnType<typeof setTimeout>>> = {};
  const delays = { read: 0, write: 0 };

  function announce(error: RowdexError): void {
    onChange();
    try {
      onError(error);
    } catch (thrown) {
      reportError(thrown);
    }
  }

  const health: Health = {
    report: error => announce((health.notice = error)),
    heldUp(reason) {
      if (health.halted || reason?.code === health.hold?.code) return;
      health.hold = reason;
      if (hasCode(reason, 'STORAGE_BLOCKED')) announce(reason!);
      else onChange();
    },
    halt(reason) {
      health.halted = reason;
      Object.values(timers).forEach(clearTimeout);
      if (reason.code === 'CLOSED') onChange();
      else announce(reason);
    },
    async attempt(work, run, retry) {
      const error = (await once(health, run).catch((thrown: unknown) => thrown)) as RowdexError | undefined;
      clearTimeout(timers[work]);
      delays[work] = health[work] ? Math.min(2 * delays[work], LAST_RETRY_MS) : FIRST_RETRY_MS;
      health[work] = error;
      if (!error) return onChange();
      throwIfHalted(health);
      timers[work] = setTimeout(retry, delays[work]);
      // A storage that never comes back must not keep Node running.
      (timers[work] as { unref?(): void }).unref?.();
      announce(error);
      throw error;
    },
  };
  return health;
}
