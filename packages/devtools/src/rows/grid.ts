import type { Direction } from 'rowdex';
import type { Row } from '../subject.ts';
import { h, setText } from '../ui/dom.ts';
import { ROW_HEIGHT } from '../ui/styles.ts';
import { kindOf } from '../values/parts.ts';
import { preview } from '../values/preview.ts';
import type { Column } from './columns.ts';

export interface Sort {
  readonly field: string;
  readonly direction: Direction;
}

/** The stretch of a result that is in view. */
export interface Sheet {
  readonly columns: readonly Column[];
  readonly sort: Sort | undefined;
  readonly total: number;
  readonly first: number;
  readonly rows: readonly Row[];
  readonly chosen: Row | undefined;
}

export interface GridEvents {
  /** The window or the cursor has moved, so `show` is due. */
  moved(): void;
  sort(field: string): void;
  choose(row: Row, editedField?: string): void;
}

export interface Grid {
  readonly element: HTMLElement;
  /** Makes room for so many rows, and says which of them are in view. */
  windowOf(total: number): { first: number; count: number };
  show(sheet: Sheet): void;
  rewind(): void;
  /** Scrolls back to the rows that it last showed, which a browser forgets while it is out of the page. */
  restore(): void;
  editAtCursor(): void;
}

/** Browsers cap an element's height, so beyond this a pixel of the scrollbar stands for more than one of the rows. */
const MOST_PIXELS = 8_000_000;
const HEADER = -1;

