import { h, type Item, keyedList, setText } from './dom.ts';

/** Terms with values that change. `show` takes the values in the order of the terms. */
export function createFacts(...terms: string[]): { element: HTMLElement; show(...values: string[]): void } {
  const cells = terms.map(() => h('dd'));
  return {
    element: h('dl', 'facts', ...terms.map((term, i) => h('div', {}, h('dt', {}, term), cells[i]))),
    show: (...values) => values.forEach((value, i) => setText(cells[i]!, value)),
  };
}

export interface TableColumn<T> {
  readonly title: string;
  readonly class?: string;
  text(item: T): string;
}

/** A table of texts that change. */
export function createTable<T>(
  label: string,
  keyOf: (item: T) => unknown,
  columns: readonly TableColumn<T>[],
): { element: HTMLElement; show(items: readonly T[]): void } {
  const body = h('tbody');
  const head = h(
    'tr',
    {},
    ...columns.map(column => h('th', { scope: 'col', class: column.class }, column.title)),
  );
  const createRow = (): Item<T> => {
    const cells = columns.map(column => h('td', { class: column.class }));
    return {
      element: h('tr', {}, ...cells),
      update: item => columns.forEach((column, i) => setText(cells[i]!, column.text(item))),
    };
  };
  return {
    element: h('table', { 'aria-label': label }, h('thead', {}, head), body),
    show: keyedList(body, keyOf, createRow),
  };
}
