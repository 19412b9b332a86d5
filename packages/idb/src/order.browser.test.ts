import { newId, RowdexError } from 'rowdex';
import type { Storage } from 'rowdex/persist';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { seededRandom } from '../../persist/test/simulation.ts';
import { numbered, openTab, seed, startTab, type Tab } from '../../persist/test/tab.ts';
import { createOracle } from '../test/oracle.ts';
import { interceptRequests } from '../test/raw.ts';
import type { LogRecord } from './format.ts';
import { indexedDb } from './index.ts';

const FIELDS = ['a', 'b', 'c'];
const ROWS = 5;
const BULK = Array.from({ length: 4100 }, (_, i) => i);

afterEach(() => void vi.restoreAllMocks());

type Trouble = 'none' | 'full' | 'broken' | 'unanswered';

/** Fails writes before they begin, or with `'unanswered'` after they have been stored. */
function troubled(storage: Storage, trouble: () => Trouble): Storage {
  return {
    connect(host) {
      const inner = storage.connect(host);
      return {
        ...inner,
        async write(batch) {
          if (trouble() === 'full') throw new RowdexError('QUOTA_EXCEEDED', 'Injected.');
          if (trouble() !== 'broken') await inner.write(batch);
          if (trouble() !== 'none') throw new Error('injected');
        },
      };
    },
  };
}

/** Lists each batch and each value that reaches the log a second time. */
function watchForRepeats(): string[] {
  const repeats: string[] = [];
  const receipts = new Map<string, number>();
  const values = new Set<unknown>();
  const { add } = IDBObjectStore.prototype;
  onTestFinished(() => void (IDBObjectStore.prototype.add = add));
  IDBObjectStore.prototype.add = function (record) {
    const { writer, id, changes } = record as LogRecord;
    this.transaction.addEventListener('complete', () => {
      if (id <= (receipts.get(writer) ?? 0)) repeats.push(`batch ${id} of ${writer}`);
      receipts.set(writer, id);
      for (const write of changes.flatMap(({ clear, writes }) => (clear ? [] : writes))) {
        const own =
          write.type === 'patch' ? Object.values(write.patch.set) : write.type === 'put' ? [write.key] : [];
        for (const value of own) if (values.size === values.add(value).size) repeats.push(`value ${value}`);
      }
    });
    return add.call(this, record);
  };
  return repeats;
}

const SEEDS = Array.from({ length: Number(import.meta.env.VITE_ORDER_RUNS ?? 10) }, (_, i) => i + 1);

