import { encodeValue } from 'rowdex';
import type { WireResponse } from 'rowdex/sync';
import type { Database, Transaction } from '../database.ts';
import type { Fields } from '../options.ts';
import { readRow } from '../schema/values.ts';
import { isFixed, tablesBehind, type Access } from '../scope/rule.ts';
import { parseSnapshot, readCursor, writeCursor, type Cursor } from './cursor.ts';
import { readByKey, readByUntrustedKey, readInOrder } from './rows.ts';
import { createRuleAt } from './rule-at.ts';
import { advance, wereInScope, type Reader } from './stretch.ts';
import { readStanding, type Standing } from './validity.ts';

/** A client that falls behind by more stretches than this loads again. */
const MAX_STRETCHES = 32;

/** A row that a pushed commit names, whose present state the client needs whether or not it changed. */
export interface NamedRow {
  access: Access;
  /** A JSON array of text. It may not fit the key's columns, even if the commit was accepted. */
  key: string;
}

export interface PullRequest {
  accesses: readonly Access[];
  cursor: string | null;
  named: readonly NamedRow[];
  pageSize: number;
  /** Called when the log is long enough to need indexes. */
  onLongLog(accesses: readonly Access[]): void;
}

export type Pulled = Pick<WireResponse, 'reset' | 'rows' | 'cursor' | 'more' | 'seen'> &
  Pick<Standing, 'hasSpellings'>;

interface PageRows {
  put: Fields[];
  delete: Fields[];
  /** The keys that have been looked up. */
  asked: Set<string>;
}

interface Page {
  rows: Map<Access, PageRows>;
  cursor: Cursor;
  more: boolean;
}

/** Fills a page from the stretches and then from the load. `undefined` if the cursor leads nowhere. */
async function readPage(reader: Reader, start: Cursor, pageSize: number): Promise<Page | undefined> {
  const { tx, accesses, now } = reader;
  const rows = new Map(
    accesses.map((access): [Access, PageRows] => [access, { put: [], delete: [], asked: new Set() }]),
  );
  // Under fixed rules the log names every row that was ever in scope, so stretches can be long. Under subqueries a
  // stretch misses a row that came and went within it, so one must end wherever the client was sent rows.
  const isShifting = !accesses.every(access => isFixed(access.rule));
  let { since, load, stretches = [] } = start;

  async function addKeys(access: Access, keys: readonly string[], from: string): Promise<void> {
    const page = rows.get(access) as PageRows;
    // Parsed and written again, because PostgreSQL spaces its JSON differently.
    const distinct = new Set(keys.map(key => JSON.stringify(JSON.parse(key))));
    for (const key of distinct) page.asked.add(key);
    const { put, gone } = await readByKey(tx, access, [...distinct]);
    const theirs = isShifting && gone.length > 0 ? await wereInScope(reader, access, gone, from) : gone;
    page.put = page.put.concat(put);
    page.delete = page.delete.concat(theirs.map(key => readRow(access.table.key, key)));
  }

  for (let room = pageSize; room > 0;) {
    const [stretch, ...older] = stretches;
    if (since !== now && (isShifting || (!stretch && !load))) {
      if (stretches.length >= MAX_STRETCHES) return undefined;
      stretches = [{ from: since, to: now }, ...stretches];
      since = now;
    } else if (stretch) {
      const step = await advance(reader, stretch, room);
      if (!step) return undefined;
      for (const [access, keys] of step.keys) await addKeys(access, keys, stretch.from);
      stretches = step.rest ? [step.rest, ...older] : older;
      room -= step.size;
    } else if (load) {
      const access = accesses[load.table] as Access;
      const page = rows.get(access) as PageRows;
      const loaded = await readInOrder(tx, access, load.after, room);
      const last = loaded[room - 1];
      if (last) load = { table: load.table, after: access.table.key.map(({ field }) => String(last[field])) };
      else load = load.table + 1 < accesses.length ? { table: load.table + 1 } : undefined;
      page.put = page.put.concat(loaded);
      room -= loaded.length;
    } else return { rows, cursor: { since }, more: false };
  }
  return { rows, cursor: { since, ...(load && { load }), stretches }, more: true };
}

export function encodeFields(row: Fields): Fields {
  for (const field in row) row[field] = encodeValue(row[field]);
  return row;
}

/** Which of the stream's events a page from this snapshot answers. */
export function seenBy(snapshot: string): NonNullable<Pulled['seen']> {
  const { xmax, running } = parseSnapshot(snapshot);
  return { below: Number(xmax), except: running.map(Number) };
}

async function pullIn(tx: Transaction, request: PullRequest): Promise<Pulled | undefined> {
  const { accesses, named, pageSize } = request;
  const sealed = readCursor(request.cursor);
  const standing = await readStanding(tx, tablesBehind(accesses), sealed ? [sealed.witness] : []);
  if (!standing) return undefined;
  const { now, witness, hasSpellings } = standing;
  const fingerprint = standing.fingerprint(accesses);
  const cursor = await sealed?.open(fingerprint);
  const reader = { tx, accesses, now, ruleAt: createRuleAt(tx, now) };
  const continued =
    cursor && standing.continues(cursor, sealed!.witness) && (await readPage(reader, cursor, pageSize));
  const page = continued || ((await readPage(reader, { since: now, load: { table: 0 } }, pageSize)) as Page);

  const rows: [string, WireResponse['rows'][string]][] = [];
  for (const [access, { put, delete: gone, asked }] of page.rows) {
    const unproven = new Set(
      named.filter(row => row.access === access && !asked.has(row.key)).map(row => row.key),
    );
    const all = put.concat(await readByUntrustedKey(tx, access, [...unproven]));
    rows.push([access.table.collection, { put: all.map(encodeFields), delete: gone }]);
  }
  const next = await writeCursor(page.cursor, witness, fingerprint);
  if (standing.isLogLong) request.onLongLog(accesses);
  return {
    reset: !continued,
    rows: Object.fromEntries(rows),
    cursor: next,
    more: page.more,
    seen: seenBy(now),
    hasSpellings,
  };
}

/** One page from the cursor, read in one snapshot. A cursor that cannot be continued begins a new load. */
export async function pull(database: Database, request: PullRequest): Promise<Pulled> {
  for (;;) {
    const page = await database.transaction('read', tx => pullIn(tx, request));
    if (page) return page;
    await database.transaction('write', tx => tx.exec('select rowdex.renew()'));
  }
}
