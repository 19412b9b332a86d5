import { watch } from 'rowdex';

const LONGEST_TIMER = 2 ** 31 - 1;

/** Resolves when the watchable condition holds, the signal aborts or the time is up, whichever is first. */
export async function until(holds: () => boolean, signal: AbortSignal, timeout?: number): Promise<void> {
  if (signal.aborted) return;
  let finish!: () => void;
  const finished = new Promise<void>(resolve => (finish = resolve));
  const timer = timeout === undefined ? undefined : setTimeout(finish, Math.min(timeout, LONGEST_TIMER));
  signal.addEventListener('abort', finish);
  const stop = watch(holds, held => held && finish());
  await finished;
  stop();
  clearTimeout(timer);
  signal.removeEventListener('abort', finish);
}
