import { reportError, RowdexError } from 'rowdex';

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 10_000;

type Work = 'read' | 'write';

/** What has gone wrong with a storage, and the retries that it calls for. */
export interface Health {
  /** Runs work. A failure is kept, and retried with backoff, until the same kind of work succeeds. */
  attempt(work: Work, run: () => Promise<void>): Promise<void>;
  /** Runs work whose caller decides whether to try again. */
  once<T>(run: () => Promise<T>): Promise<T>;
  /** Keeps a fault that stops nothing. */
  report(error: RowdexError): void;
  /** Ends all work, for this reason. */
  halt(reason: RowdexError): void;
  throwIfHalted(): void;
  halted(): RowdexError | undefined;
  failure(work: Work): RowdexError | undefined;
  notice(): RowdexError | undefined;
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof RowdexError && error.code === code;
}

export function createHealth(
  retry: (work: Work) => void,
  onChange: () => void,
  onError: (error: RowdexError) => void,
): Health {
  const failures = new Map<
    Work,
    { error: RowdexError; delay: number; timer?: ReturnType<typeof setTimeout> }
  >();
  let halted: RowdexError | undefined;
  let notice: RowdexError | undefined;

  function announce(error: RowdexError): void {
    onChange();
    try {
      onError(error);
    } catch (thrown) {
      reportError(thrown);
    }
  }

  function throwIfHalted(): void {
    if (halted) throw halted;
  }

  function halt(reason: RowdexError): void {
    halted = reason;
    for (const { timer } of failures.values()) clearTimeout(timer);
    if (reason.code === 'CLOSED') onChange();
    else announce(reason);
  }

  async function once<T>(run: () => Promise<T>): Promise<T> {
    throwIfHalted();
    try {
      return await run();
    } catch (cause) {
      if (!halted && (hasCode(cause, 'OUTDATED') || hasCode(cause, 'MIGRATION_FAILED')))
        halt(cause as RowdexError);
      throwIfHalted();
      if (cause instanceof RowdexError) throw cause;
      throw new RowdexError(
        'STORAGE_FAILED',
        `Storage failed (${cause}). Writes stay queued and are retried.`,
        { cause },
      );
    }
  }

  return {
    once,
    halt,
    throwIfHalted,
    halted: () => halted,
    notice: () => notice,
    failure: work => failures.get(work)?.error,
    report: error => announce((notice = error)),
    async attempt(work, run) {
      const error = await once(run).catch((thrown: RowdexError) => thrown);
      const last = failures.get(work);
      clearTimeout(last?.timer);
      if (!error) {
        if (failures.delete(work)) onChange();
        return;
      }
      throwIfHalted();
      const delay = last ? Math.min(last.delay * 2, LAST_RETRY_MS) : FIRST_RETRY_MS;
      const timer = setTimeout(retry, delay, work);
      // A storage that never comes back must not keep Node running.
      (timer as { unref?(): void }).unref?.();
      failures.set(work, { error, delay, timer });
      announce(error);
      throw error;
    },
  };
}
