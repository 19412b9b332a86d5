type Turn = <T>(run: () => Promise<T>) => Promise<T>;

/** The order of storage calls: reads overlap freely, writes go one by one, and `alone` overlaps nothing. */
export interface Turns {
  read: Turn;
  write: Turn;
  alone: Turn;
}

const ignore = (): void => {};

/** For work that nobody awaits, whose failure shows in `status()`. */
export function inBackground(work: Promise<unknown>): Promise<void> {
  return work.then(ignore, ignore);
}

export function createTurns(): Turns {
  let lastWrite = Promise.resolve();
  let lastAlone = lastWrite;
  let reads = lastWrite;

  const write: Turn = run => {
    const result = lastWrite.then(run);
    lastWrite = inBackground(result);
    return result;
  };
  return {
    write,
    read(run) {
      const result = lastAlone.then(run);
      reads = Promise.allSettled([reads, result]).then(ignore);
      return result;
    },
    alone(run) {
      // Joins the writes only once the reads are over, so that a long load holds up no write.
      const result = reads.then(() => write(run));
      reads = lastAlone = inBackground(result);
      return result;
    },
  };
}

/** Shares one run among all the calls made before it starts, which is when the run before it has ended. */
export function coalesce(run: () => Promise<void>): () => Promise<void> {
  let previous = Promise.resolve();
  let waiting: Promise<void> | undefined;
  return () => {
    if (!waiting) {
      waiting = previous.then(() => {
        waiting = undefined;
        return run();
      });
      previous = inBackground(waiting);
    }
    return waiting;
  };
}
