import { createEffect, createSignal, on, onCleanup } from 'solid-js';
import { ordered, setSlice } from '../store/view.ts';

/** The header is one row high as well. */
export const ROW_HEIGHT = 40;
const SPARE_ROWS = 6;

/** The position of the one row that is in the tab order. */
export const [activeRow, setActiveRow] = createSignal(0);

let table: HTMLElement;

const rowsPerPage = (): number => Math.max(1, Math.floor(table.clientHeight / ROW_HEIGHT) - 1);

function measure(): void {
  const offset = Math.max(0, Math.floor(table.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
  setSlice({ offset, limit: rowsPerPage() + 2 * SPARE_ROWS + 1 });
}

/** Keeps the query's slice equal to what `element` shows, and goes to the top when the query changes. */
export function followScroll(element: HTMLElement): void {
  table = element;
  table.addEventListener('scroll', measure);
  const resizes = new ResizeObserver(measure);
  resizes.observe(table);
  onCleanup(() => resizes.disconnect());
  createEffect(on(ordered, () => scrollToRow(0)));
}

function scrollToRow(position: number): void {
  const top = position * ROW_HEIGHT;
  table.scrollTop = Math.min(top, Math.max(table.scrollTop, top + 2 * ROW_HEIGHT - table.clientHeight));
  measure();
  setActiveRow(position);
}

/** Scrolls to a city, if the filters let it through. `indexOf` is O(log n), wherever the row is. */
export function reveal(id: number): boolean {
  const position = ordered().indexOf(id);
  if (position >= 0) scrollToRow(position);
  return position >= 0;
}

/** Focuses a row's nth button. */
export function focusRow(position: number, button: number): void {
  const last = Number(table.ariaRowCount) - 2;
  if (last < 0) return table.focus();
  scrollToRow(Math.max(0, Math.min(position, last)));
  table
    .querySelector(`[aria-rowindex="${activeRow() + 2}"]`)
    ?.querySelectorAll('button')
    [button]?.focus({ preventScroll: true });
}

/** Arrow keys, Page Up, Page Down, Home and End move between rows and stay in the column. */
export function onRowKeyDown(event: KeyboardEvent & { currentTarget: HTMLElement }, position: number): void {
  const page = rowsPerPage();
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[
    event.key
  ];
  if (!step || !(event.target instanceof HTMLButtonElement)) return;
  event.preventDefault();
  focusRow(position + step, [...event.currentTarget.querySelectorAll('button')].indexOf(event.target));
}
