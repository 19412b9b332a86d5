import type { RowdexError } from 'rowdex';
import type { Line, Page, Root } from './format.ts';
import { type Edits, type Ledger, type Shelf, sumOf, weightOf } from './ledger.ts';
import type { Log } from './log.ts';
import { pageIndex, readLines } from './pages.ts';
import { AT_ONCE, createUpload, inGroups, missingPart, type Upload } from './parts.ts';
import { isFull, type Stream } from './stream.ts';

/**
 * Folds the log into pages. Any process may, and may be killed at any point: pages are never changed, new ones count
 * only once a root names them, and only what the root in force calls garbage is deleted.
 */
export interface Compactor {
  /** Compacts in the background, if the last write of this connection made it due. */
  afterWrite(): void;
  idle(): Promise<void>;
}

const PAGE_BYTES = 32 * 1024;
const LEAST_TAIL = 256 * 1024;
const MOST_TAIL = 4 * 2 ** 20;
// A process that is cut off for longer than this may store its last batch twice.
const RECEIPT_MS = 7 * 24 * 3_600_000;
// The server keeps track of each deleted message after its oldest one, so even an unchanged page moves on in time.
const LEAST_PAGE_AGE = 10_000;

const partsOf = (collections: Root['collections']): number[] =>
  collections.flatMap(([, pages]) => pages.flatMap(page => page.parts));

/** How heavy the log may get. It grows with the data, since scattered writes make a compaction rewrite all of that. */
function tailLimit(stream: Stream, { base }: Ledger): number {
  const bytes = base.root.collections.reduce((sum, [, pages]) => sum + sumOf(pages, 'bytes'), 0);
  return Math.min(Math.max(LEAST_TAIL, bytes / 8), MOST_TAIL, stream.limits().total / 8);
}

function writePages(upload: Upload, lines: Iterable<Line>): Promise<Page[]> {
  const sorted = [...lines].sort((a, b) => (a[0] < b[0] ? -1 : 1));
  const texts = sorted.map(line => JSON.stringify(line));
  // Even shares, or a full page that gains a row would leave a page of one.
  const total = texts.reduce((sum, text) => sum + text.length, 0);
  const share = total / Math.ceil(total / PAGE_BYTES);
  const drafts: { from: string; bytes: number; texts: string[] }[] = [];
  for (const [i, text] of texts.entries()) {
    const last = drafts.at(-1);
    if (last && last.bytes < share && text.length < PAGE_BYTES) {
      last.texts.push(text);
      last.bytes += text.length;
    } else drafts.push({ from: sorted[i]![0], bytes: text.length, texts: [text] });
  }
  return inGroups(drafts, async ({ from, bytes, texts: rows }) => {
    return { from, rows: rows.length, bytes, parts: await upload.split(`[${rows.join()}]`) };
  });
}

/** Rewrites the pages that are edited or old. Neighbours go together, so that small ones merge. */
async function rewrite(
  stream: Stream,
  upload: Upload,
  { pages, edits }: Shelf,
  oldest: number,
): Promise<Page[]> {
  const byPage = Array.from({ length: pages.length || 1 }, (): [string, Edits][] => []);
  for (const edit of edits) byPage[pageIndex(pages, edit[0])]!.push(edit);
  const stays = (i: number): boolean => byPage[i]!.length === 0 && (pages[i]?.parts[0] ?? 0) >= oldest;

  const result: Page[][] = [];
  for (let start = 0, end = 1; start < byPage.length; start = end++) {
    if (stays(start)) {
      result.push(pages.slice(start, end));
      continue;
    }
    while (end < Math.min(byPage.length, start + AT_ONCE) && !stays(end)) end++;
    const lines = await readLines(stream, pages.slice(start, end), byPage.slice(start, end).flat());
    result.push(await writePages(upload, lines.values()));
  }
  return result.flat();
}

