import type { Persistence } from 'rowdex/persist';
import type { Listed, Subject } from '../subject.ts';
import { button, createProblem, h } from '../ui/dom.ts';
import { createFacts, createTable } from '../ui/facts.ts';
import { formatBytes, formatNumber } from '../ui/format.ts';
import type { Tab } from '../ui/panel.ts';
import { kindOf, partsOf, sizeOf } from '../values/parts.ts';

const SAMPLE = 30;
const MEASURE_MS = 2000;

export function storageTab(subject: Subject, storage: Persistence | undefined): Tab {
  const facts = createFacts('State', 'Unsaved writes', 'Loaded at start');
  const disk = createFacts('Used by this site', 'Quota', 'Safe from eviction');
  const problem = createProblem();
  const sizes = new WeakMap<Listed, number>();
  const table = createTable<Listed>('Collections', listed => listed, [
    { title: 'Collection', text: ({ label }) => label },
    { title: 'In memory', text: ({ collection }) => (storage?.isPartial(collection) ? 'a part' : 'all') },
    { title: 'Rows', class: 'number', text: ({ collection }) => formatNumber(collection.size) },
    { title: 'Their data, roughly', class: 'number', text: listed => formatBytes(sizes.get(listed) ?? 0) },
  ]);
  let measuredAt = -Infinity;
  let refusal: unknown;

  async function measureDisk(): Promise<void> {
    try {
      const [{ usage = 0, quota = 0 }, isSafe] = await Promise.all([
        navigator.storage.estimate(),
        navigator.storage.persisted(),
      ]);
      disk.show(formatBytes(usage), formatBytes(quota), isSafe ? 'yes' : 'no');
    } catch {
      // Browsers tell this only to a secure page.
      disk.show('unknown', 'unknown', 'unknown');
    }
  }

  function save(): void {
    refusal = undefined;
    storage!.flush().catch(error => (refusal = error));
  }

  function refresh(): void {
    const stored = subject.collections().filter(({ writable }) => writable);
    if (performance.now() - measuredAt > MEASURE_MS) {
      measuredAt = performance.now();
      for (const listed of stored) sizes.set(listed, estimateBytes(listed));
      void measureDisk();
    }
    table.show(stored);
    if (!storage) return;
    const { state, pending, loaded, total, error } = storage.status();
    facts.show(
      state,
      formatNumber(pending),
      formatNumber(loaded) + (state === 'loading' ? ` of ${formatNumber(total)}` : ''),
    );
    facts.element.dataset.state = state;
    problem.show(error ?? (pending > 0 ? refusal : undefined));
  }

  const status = storage
    ? h('div', 'status', facts.element, disk.element, button('Save now', save))
    : h('p', 'empty', 'No storage was given. Pass what persist() returned: mountDevtools(db, { storage }).');
  return {
    element: h('div', { class: 'scroll', tabindex: 0 }, status, problem.element, table.element),
    refresh,
    rest: () => void (measuredAt = -Infinity),
  };
}

/** From rows at even steps through the collection. */
function estimateBytes({ collection }: Listed): number {
  const { size } = collection;
  const count = Math.min(size, SAMPLE);
  const rows = Array.from({ length: count }, (_, i) =>
    collection
      .query()
      .offset(Math.floor((i * size) / count))
      .first(),
  );
  return count && (rows.reduce((sum, row) => sum + bytesIn(row), 0) * size) / count;
}

function bytesIn(value: unknown): number {
  const kind = kindOf(value);
  if (kind === 'string') return (value as string).length;
  if (kind === 'binary') return (value as ArrayBuffer).byteLength;
  if (kind === 'blob') return (value as Blob).size;
  const parts = partsOf(value, SAMPLE);
  const sampled = parts.reduce(
    (sum, [step, part]) => sum + bytesIn(part) + (kind === 'map' ? bytesIn(step) : 0),
    0,
  );
  return parts.length > 0 ? (sampled * sizeOf(value)) / parts.length : 8;
}
