import { RowdexError } from 'rowdex';
import { type Batch, decodeKey, type StorageHost, type StoredRow } from 'rowdex/persist';
import { type Changes, decodeFields, encodeChanges, type Purpose } from './format.ts';
import { isMigrating, storedId } from './ledger.ts';
import type { Log } from './log.ts';
import { allLines, sizesOf } from './pages.ts';
import { createUpload, fitsEntry, ignore } from './parts.ts';
import { isFull, type Stream } from './stream.ts';

/** Appends to the log. An acknowledgement proves nothing: an entry counts if the ledger shows that it did. */
export interface Writer {
  /** Catches up, and brings the store to the host's version if it is older. */
  upgrade(): Promise<void>;
  /** Stores the host's first rows, if the store has never held any. */
  seed(): Promise<void>;
  write(batch: Batch): Promise<void>;
  /** Whether there is a receipt, and no attempt on its way that it would have to keep out. */
  canDropReceipt(): boolean;
}

const ATTEMPTS = 3;
/** How many timeouts a large batch or a migration has, before others take its process for dead. */
const TIMEOUTS_PER_HOLD = 6;
const WAIT_MS = 100;

export function checkVersion(stored: number, own: number): void {
  if (stored <= own) return;
  const message = `NATS holds version ${stored} of the data, newer than ${own}. Update this process.`;
  throw new RowdexError('OUTDATED', message);
}

/** `onStored` runs after each write that may have counted. */
export function createWriter(
  stream: Stream,
  log: Log,
  host: Pick<StorageHost, 'version' | 'migrate' | 'seed'>,
  by: string,
  timeout: number,
  onStored: () => void,
): Writer {
  let unanswered = 0;
  /** The last batch that was sent. */
  let sent = 0;
  let upgrading: Promise<void> | undefined;

  /** Each further attempt asks for twice as long, in case time ran out on the last. */
  const hold = (version: number, attempt: number, migrating?: boolean): Promise<number> =>
    log.append({ type: 'hold', by, version, ms: timeout * TIMEOUTS_PER_HOLD * 2 ** attempt, migrating });

  async function send(purpose: Purpose, version: number, changes: Changes, held?: number): Promise<void> {
    const upload = createUpload(stream);
    try {
      const body = await upload.pack(changes);
      unanswered++;
      await log.append({ ...purpose, by, version, hold: held, body });
      unanswered--;
    } catch (error) {
      // After any other failure the entry may yet arrive.
      if (isFull(error)) await upload.discard();
      throw error;
    }
    await log.sync();
  }

  async function readAll(collection: string): Promise<StoredRow[]> {
    const rows: StoredRow[] = [];
    for await (const lines of allLines(stream, log.read, collection)) {
      for (const [key, , fields] of lines) rows.push({ key: decodeKey(key), row: decodeFields(fields) });
    }
    return rows;
  }

  /** Gives an earlier migration some time, but its process may be dead. */
  async function awaitTurn(held: number): Promise<void> {
    await log.sync();
    for (let waited = 0; waited < timeout; waited += WAIT_MS) {
      if (![...log.ledger().holds.values()].some(({ seq, migrating }) => migrating && seq < held)) return;
      await new Promise(resolve => setTimeout(resolve, WAIT_MS));
      await log.sync();
    }
  }

  /** If several processes run the steps, the first to finish changes the version, which voids the others. */
  async function migrate(version: number, attempt: number): Promise<void> {
    const purpose: Purpose = { type: 'migration', to: host.version };
    if (version === 0) return send(purpose, version, []);
    const held = await hold(version, attempt, true);
    try {
      await awaitTurn(held);
      if (log.ledger().holds.get(by)?.seq !== held) return;
      const changes = await encodeChanges(
        await host.migrate(version, readAll, [...sizesOf(log.ledger()).keys()]),
      );
      await send(purpose, version, changes, held);
    } catch (error) {
      // A step may have failed on rows that another process had migrated already.
      if (log.ledger().version !== version) return;
      await log.append({ type: 'release', by }).catch(ignore);
      throw error;
    }
  }

  async function upgrade(): Promise<void> {
    for (let attempt = 0; log.ledger().version < host.version; attempt++) {
      if (attempt === ATTEMPTS) {
        throw new RowdexError(
          'STORAGE_FAILED',
          'The NATS stream kept changing during the migration. Stop the older processes.',
        );
      }
      await migrate(log.ledger().version, attempt);
      onStored();
    }
    checkVersion(log.ledger().version, host.version);
  }

  const upgradeOnce = (): Promise<void> => (upgrading ??= upgrade().finally(() => (upgrading = undefined)));

  async function sendUntil(isStored: () => boolean, purpose: Purpose, changes: Changes): Promise<void> {
    for (let attempt = 0; !isStored(); attempt++) {
      await upgradeOnce();
      if (attempt === ATTEMPTS || (attempt > 0 && isMigrating(log.ledger(), 0))) {
        const message =
          'NATS did not take a batch, because a newer version is migrating the data or the upload was too slow. Writes are retried, but none of this version is stored once a migration is.';
        throw new RowdexError('STORAGE_FAILED', message);
      }
      const fits = fitsEntry(stream, JSON.stringify({ value: changes }));
      await send(purpose, host.version, changes, fits ? undefined : await hold(host.version, attempt));
    }
    onStored();
  }

  return {
    upgrade: () => log.sync().then(upgradeOnce),
    async seed() {
      if (!host.seed || log.ledger().clock > 0) return;
      const changes = await encodeChanges(await host.seed());
      if (changes.every(({ writes }) => writes.length === 0)) return;
      await sendUntil(() => log.ledger().clock > 0, { type: 'seed' }, changes);
    },
    async write({ id, after = id - 1, changes }) {
      // An attempt has failed, but may have been stored.
      if (sent > after) await log.sync();
      sent = id;
      const isStored = (): boolean => storedId(log.ledger(), by) > after;
      await sendUntil(isStored, { type: 'batch', id, after }, await encodeChanges(changes));
      const stored = storedId(log.ledger(), by);
      if (stored >= id) return;
      const message = 'NATS has stored an earlier attempt after all. The rest is retried.';
      throw Object.assign(new RowdexError('STORAGE_FAILED', message), { stored });
    },
    canDropReceipt: () => sent > 0 && unanswered === 0,
  };
}
