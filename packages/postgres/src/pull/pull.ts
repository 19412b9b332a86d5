import { encodeValue } from 'rowdex';
import type { WireResponse } from 'rowdex/sync';
import type { Database, Transaction } from '../database.ts';
import type { Fields } from '../options.ts';
import type { View } from '../scope.ts';
import { readCursor, writeCursor, type Cursor } from './cursor.ts';
import { readLog, type LogEntry } from './log.ts';
import { readByKey, readByUntrustedKey, readInOrder } from './rows.ts';
import { readStanding } from './validity.ts';

/** A row that a pushed commit names, whose present state the client needs whether or not it changed. */
export interface NamedRow {
  view: View;
  /** A JSON array of text. It may not fit the key's columns, even if the commit was accepted. */
  key: string;
}

export interface PullRequest {
  views: readonly View[];
  cursor: string | null;
  named: readonly NamedRow[];
  pageSize: number;
}

interface Page {
  loaded: Map<View, Fields[]>;
  entries: LogEntry[];
  cursor: Cursor;
  more: boolean;
}

/** Fills a page from the load and then from the log. */
async function readPage(
  tx: Transaction,
  { views, pageSize }: PullRequest,
  start: Cursor,
  now: string,
): Promise<Page> {
  const page: Page = { loaded: new Map(), entries: [], cursor: start, more: true };
  let room = pageSize;
  while (room > 0 && page.more) {
    const { since, load } = page.cursor;
    if (load) {
      const view = views[load.table] as View;
      const rows = await readInOrder(tx, view, load.after, room);
      const last = rows[room - 1];
      const next = last
        ? { table: load.table, after: view.table.key.map(({ field }) => String(last[field])) }
        : { table: load.table + 1 };
      page.loaded.set(view, rows);
      page.cursor = next.table < views.length ? { since, load: next } : { since };
      room -= rows.length;
    } else if (since === now) {
      page.cursor = { since };
      page.more = false;
    } else {
      const { entries, cursor } = await readLog(tx, views, page.cursor, now, room);
      page.entries = page.entries.concat(entries);
      page.cursor = cursor;
      room -= entries.length;
    }
  }
  return page;
}

async function readRows(tx: Transaction, view: View, page: Page, named: readonly NamedRow[]) {
  const changed = page.entries.filter(entry => entry.relation === view.table.relation);
  const own = named.filter(row => row.view === view);
  // Parsed and written again, because PostgreSQL spaces its JSON differently.
  const keys = new Set(changed.map(({ key }) => JSON.stringify(JSON.parse(key as string))));
  const unproven = new Set(own.map(row => row.key).filter(key => !keys.has(key)));

  const current = await readByKey(tx, view, [...keys]);
  const put = current.put.concat(
    await readByUntrustedKey(tx, view, [...unproven]),
    page.loaded.get(view) ?? [],
  );
  return { put: put.map(encodeFields), delete: current.delete };
}

function encodeFields(row: Fields): Fields {
  for (const field in row) row[field] = encodeValue(row[field]);
  return row;
}

async function pullIn(tx: Transaction, request: PullRequest) {
  const { views, named } = request;
  const sealed = readCursor(request.cursor);
  const standing = await readStanding(tx, views, sealed?.witness);
  if (!standing) return undefined;
  const { now, witness, fingerprint } = standing;
  const cursor = await sealed?.open(fingerprint);
  const continued =
    cursor && standing.continues(cursor) ? await readPage(tx, request, cursor, now) : undefined;
  const reset = !continued || continued.entries.some(entry => entry.key === null);
  const page = reset ? await readPage(tx, request, { since: now, load: { table: 0 } }, now) : continued;

  const rows: [string, WireResponse['rows'][string]][] = [];
  for (const view of views) rows.push([view.table.collection, await readRows(tx, view, page, named)]);
  return {
    reset,
    rows: Object.fromEntries(rows),
    cursor: await writeCursor(page.cursor, witness, fingerprint),
    more: page.more,
  };
}

/** One page from the cursor, read in one snapshot. A cursor that cannot be continued begins a new load. */
export async function pull(
  database: Database,
  request: PullRequest,
): Promise<Pick<WireResponse, 'reset' | 'rows' | 'cursor' | 'more'>> {
  for (;;) {
    const page = await database.transaction('read', tx => pullIn(tx, request));
    if (page) return page;
    await database.transaction('write', tx => tx.exec('select rowdex.renew()'));
  }
}
