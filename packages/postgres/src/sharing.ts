/** More in one batch would make its task long, and leave the process idle while the database works. */
const BATCH_SIZE = 100;
/** A batch that takes longer than this many milliseconds, as on a dead connection, no longer holds up the next. */
const PATIENCE = 250;

/** Does the item in a batch, or else by `alone`. */
export type Share<Item, Result> = (item: Item, alone: () => Promise<Result>) => Promise<Result>;

/**
 * Lets work that arrives while other work is under way share its round trips. Nothing waits for company.
 *
 * `together` is only a short cut, for the ordinary case: an item for which it has no result is done alone, and so
 * are all if it fails. Every refusal and every error therefore comes from `alone`.
 */
export function createSharing<Item, Result>(
  together: (items: Item[]) => Promise<ReadonlyMap<Item, Result>>,
): Share<Item, Result> {
  const waiting: { item: Item; resolve(result: Result | undefined): void }[] = [];
  let underWay = 0;
  let isDraining = false;

  async function runBatch(batch: typeof waiting): Promise<void> {
    const results = await together(batch.map(({ item }) => item)).catch(() => undefined);
    for (const { item, resolve } of batch) resolve(results?.get(item));
  }

  async function drain(): Promise<void> {
    isDraining = true;
    while (waiting.length > 0) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const overdue = new Promise(resolve => (timer = setTimeout(resolve, PATIENCE)));
      await Promise.race([runBatch(waiting.splice(0, BATCH_SIZE)), overdue]);
      clearTimeout(timer);
    }
    isDraining = false;
  }

  const join = (item: Item) =>
    new Promise<Result | undefined>(resolve => {
      waiting.push({ item, resolve });
      if (!isDraining) void drain();
    });

  return async (item, alone) => {
    try {
      return (underWay++ > 0 && (await join(item))) || (await alone());
    } finally {
      underWay--;
    }
  };
}