it.each(SEEDS)(
  'keeps one order among tabs, notes, failed writes, bulk writes, trimming and jumping clocks (seed %i)',
  async number => {
    const random = seededRandom(number);
    const chance = seededRandom(-number);
    const pick = (count: number): number => Math.floor(random() * count);
    const name = newId();
    const storage = indexedDb(name);
    await seed(storage, numbered(ROWS, { a: 0, b: 0, c: 0 }));

    const oracle = createOracle();
    const repeats = watchForRepeats();
    const { now } = Date;
    let skew = 0;
    vi.spyOn(Date, 'now').mockImplementation(() => now() + skew);
    let isCalm = true;
    interceptRequests(({ transaction }) => {
      if (isCalm || chance() > 0.02) return;
      if (chance() < 0.5) transaction.abort();
      else queueMicrotask(() => transaction.dispatchEvent(new Event('abort')));
    });

    const fieldsOf = ({ items }: Tab) =>
      new Map(items.all().flatMap(row => FIELDS.map(field => [`${row.id}${field}`, row[field] as number])));
    const troubles = new Map<Tab, Trouble>();
    /** The notes of dead pages that are out of sight for now, as they are for a worker. */
    const hidden = new Map<string, string>();

    function start(flushInterval: number): Tab {
      const tab: Tab = startTab(
        troubled(storage, () => troubles.get(tab) ?? 'none'),
        { flushInterval },
      );
      tab.items.subscribe(() => fieldsOf(tab).forEach((value, field) => oracle.shows(tab, field, value)));
      return tab;
    }

    function commit(tab: Tab): void {
      const { db, items, notes } = tab;
      const roll = random();
      const [id, field] = [pick(ROWS) + 1, FIELDS[pick(3)]!];
      const keys = notes.keys() as number[];
      db.transaction(() => {
        if (roll < 0.65 && items.has(id)) items.update(id, { [field]: oracle.edit(tab, `${id}${field}`) });
        else if (roll < 0.85 || keys.length === 0) notes.insert({ id: oracle.insert(tab) });
        else if (roll < 0.98) {
          const key = keys[pick(keys.length)]!;
          oracle.remove(tab, [key], false);
          notes.delete(key);
        } else {
          oracle.remove(tab, keys, true);
          notes.clear();
        }
        // So many writes skip the log, and trim all of it.
        if (random() < 0.05) db.collection('bulk').deleteMany(BULK);
      });
    }

    async function flush(tab: Tab): Promise<void> {
      const deeds = oracle.unsettled(tab);
      await tab.saved.flush();
      oracle.settle(deeds);
    }

    async function kill(tab: Tab): Promise<void> {
      const before = new Set(Object.keys(localStorage));
      const deeds = oracle.unsettled(tab);
      for (const deed of deeds) deed.noted = true;
      troubles.set(tab, 'broken');
      await tab.saved.close().catch(() => {});
      oracle.settle(deeds);
      const left = Object.keys(localStorage).find(
        key => key.startsWith(`rowdex:"${name}"`) && !before.has(key),
      );
      if (!left || random() < 0.4) return;
      hidden.set(left, localStorage.getItem(left)!);
      localStorage.removeItem(left);
    }

    function showNotes(): void {
      for (const [key, text] of hidden) localStorage.setItem(key, text);
      hidden.clear();
    }

    const intervals = [0, 0, 3_600_000];
    const tabs = intervals.map(start);
    for (let round = 0; round < 5; round++) {
      isCalm = false;
      for (let step = 0; step < 50; step++) {
        const i = pick(tabs.length);
        const tab = tabs[i]!;
        const roll = random();
        if (roll < 0.45) commit(tab);
        else if (roll < 0.62) await flush(tab).catch(() => {});
        else if (roll < 0.68) await tab.saved.refresh().catch(() => {});
        else if (roll < 0.78)
          troubles.set(tab, (['none', 'none', 'full', 'broken', 'unanswered'] as const)[pick(5)]!);
        else if (roll < 0.83) skew = (random() - 0.5) * 1e8;
        else if (roll < 0.89) {
          // Every page leaves a note and lives on, and looks for the others' as it is shown again.
          for (const deed of tabs.flatMap(oracle.unsettled)) deed.noted = true;
          for (const type of ['pagehide', 'pageshow']) dispatchEvent(new Event(type));
        } else if (roll < 0.95) {
          await kill(tab);
          tabs[i] = start(intervals[i]!);
        } else if (roll < 0.97) showNotes();
        else await new Promise(resolve => setTimeout(resolve, pick(30)));
      }

      isCalm = true;
      troubles.clear();
      showNotes();
      // An attempt that began in trouble may still fail.
      for (const tab of tabs) await flush(tab).catch(() => flush(tab));
      const fresh = await openTab(storage);
      expect(oracle.judge(fieldsOf(fresh), new Set(fresh.notes.keys() as number[]))).toEqual([]);
      expect(repeats).toEqual([]);
      for (const tab of tabs) {
        await tab.saved.refresh();
        expect([tab.items.all(), tab.notes.all()]).toEqual([fresh.items.all(), fresh.notes.all()]);
      }
      await fresh.saved.close();
    }
    expect(Object.keys(localStorage).filter(key => key.includes(`rowdex:"${name}"`))).toEqual([]);
  },
);