/** The root for the ledger as it is when this is called. */
async function fold(stream: Stream, upload: Upload, ledger: Ledger): Promise<Root> {
  const { base, version, clock } = ledger;
  const { time, seq } = ledger.tail.at(-1)!;
  const receipts = [...ledger.receipts].filter(([, receipt]) => receipt.time > time - RECEIPT_MS);
  const holds = [...ledger.holds];
  const shelves = Array.from(ledger.shelves, ([name, { pages, edits }]) => ({
    name,
    pages,
    edits: new Map(edits),
  }));
  const oldest = seq - LEAST_PAGE_AGE - 20 * partsOf(base.root.collections).length;

  const collections: Root['collections'] = [];
  for (const shelf of shelves) {
    const pages = await rewrite(stream, upload, shelf, oldest);
    if (pages.length > 0) collections.push([shelf.name, pages]);
  }
  return { version, clock, receipts, holds, collections };
}

/** Deletes what a root has made garbage, given the last one. */
async function sweep(
  stream: Stream,
  { root, floor, seq }: Ledger['base'],
  last: Ledger['base'],
): Promise<void> {
  const { messages, first_seq: first, last_seq: end } = await stream.state();
  // The stream has been made anew, and these numbers mean nothing there.
  if (end < seq) return;
  const old = partsOf(last.root.collections);
  // A killed process leaves its sweep undone, and a killed server brings deleted messages back. The count tells.
  const hasStrays = messages > old.filter(part => part < last.floor).length + end - last.floor + 1;
  const garbage = new Set([...old, ...last.parts]);
  for (let each = hasStrays ? first : Math.max(first, last.floor); each < floor; each++) garbage.add(each);
  for (const part of partsOf(root.collections)) garbage.delete(part);
  await inGroups([...garbage], stream.remove);
}

export function createCompactor(
  stream: Stream,
  log: Log,
  name: string,
  report: (error: RowdexError) => void,
): Compactor {
  let running = Promise.resolve();

  async function compact(): Promise<void> {
    const ledger = log.ledger();
    const { base, tail, holds } = ledger;
    if (weightOf(ledger) < tailLimit(stream, ledger)) return;

    const generation = base.generation + 1;
    const upTo = tail.at(-1)!.seq;
    // The last entries stay, for processes that are a little behind.
    const keptWeight = weightOf(ledger) - Math.min(LEAST_TAIL, tailLimit(stream, ledger)) / 2;
    const keptFrom = tail.find(({ weight }) => weight >= keptWeight)!.seq;
    const floor = Math.min(keptFrom, ...Array.from(holds.values(), hold => hold.seq));
    const upload = createUpload(stream);
    let seq: number | undefined;
    try {
      const body = await upload.pack(await fold(stream, upload, ledger));
      await log.sync();
      if (log.ledger() === ledger) seq = await log.append({ type: 'root', generation, upTo, floor, body });
    } catch (error) {
      // After any other failure the root may yet arrive.
      if (isFull(error) || missingPart(error)) await upload.discard();
      if (missingPart(error)) await log.sync();
      if (log.ledger() === ledger) throw error;
      return;
    }
    await log.sync();
    const winner = log.ledger().base;
    if (winner.seq === seq) await sweep(stream, winner, base);
    else if (!seq || winner.generation === generation) await upload.discard();
  }

  return {
    afterWrite() {
      // It falls to whoever takes the log past a multiple of the limit: one process as a rule, and another if that fails.
      const ledger = log.ledger();
      const limit = tailLimit(stream, ledger);
      const writes = ledger.tail.filter(({ changes }) => changes);
      const own = writes.findLastIndex(({ entry }) => entry.by === name);
      const [before = 0, after = 0] = [writes[own - 1]?.weight, writes[own]?.weight];
      if (Math.floor(after / limit) === Math.floor(before / limit)) return;
      running = running.then(compact).catch((error: RowdexError) => {
        // An outage shows in the reads and writes that it fails.
        if (error.code !== 'TIMEOUT') report(error);
      });
    },
    idle: () => running,
  };
}
