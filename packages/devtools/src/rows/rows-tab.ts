import type { Key, ReadonlyQuery } from 'rowdex';
import type { Listed, Row, Subject } from '../subject.ts';
import { button, createProblem, h, keyedList, setText } from '../ui/dom.ts';
import { formatCount, formatNumber } from '../ui/format.ts';
import type { Tab } from '../ui/panel.ts';
import { type Column, withColumnsOf } from './columns.ts';
import { createDetails } from './details.ts';
import { filtersOf } from './filter.ts';
import { createGrid, type Sort } from './grid.ts';

/** Each new filter may scan, so it waits for a pause in the typing. */
const TYPING_MS = 150;

/** What is being looked at. The query is kept, because a watcher knows a predicate by its identity. */
interface Browsing {
  readonly listed: Listed;
  columns: readonly Column[];
  filtered: ReadonlyQuery<Row>;
  sort: Sort | undefined;
  chosen: Key | undefined;
}

export function rowsTab(subject: Subject): Tab {
  const reading = subject.createReading();
  let browsing: Browsing | undefined;
  let typing: ReturnType<typeof setTimeout> | undefined;
  /** 0 while the tab is out of view. */
  let drawnHeight = 0;

  const grid = createGrid({ moved: redraw, sort: sortBy, choose });
  const details = createDetails(key => {
    browsing!.chosen = key;
    redraw();
    if (key === undefined) grid.element.focus();
  });
  const filter = h('input', {
    type: 'search',
    'aria-label': 'Filter rows',
    placeholder: 'Filter: words, or field > value',
    spellcheck: 'false',
  });
  const count = h('span', 'muted count');
  const adder = button('New row', () => details.insert(browsing!.listed.writable!, browsing!.columns));
  const problem = createProblem();
  const note = h('p', 'empty');
  const list = h('ul', { class: 'collections', 'aria-label': 'Collections' });
  const table = h(
    'div',
    'browser',
    h('div', 'tools', filter, count, adder),
    problem.element,
    grid.element,
    note,
  );

  const showCollections = keyedList<Listed>(
    list,
    listed => listed,
    listed => {
      const size = h('span', 'muted');
      const choice = button('', () => browse(listed), {
        class: listed.writable ? undefined : 'derived',
        title: listed.label,
      });
      choice.append(h('span', 'name', listed.label), ' ', size);
      return {
        element: h('li', {}, choice),
        update() {
          setText(size, formatNumber(listed.collection.size));
          choice.setAttribute('aria-current', String(listed === browsing?.listed));
        },
      };
    },
  );

  function browse(listed: Listed | undefined): void {
    browsing = listed && {
      listed,
      columns: [],
      filtered: listed.collection.query(),
      sort: undefined,
      chosen: undefined,
    };
    filter.value = '';
    details.close();
    grid.rewind();
    reading.rest();
    refresh();
  }

  function applyFilter(): void {
    clearTimeout(typing);
    typing = undefined;
    if (!browsing) return;
    const filters = filtersOf(
      filter.value,
      browsing.columns.map(({ field }) => field),
    );
    browsing.filtered = filters.reduce<ReadonlyQuery<Row>>(
      (query, each) => query.where(each),
      browsing.listed.collection.query(),
    );
    grid.rewind();
  }

  function sortBy(field: string): void {
    const direction = browsing!.sort?.field === field ? browsing!.sort.direction : undefined;
    browsing!.sort =
      direction === 'desc' || !field ? undefined : { field, direction: direction ? 'desc' : 'asc' };
    grid.rewind();
    redraw();
  }

  function choose(row: Row, editedField?: string): void {
    browsing!.chosen = browsing!.listed.collection.keyOf(row);
    details.close();
    redraw();
    if (editedField !== undefined) details.edit(editedField);
  }

  function redraw(): void {
    reading.run(draw, true);
  }

  function draw(): void {
    drawnHeight = grid.element.clientHeight;
    adder.hidden = !browsing?.listed.writable;
    if (!browsing) {
      grid.show({ columns: [], sort: undefined, total: 0, first: 0, rows: [], chosen: undefined });
      setText(count, '');
      return setText(note, 'This database has no collections yet.');
    }
    try {
      drawRows(browsing);
      problem.show();
    } catch (error) {
      problem.show(error);
    }
  }

  function drawRows(now: Browsing): void {
    const { listed, filtered, sort } = now;
    const { collection } = listed;
    const query = sort ? filtered.orderBy(sort.field, sort.direction) : filtered;
    const { size } = collection;
    const total = filtered === collection.query() ? size : query.count();
    const { first, count: wanted } = grid.windowOf(total);
    const rows = query.offset(first).limit(wanted).all();
    const chosen = collection.get(now.chosen);
    now.columns = withColumnsOf(now.columns, rows, collection.keyFields);
    grid.show({ columns: now.columns, sort, total, first, rows, chosen });
    if (now.chosen !== undefined) details.show(listed, now.chosen, chosen);
    setText(
      count,
      (total < size ? `${formatNumber(total)} of ` : '') +
        formatCount(size, 'row') +
        (listed.writable ? '' : ', derived'),
    );
    setText(note, total > 0 ? '' : size > 0 ? 'No row matches.' : 'This collection has no rows.');
  }

  function refresh(): void {
    const all = subject.collections();
    if (browsing ? !all.includes(browsing.listed) : all.length > 0) return browse(all[0]);
    showCollections(all);
    if (drawnHeight === 0) grid.restore();
    reading.run(draw, grid.element.clientHeight !== drawnHeight);
  }

  filter.addEventListener('input', () => {
    clearTimeout(typing);
    typing = setTimeout(() => (applyFilter(), redraw()), TYPING_MS);
  });

  // The first click of a double one opens the row, whose pane may then lie under the second.
  const element = h('div', 'rows', list, table, details.element);
  let wasInGrid = false;
  const onClick = (event: MouseEvent): void => {
    const isStolen = wasInGrid && event.detail === 2 && details.element.contains(event.target as Node);
    wasInGrid = grid.element.contains(event.target as Node);
    if (!isStolen) return;
    event.stopPropagation();
    grid.editAtCursor();
  };
  element.addEventListener('click', onClick, { capture: true });

  return {
    element,
    refresh,
    rest() {
      if (typing) applyFilter();
      drawnHeight = 0;
      reading.rest();
    },
  };
}
