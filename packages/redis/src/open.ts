import { newId, RowdexError } from 'rowdex';
import type { StorageHost, StoredRow } from 'rowdex/persist';
import { encodeChanges, logEntry } from './codec.ts';
import type { Settings } from './options.ts';
import { type Call, createRows } from './rows.ts';
import type { RunScript } from './run-script.ts';
import { FENCE, MIGRATE, OPEN, SEED } from './scripts.ts';

// The fence only spares a migration from starting over. If it lapses, the log's head still tells.
const FENCE_MS = 60_000;
const FENCE_POLL_MS = 100;
const ATTEMPTS = 5;

/** A store at the host's version. */
export interface Opened {
  storeId: string;
  /** The log's last entry. */
  head: string;
  /** Whether it has never held a row. */
  isNew: boolean;
}

export function outdated(stored: number, own: number): RowdexError {
  const what =
    stored === Infinity ? 'a newer storage format' : `version ${stored} of the data, newer than ${own}`;
  return new RowdexError('OUTDATED', `Redis holds ${what}. Update this process.`);
}

/** Holds off other writers, and gives the log's last entry. Waits for another's migration, but it may have crashed. */
async function raiseFence(call: Call, { timeout }: Settings, host: StorageHost): Promise<string> {
  try {
    for (let waited = 0; ; waited += FENCE_POLL_MS) {
      const head = await call<string | 0>(FENCE, { ms: FENCE_MS, force: waited >= timeout });
      if (head !== 0) return head;
      host.heldUp?.(new RowdexError('STORAGE_BUSY', 'Waiting for another process to migrate the data.'));
      await new Promise(resolve => setTimeout(resolve, FENCE_POLL_MS));
    }
  } finally {
    host.heldUp?.();
  }
}

/** Tries once. It comes to nothing if another process writes or migrates meanwhile. */
async function migrate(run: RunScript, settings: Settings, host: StorageHost, from: number): Promise<void> {
  let overtaken = false;
  const call: Call = async <Output>(script: string, input?: object) => {
    const reply = await run<Output>(script, from, input);
    if ('output' in reply) return reply.output;
    overtaken = true;
    throw new RowdexError('STORAGE_FAILED', 'Another process has migrated the data.');
  };
  // A row that was skipped would be lost when its collection is replaced.
  const refuse = (cause: RowdexError): never => {
    throw new RowdexError('MIGRATION_FAILED', `Storage is unchanged, because of ${cause.message}`, { cause });
  };

  const rows = createRows(call, settings, refuse);

  async function read(collection: string): Promise<StoredRow[]> {
    const chunks: StoredRow[][] = [];
    for await (const chunk of rows.load(collection)) chunks.push(chunk);
    return chunks.flat();
  }

  try {
    const head = await raiseFence(call, settings, host);
    const names = [...(await rows.sizes()).keys()];
    const changes = await encodeChanges(settings, await host.migrate(from, read, names), host.report);
    await call(MIGRATE, { head, changes, version: host.version });
  } catch (error) {
    if (overtaken) return;
    await call(FENCE, { ms: 0 }).catch(() => {});
    throw error;
  }
}

/** Makes the store or brings it to the host's version. */
export async function openStore(run: RunScript, settings: Settings, host: StorageHost): Promise<Opened> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const reply = await run<[string, number]>(OPEN, host.version, { id: newId() });
    if ('output' in reply)
      return { storeId: reply.storeId, head: reply.output[0], isNew: reply.output[1] > 0 };
    if (reply.storedVersion > host.version) throw outdated(reply.storedVersion, host.version);
    await migrate(run, settings, host, reply.storedVersion);
  }
  throw new RowdexError(
    'STORAGE_FAILED',
    'Redis kept changing during the migration. Stop the older processes.',
  );
}

/** `openStore`, which also gives a new store the host's seed. Of those that try at once, the first to finish wins. */
export async function openSeeded(run: RunScript, settings: Settings, host: StorageHost): Promise<Opened> {
  const opened = await openStore(run, settings, host);
  if (!opened.isNew || !host.seed) return opened;
  const changes = await encodeChanges(settings, await host.seed(), host.report);
  if (changes.every(({ writes }) => writes.length === 0)) return opened;
  const reply = await run(SEED, host.version, { changes, entry: logEntry(changes) });
  // Redis may have been emptied or migrated while the seed was made.
  return ('output' in reply ? openStore : openSeeded)(run, settings, host);
}
