import type { Row } from '../subject.ts';
import { button, fill, focusedNear, h } from '../ui/dom.ts';
import { formatNumber } from '../ui/format.ts';
import { kindOf, partsOf, sizeOf, type Step } from '../values/parts.ts';
import { preview, valueElement } from '../values/preview.ts';

const PAGE = 100;
const MOST_CHARACTERS = 2000;

/** Where a part is: `id` by its places, for elements; `label` for people; `path` for writing. */
interface Place {
  readonly id: string;
  readonly label: string;
  readonly path: readonly Step[];
}

/** A row's parts as nested lists. Only what is opened gets elements, a page at a time. */
export function createTree(onEdit: (label: string, path: readonly Step[], value: unknown) => void): {
  element: HTMLElement;
  show(row: Row | undefined, canEdit: boolean): void;
} {
  const element = h('div', { class: 'tree', tabindex: 0, role: 'group', 'aria-label': 'Fields' });
  /** How many parts each opened container shows, by id. */
  const opened = new Map<string, number>();
  let shown: Row | undefined;
  let isEditable = false;

  function draw(): void {
    const focused = focusedNear(element);
    const hadFocus = focused !== element && element.contains(focused);
    fill(element, shown && listOf(shown, { id: 'part', label: '', path: [] }));
    if (hadFocus)
      (element.querySelector<HTMLElement>(`#${focused!.id}`) ?? element).focus({ preventScroll: true });
  }

  function reveal(id: string, parts: number): void {
    if (parts > 0) opened.set(id, parts);
    else opened.delete(id);
    draw();
  }

  function listOf(value: unknown, place: Place): HTMLElement {
    const most = opened.get(place.id) ?? PAGE;
    const kind = kindOf(value);
    const items = partsOf(value, most).map(([step, part], at) => {
      const name =
        kind === 'object' ? (step as string) || '""' : kind === 'map' ? preview(step, 40) : String(at);
      const label =
        kind !== 'object' ? `${place.label}[${name}]` : place.label ? `${place.label}.${name}` : name;
      return itemOf(name, part, { id: `${place.id}-${at}`, label, path: [...place.path, step] });
    });
    const rest = sizeOf(value) - items.length;
    const more = (): void => reveal(place.id, most + PAGE);
    return h(
      'ul',
      {},
      ...items,
      rest > 0 &&
        h(
          'li',
          {},
          button(`Show more of ${formatNumber(rest)}`, more, { id: `${place.id}-more`, class: 'link' }),
        ),
    );
  }

  function itemOf(name: string, value: unknown, place: Place): HTMLElement {
    const { id, label, path } = place;
    const hasParts = sizeOf(value) > 0;
    const isOpen = hasParts && opened.has(id);
    const toggle = (): void => reveal(id, isOpen ? 0 : PAGE);
    const line = h(
      'div',
      'line',
      hasParts
        ? button(name, toggle, { id, class: 'key', 'aria-expanded': String(isOpen) })
        : h('span', 'key', name),
      valueElement(value, typeof value === 'string' ? MOST_CHARACTERS : isOpen ? 0 : 80),
      isEditable &&
        button('Edit', () => onEdit(label, path, value), {
          id: `${id}-edit`,
          class: 'link',
          'aria-label': `Edit ${label}`,
        }),
    );
    return h('li', {}, line, isOpen && listOf(value, place));
  }

  return {
    element,
    show(row, canEdit) {
      if (row === shown && canEdit === isEditable) return;
      if (!row) opened.clear();
      shown = row;
      isEditable = canEdit;
      draw();
    },
  };
}
