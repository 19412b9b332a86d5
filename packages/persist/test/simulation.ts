import type { Key } from 'rowdex';
import type { PersistOptions, Storage } from 'rowdex/persist';
import { expect } from 'vitest';
import { type Item, numbered, openTab, startTab, type Tab } from './tab.ts';

/** Numbers from 0 up to 1, the same for the same seed. */
export function seededRandom(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

export interface Simulation {
  storage: Storage;
  random: () => number;
  steps: number;
  /** The chance of each step being a batch of several thousand rows. */
  bulkChance?: number;
  setFaults(on: boolean): void;
}

const WARMUPS: PersistOptions['warmup'][] = [{}, {}, { items: 'lazy' }, { items: { recent: 3 } }];

/**
 * Four tabs write, fetch, evict, flush and restart while storage fails. Each also numbers its commits in a field of
 * its own, in two collections at once, which shows a commit that is lost, torn or undone.
 */
export async function simulate({
  storage,
  random,
  steps,
  bulkChance = 0,
  setFaults,
}: Simulation): Promise<void> {
  const pick = (count: number): number => Math.floor(random() * count);
  const first = await openTab(storage);
  const counters = (tab: Tab) => [tab.notes, tab.db.collection<Item>('mirror')] as const;
  for (const rows of counters(first)) rows.insert({ id: 'count' });
  await first.saved.close();

  const faults: string[] = [];
  const lastCommit = new Map<Tab, number>();
  const confirmed = WARMUPS.map(() => 0);
  const start = (i: number): Tab => {
    const tab = startTab(storage, { warmup: WARMUPS[i], flushInterval: i === 1 ? 3_600_000 : 0 });
    const [notes, mirror] = counters(tab);
    tab.db.subscribe(() => {
      const isTorn = WARMUPS.some(
        (_, writer) => notes.get('count')?.[writer] !== mirror.get('count')?.[writer],
      );
      if (isTorn && tab.saved.status().state === 'ready') faults.push(`tab ${i} saw part of a transaction`);
    });
    return tab;
  };
  const tabs = WARMUPS.map((_, i) => start(i));

  function edit({ items }: Tab, step: number): void {
    const id = pick(12);
    const roll = random();
    if (random() < bulkChance) items.putMany(numbered(4100, { step }));
    else if (roll < 0.02) items.clear();
    else if (roll < 0.04) items.replaceAll([{ id, step }]);
    else if (roll < 0.2) items.delete(id);
    else if (roll < 0.4 || !items.has(id)) items.put({ id, [`f${pick(3)}`]: step });
    else items.update(id, { [`f${pick(3)}`]: step });
  }

  async function flush(i: number): Promise<void> {
    const count = lastCommit.get(tabs[i]!) ?? 0;
    await tabs[i]!.saved.flush();
    confirmed[i] = Math.max(confirmed[i]!, count);
  }

  setFaults(true);
  for (let step = 0; step < steps; step++) {
    const i = pick(tabs.length);
    const tab = tabs[i]!;
    const roll = random();
    let work: Promise<unknown> | undefined;
    if (roll < 0.5) {
      tab.db.transaction(() => {
        edit(tab, step);
        if (!counters(tab).every(rows => rows.has('count'))) return;
        lastCommit.set(tab, step);
        for (const rows of counters(tab)) rows.update('count', { [i]: step });
      });
    } else if (roll < 0.7) work = flush(i);
    else if (roll < 0.8) work = tab.saved.refresh();
    else if (roll < 0.9) work = tab.saved.fetch(tab.items, [pick(12), pick(12)]);
    else if (roll < 0.93) work = tab.saved.snapshot();
    else if (roll < 0.97) {
      if (i >= 2) tab.db.transaction(() => tab.items.accept({ delete: [pick(12)] }), { origin: 'evict' });
    } else {
      await tab.saved.close().catch(() => {});
      tabs[i] = start(i);
    }
    const ended = work?.catch((error: Error) => {
      if (error.name !== 'RowdexError') faults.push(`step ${step} failed with ${error}`);
    });
    if (random() < 0.6) await ended;
  }
  setFaults(false);

  // An attempt that began under faults may still fail.
  for (const i of tabs.keys()) await flush(i).catch(() => flush(i));
  const fresh = start(0);
  await fresh.saved.ready;
  const [count, mirrored] = counters(fresh).map(rows => rows.get('count')!);
  expect(faults).toEqual([]);
  expect(count).toEqual(mirrored);
  for (const [i, tab] of tabs.entries()) {
    await tab.saved.refresh();
    expect(Number(count![i] ?? 0)).toBeGreaterThanOrEqual(confirmed[i]!);
    expect(tab.notes.all()).toEqual(fresh.notes.all());
    const keys: readonly Key[] = (i < 2 ? fresh : tab).items.keys();
    expect(tab.items.all()).toEqual(fresh.items.getMany(keys));
    expect(tab.saved.status()).toMatchObject({ state: 'ready', pending: 0 });
  }
  await Promise.all([fresh, ...tabs].map(tab => tab.saved.close()));
}
