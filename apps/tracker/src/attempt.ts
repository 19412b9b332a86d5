import { RowdexError } from 'rowdex';
import { createSignal } from 'solid-js';

/** Runs writes, and holds the reason why the last one was refused. A refused write changes nothing. */
export function createAttempt() {
  const [problem, setProblem] = createSignal('');
  function attempt(write: () => unknown) {
    try {
      write();
      setProblem('');
    } catch (error) {
      if (!(error instanceof RowdexError)) throw error;
      // A schema's own complaints are the cause, and read better than the whole message.
      setProblem(Array.isArray(error.cause) ? error.cause[0].message : error.message);
    }
  }
  return [problem, attempt] as const;
}
