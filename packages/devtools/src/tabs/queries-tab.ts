import type { LiveQuery } from 'rowdex';
import type { Listed, Subject } from '../subject.ts';
import { button, fill, h, type Item, keyedList, setText } from '../ui/dom.ts';
import { createFacts } from '../ui/facts.ts';
import { formatCount, formatMs, formatNumber } from '../ui/format.ts';
import type { Tab } from '../ui/panel.ts';

const MEASURES = { examined: 'Most rows examined', ms: 'Most time', runs: 'Most runs' };
const RESERVED =
  /^(case|catch|class|const|default|delete|export|function|import|interface|new|package|return|switch)$/;

export function queriesTab(subject: Subject): Tab {
  const order = h(
    'select',
    { 'aria-label': 'Order' },
    ...Object.entries(MEASURES).map(([value, text]) => h('option', { value }, text)),
  );
  const count = h('span', 'muted count');
  const list = h('ul', { class: 'cards', 'aria-label': 'Live queries' });
  const note = h(
    'p',
    'empty',
    'No query is being watched. Those that watch, createLive, createRows or useLive read appear here.',
  );
  const showQueries = keyedList<LiveQuery>(
    list,
    query => query.id,
    query => createCard(subject.collections().find(({ collection }) => collection === query.collection)!),
  );

  function refresh(): void {
    const measure = order.value as keyof typeof MEASURES;
    const queries = subject.inspection.queries().sort((a, b) => b[measure] - a[measure]);
    showQueries(queries);
    note.hidden = queries.length > 0;
    setText(
      count,
      `${formatCount(queries.length, 'live query', 'live queries')}, with totals since the panel was mounted`,
    );
  }

  order.addEventListener('change', refresh);
  return {
    element: h(
      'div',
      'column',
      h('div', 'tools', order, count),
      h('div', { class: 'scroll', tabindex: 0 }, list, note),
    ),
    refresh,
  };
}

function createCard(listed: Listed): Item<LiveQuery> {
  const text = h('span');
  const facts = createFacts('Plan', 'Rows examined', 'Runs', 'Time', 'Watchers');
  const advice = h('div', 'advice');
  let advised = '';
  return {
    element: h('li', 'query', h('code', {}, h('strong', {}, listed.label), text), facts.element, advice),
    update({ index, sorted, examined, runs, ms, watchers, suggestions, text: written }) {
      setText(text, written.startsWith('[') ? written : `.${written}`);
      const plan = (index ?? 'no index') + (sorted ? ', then a sort' : '');
      facts.show(plan, formatNumber(examined), formatNumber(runs), formatMs(ms), formatNumber(watchers));
      const code = suggestions.map(recipe => `${variableOf(listed)}.index(${recipe});`).join('\n');
      if (code !== advised) fill(advice, ...(code ? adviceFor(code) : []));
      advised = code;
    },
  };
}

/** The likely name of the collection in the app's code. */
function variableOf({ collection: { name }, writable }: Listed): string {
  if (!writable) return 'derived';
  return /^[a-z_$][\w$]*$/i.test(name) && !RESERVED.test(name)
    ? name
    : `db.collection(${JSON.stringify(name)})`;
}

function adviceFor(code: string): HTMLElement[] {
  const text = h('code', {}, code);
  const copier = button('Copy', async () => {
    try {
      await navigator.clipboard.writeText(code);
      setText(copier, 'Copied');
    } catch {
      // A page on plain HTTP has no clipboard.
      text.ownerDocument.getSelection()?.selectAllChildren(text);
      setText(copier, 'Selected');
    }
  });
  copier.addEventListener('blur', () => setText(copier, 'Copy'));
  return [h('span', {}, 'An index would help'), text, copier];
}
