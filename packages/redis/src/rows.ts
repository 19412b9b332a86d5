import type { Key, RowdexError } from 'rowdex';
import { decodeKey, encodeKey, type StoredRow } from 'rowdex/persist';
import { decodeName, decodeRow, encodeName, type RawRow } from './codec.ts';
import type { Settings } from './options.ts';
import { COLLECTIONS, GET, OLDEST, RECENT, SCAN } from './scripts.ts';

/** Runs a script at one version of the data. */
export type Call = <Output>(script: string, input?: object) => Promise<Output>;

/** Reads stored rows. */
export interface Rows {
  /** The collections that have rows, and how many. */
  sizes(): Promise<Map<string, number>>;
  get(collection: string, keys: readonly Key[]): Promise<(object | undefined)[]>;
  load(collection: string, recent?: number): AsyncGenerator<StoredRow[]>;
  /** The row written longest ago, if it can be read. */
  oldest(collection: string): Promise<StoredRow | undefined>;
  /** `null` for a row that cannot be read. */
  decode(raw: RawRow): Promise<object | undefined | null>;
}

// Redis serves nobody else while a script runs.
export const ROWS_PER_SCRIPT = 500;

export function createRows(call: Call, settings: Settings, onUnreadable: (error: RowdexError) => void): Rows {
  async function decode(raw: RawRow): Promise<object | undefined | null> {
    return decodeRow(settings, raw).catch((error: RowdexError) => (onUnreadable(error), null));
  }

  async function* byIds(name: string, ids: readonly string[]): AsyncGenerator<RawRow[]> {
    for (let start = 0; start < ids.length; start += ROWS_PER_SCRIPT) {
      yield call<RawRow[]>(GET, { name, ids: ids.slice(start, start + ROWS_PER_SCRIPT) });
    }
  }

  async function* scan(name: string): AsyncGenerator<RawRow[]> {
    // A scan misses no row that stays, but may give one twice.
    const seen = new Set<string>();
    let cursor = '0';
    do {
      const [next, rows] = await call<[string, RawRow[]]>(SCAN, { name, cursor, count: ROWS_PER_SCRIPT });
      yield rows.filter(([, id]) => !seen.has(id) && seen.add(id));
      cursor = next;
    } while (cursor !== '0');
  }

  return {
    decode,
    async sizes() {
      const sizes = await call<[string, number][]>(COLLECTIONS);
      return new Map(
        sizes.filter(([, size]) => size > 0).map(([name, size]) => [decodeName(name), Number(size)]),
      );
    },
    async oldest(collection) {
      const [raw] = await call<RawRow[]>(OLDEST, { name: encodeName(collection) });
      // Nobody asked for this row, so its faults go unreported.
      const row = raw && (await decodeRow(settings, raw).catch(() => undefined));
      return row && { key: decodeKey(raw[1]), row };
    },
    async get(collection, keys) {
      const rows: (object | undefined)[] = [];
      for await (const chunk of byIds(encodeName(collection), keys.map(encodeKey))) {
        for (const raw of chunk) rows.push((await decode(raw)) ?? undefined);
      }
      return rows;
    },
    async *load(collection, recent = Infinity) {
      if (recent === 0) return;
      const name = encodeName(collection);
      const chunks =
        recent < 2 ** 31 ? byIds(name, await call<string[]>(RECENT, { name, count: recent })) : scan(name);
      for await (const chunk of chunks) {
        const rows: StoredRow[] = [];
        for (const raw of chunk) {
          const row = await decode(raw);
          if (row) rows.push({ key: decodeKey(raw[1]), row });
        }
        yield rows;
      }
    },
  };
}
