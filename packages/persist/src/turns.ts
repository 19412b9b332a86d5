type Turn = <T>(run: () => Promise<T>) => Promise<T>;

/** The order of storage calls: reads overlap freely, writes go one by one, and `alone` overlaps nothing. */
export interface Turns {
  read: Turn;
  write: Turn;
  alone: Turn;
}

/** For work that nobody awaits, whose failure shows in `status()`. */
export function inBackground(work: Promise<unknown>): Promise<void> {
  const ignore = (): void => {};
  return work.then(ignore, ignore);
}

/** Starts each run when the one before it has ended. A result that nobody awaits is in the background. */
function oneByOne(): Turn {
  let last = Promise.resolve();
  return run => {
    const result = last.then(run);
    last = inBackground(result);
    return result;
  };
}

export function createTurns(): Turns {
  const write = oneByOne();
  let lastAlone = Promise.resolve();
  let reads = lastAlone;
  return {
    write,
    read(run) {
      const result = lastAlone.then(run);
      reads = inBackground(reads.then(() => result));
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

/** Like `oneByOne`, but all the calls made before a run starts share it. */
export function coalesce(run: () => Promise<void>): () => Promise<void> {
  const inTurn = oneByOne();
  let waiting: Promise<void> | undefined;
  return () =>
    (waiting ??= inTurn(() => {
      waiting = undefined;
      return run();
    }));
}
