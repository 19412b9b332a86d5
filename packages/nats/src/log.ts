import type { StoredMsg } from '@nats-io/jetstream';
import { RowdexError } from 'rowdex';
import { decodeEntry, encodeEntry, type Entry, type RootEntry } from './format.ts';
import { accepts, createLedger, type Ledger, type Logged, record } from './ledger.ts';
import { ignore, missingPart, unpack } from './parts.ts';
import type { Stream } from './stream.ts';

/** Follows the log. Its invariant: the ledger reflects every entry up to the position, and no other. */
export interface Log {
  ledger(): Ledger;
  position(): number;
  /** Reads to the end of the log, as it is now or later. */
  sync(): Promise<void>;
  /** Gives the entry's number. Whether it counts shows after a `sync`. */
  append(entry: Entry): Promise<number>;
  /** Runs a read of pages, and again if a compaction takes one away. */
  read<T>(run: (ledger: Ledger) => Promise<T>): Promise<T>;
}

export interface LogListener {
  accepted(logged: Logged): void;
  /** Some entries will never be seen. */
  skipped(): void;
  report(error: RowdexError): void;
}

type Scanned = Omit<Logged, 'entry'> & { readonly entry: Entry | undefined; readonly stamp: string };
type ScannedRoot = Scanned & Logged<RootEntry>;

const START = { seq: 0, stamp: '' };

function scanned(message: StoredMsg): Scanned {
  const text = message.string();
  const { seq, timestamp, time } = message;
  return { entry: decodeEntry(text), seq, stamp: timestamp, time: time.getTime(), bytes: text.length };
}

/** The root in force, if it is of a later generation than this. */
function newestRoot(messages: readonly Scanned[], generation: number): ScannedRoot | undefined {
  let newest: ScannedRoot | undefined;
  for (const { entry, ...rest } of messages) {
    // One that claims entries after itself was meant for a stream that has been deleted since.
    if (entry?.type !== 'root' || entry.upTo >= rest.seq) continue;
    if (entry.generation > (newest?.entry.generation ?? generation)) newest = { entry, ...rest };
  }
  return newest;
}

/** Tries again for as long as a different part is missing each time. The same one twice is really lost. */
async function despiteCompaction<T>(run: () => Promise<T>, refresh?: () => Promise<void>): Promise<T> {
  for (let last: number | undefined; ; await refresh?.()) {
    try {
      return await run();
    } catch (error) {
      const part = missingPart(error);
      if (part === undefined || part === last) throw error;
      last = part;
    }
  }
}

export function createLog(stream: Stream, listener: LogListener): Log {
  let ledger = createLedger();
  /** The last message read. Its stamp tells it from one that got the same number after the server lost data. */
  let cursor: { readonly seq: number; readonly stamp: string } = START;
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | undefined;

  const append = (entry: Entry): Promise<number> => stream.append('log', encodeEntry(entry));
  const isAnchored = async (): Promise<boolean> =>
    cursor === START || (await stream.get(cursor.seq))?.timestamp === cursor.stamp;

  /** A root is logged before anything is swept for it, so a scan that reaches the end learns what it has missed. */
  async function scan(after: number): Promise<Scanned[]> {
    const messages: Scanned[] = [];
    for (let next; (next = await stream.next(messages.at(-1)?.seq ?? after));) messages.push(scanned(next));
    return messages;
  }

  async function ledgerAt({ entry: { generation, upTo, floor, body }, seq }: ScannedRoot): Promise<Ledger> {
    const { value: root, parts } = await unpack(stream, body);
    return createLedger({ generation, upTo, floor, seq, root, parts });
  }

  async function take({ entry, seq, time, bytes }: Scanned): Promise<void> {
    if (!entry) {
      const message = `Message ${seq} of the NATS stream is not from Rowdex, and was passed over. Let nothing else publish to the stream.`;
      return listener.report(new RowdexError('UNREADABLE', message));
    }
    if (entry.type === 'root') return;
    const body =
      'body' in entry && accepts(ledger, entry, time) ? await unpack(stream, entry.body) : undefined;
    const logged = { entry, seq, time, bytes: bytes + (body?.bytes ?? 0), changes: body?.value };
    record(ledger, logged);
    if (body) listener.accepted(logged);
  }

  /** Starts over if the last message read is gone, and no compaction explains that. */
  async function checkForLoss(): Promise<void> {
    // A new leader may not show the last messages yet. It does once it has acknowledged a later one.
    await append({ type: 'release', by: '' });
    if (await isAnchored()) return;
    const newest = newestRoot(await scan(cursor.seq), ledger.base.generation);
    if (newest && newest.entry.floor > cursor.seq) return;
    [ledger, cursor] = [createLedger(), START];
    listener.skipped();
    const message =
      'The NATS stream lost data, and memory now follows it. To keep data, use file storage and replicas.';
    listener.report(new RowdexError('STORAGE_RESET', message));
  }

  async function advance(): Promise<void> {
    const [messages, anchored] = await Promise.all([scan(cursor.seq), isAnchored()]);
    const newest = newestRoot(messages, ledger.base.generation);
    const { floor = 0, upTo = 0 } = newest?.entry ?? {};
    const lacksParts = ({ entry, seq }: Scanned): boolean =>
      seq <= upTo && !!entry && 'hold' in entry && entry.hold! < floor;

    if (newest && (cursor.seq < floor || messages.some(lacksParts))) {
      ledger = await ledgerAt(newest);
      cursor = messages.find(({ seq }) => seq === upTo) ?? { seq: upTo, stamp: '' };
      listener.skipped();
    } else if (!anchored) {
      await checkForLoss();
      return advance();
    }
    for (const message of messages) {
      if (message.seq <= cursor.seq) continue;
      if (message.seq === newest?.seq && ledger.base.seq !== newest.seq) {
        const rebased = await ledgerAt(newest);
        for (const logged of ledger.tail) if (logged.seq > upTo) record(rebased, logged);
        ledger = rebased;
      }
      await take(message);
      cursor = message;
    }
  }

  /** Callers share the run that starts next. */
  const sync = (): Promise<void> =>
    (waiting ??= running.then(ignore, ignore).then(() => {
      waiting = undefined;
      return (running = despiteCompaction(advance));
    }));

  return {
    ledger: () => ledger,
    position: () => cursor.seq,
    sync,
    append,
    read: run => despiteCompaction(() => run(ledger), sync),
  };
}
