import type { Subject } from '../subject.ts';
import { h } from '../ui/dom.ts';
import { createTable } from '../ui/facts.ts';
import { formatNumber } from '../ui/format.ts';
import type { Tab } from '../ui/panel.ts';

interface Line {
  readonly id: string;
  readonly collection: string;
  readonly name: string;
  readonly queries: number;
}

export function indexesTab(subject: Subject): Tab {
  const table = createTable<Line>('Indexes', line => line.id, [
    { title: 'Collection', text: line => line.collection },
    { title: 'Index', class: 'code', text: line => line.name },
    { title: 'Live queries served', class: 'number', text: line => formatNumber(line.queries) },
  ]);

  function refresh(): void {
    const queries = subject.inspection.queries();
    const lines = subject.collections().flatMap(({ collection, label }) => {
      const plans = queries
        .filter(query => query.collection === collection)
        .map(({ index }) => index?.split(' | ') ?? []);
      const declared = collection.indexes().map(({ name }) => name);
      // Joins and references add indexes of their own, which only a plan names.
      const automatic = [...new Set(plans.flat())].filter(name => name !== 'key' && !declared.includes(name));
      const notes = new Map([
        ['key', ` (${collection.keyFields?.join(', ') ?? 'computed'})`],
        ...automatic.map(name => [name, ', automatic'] as const),
      ]);
      return ['key', ...declared, ...automatic].map((name, at) => ({
        id: `${at} ${label}`,
        collection: label,
        name: name + (notes.get(name) ?? ''),
        queries: plans.filter(plan => plan.includes(name)).length,
      }));
    });
    table.show(lines);
  }

  return { element: h('div', { class: 'scroll', tabindex: 0 }, table.element), refresh };
}