/** A table that has elements only for the rows in view. It is one stop for Tab, and the arrow keys move a cursor. */
export function createGrid(events: GridEvents): Grid {
  const head = h('div', { role: 'row', class: 'head', 'aria-rowindex': 1 });
  const lines: HTMLElement[] = [];
  const inView = h('div', { class: 'sheet', role: 'rowgroup' }, head);
  const canvas = h('div', { class: 'canvas', role: 'presentation' }, inView);
  const element = h('div', { class: 'grid', role: 'grid', tabindex: 0, 'aria-label': 'Rows' }, canvas);
  const cursor = { row: 0, column: 0 };
  let sheet: Sheet = { columns: [], sort: undefined, total: 0, first: 0, rows: [], chosen: undefined };

  /** How many rows fit whole. */
  const fitting = (): number => Math.max(Math.floor(element.clientHeight / ROW_HEIGHT) - 1, 1);
  const pixelsPerRow = (total: number): number => Math.min(ROW_HEIGHT, MOST_PIXELS / Math.max(total, 1));

  function windowOf(total: number): { first: number; count: number } {
    const count = fitting();
    const hidden = Math.max(total - count, 0);
    inView.style.height = `${element.clientHeight}px`;
    canvas.style.height = `${element.clientHeight + Math.ceil(hidden * pixelsPerRow(total))}px`;
    return { first: Math.min(Math.round(element.scrollTop / pixelsPerRow(total)), hidden), count: count + 1 };
  }

  function show(next: Sheet): void {
    const { columns, sort, total, first, rows, chosen } = next;
    if (columns !== sheet.columns) layOut(columns);
    sheet = next;
    element.setAttribute('aria-rowcount', String(total + 1));
    columns.forEach(({ field }, i) => {
      const order = sort?.field !== field ? 'none' : sort.direction === 'asc' ? 'ascending' : 'descending';
      head.children[i]!.setAttribute('aria-sort', order);
    });
    while (lines.length > rows.length) lines.pop()!.remove();
    rows.forEach((row, i) => {
      lines[i] ??= inView.appendChild(
        h('div', { role: 'row' }, ...columns.map(() => h('div', { role: 'gridcell' }))),
      );
      lines[i].setAttribute('aria-rowindex', String(first + i + 2));
      lines[i].setAttribute('aria-selected', String(row === chosen));
      columns.forEach(({ field }, at) => showCell(lines[i]!.children[at]!, row, field));
    });
    showCursor();
  }

  function layOut(columns: readonly Column[]): void {
    for (const line of lines.splice(0)) line.remove();
    head.hidden = columns.length === 0;
    head.replaceChildren(
      ...columns.map(({ field, isNumeric }) =>
        h('div', { role: 'columnheader', class: isNumeric && 'number' }, field || '""'),
      ),
    );
    const widths = columns.map(({ width }) => width);
    canvas.style.setProperty('--columns', widths.map(width => `${width}px`).join(' '));
    canvas.style.minWidth = `${widths.reduce((sum, width) => sum + width, 0)}px`;
  }

  function showCursor(): void {
    cursor.row = Math.min(cursor.row, Math.max(sheet.total - 1, 0));
    cursor.column = Math.max(Math.min(cursor.column, sheet.columns.length - 1), 0);
    const cell = cellAtCursor();
    element.querySelector('.cursor')?.removeAttribute('id');
    element.querySelector('.cursor')?.classList.remove('cursor');
    if (!cell) return element.removeAttribute('aria-activedescendant');
    // The id names the place, so that a screen reader hears of a move that only scrolls.
    cell.id = `cell-${cursor.row}-${cursor.column}`;
    cell.classList.add('cursor');
    element.setAttribute('aria-activedescendant', cell.id);
  }

  function cellAtCursor(): HTMLElement | undefined {
    const line = cursor.row === HEADER || sheet.total === 0 ? head : lines[cursor.row - sheet.first];
    return line?.children[cursor.column] as HTMLElement | undefined;
  }

  function moveTo(row: number, column: number): void {
    cursor.row = Math.max(Math.min(row, sheet.total - 1), HEADER);
    cursor.column = column;
    const first = Math.min(Math.max(sheet.first, cursor.row - fitting() + 1), Math.max(cursor.row, 0));
    if (first !== sheet.first) element.scrollTop = first * pixelsPerRow(sheet.total);
    events.moved();
    const { offsetLeft = 0, offsetWidth = 0 } = cellAtCursor() ?? {};
    element.scrollLeft = Math.min(
      Math.max(element.scrollLeft, offsetLeft + offsetWidth - element.clientWidth),
      offsetLeft,
    );
  }

  function act(edit: boolean): void {
    const field = sheet.columns[cursor.column]?.field;
    const row = sheet.rows[cursor.row - sheet.first];
    if (field === undefined) return;
    if (cursor.row === HEADER) events.sort(field);
    else if (row) events.choose(row, edit ? field : undefined);
  }

  // A last scroll event may come once the panel has closed.
  element.addEventListener('scroll', () => element.clientHeight > 0 && events.moved());
  element.addEventListener('keydown', event => {
    const { row, column } = cursor;
    const to: Record<string, [number, number]> = {
      ArrowUp: [row - 1, column],
      ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [Math.max(row - fitting(), 0), column],
      PageDown: [row + fitting(), column],
      Home: [0, column],
      End: [sheet.total - 1, column],
    };
    if (event.altKey) return;
    if (Object.hasOwn(to, event.key)) moveTo(...to[event.key]!);
    else if (event.key === 'Enter' || event.key === ' ') act(event.key === 'Enter');
    else return;
    event.preventDefault();
  });
  element.addEventListener('click', event => {
    const cell = (event.target as Element).closest('[role=gridcell], [role=columnheader]');
    if (!cell) return;
    const line = cell.parentElement!;
    cursor.row = line === head ? HEADER : sheet.first + lines.indexOf(line);
    cursor.column = [...line.children].indexOf(cell);
    act(event.detail > 1);
  });

  return {
    element,
    windowOf,
    show,
    restore: () => void (element.scrollTop = sheet.first * pixelsPerRow(sheet.total)),
    editAtCursor: () => act(true),
    rewind() {
      element.scrollTop = 0;
      sheet = { ...sheet, first: 0 };
      cursor.row = Math.min(cursor.row, 0);
    },
  };
}

/** An absent field is an empty cell, so text has quotes only where it would look like one. */
function showCell(cell: Element, row: Row, field: string): void {
  const value = row[field];
  const isPlain = typeof value === 'string' && /\S/.test(value.slice(0, 200));
  setText(cell, !Object.hasOwn(row, field) ? '' : isPlain ? value.slice(0, 200) : preview(value, 60));
  const kind = isPlain ? 'text' : kindOf(value);
  if (cell.className !== kind) cell.className = kind;
}
