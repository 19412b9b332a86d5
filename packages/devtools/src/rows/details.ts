import { type Collection, diffFields, type Key, patchFields } from 'rowdex';
import type { Listed, Row } from '../subject.ts';
import { button, cautiousButton, createProblem, fill, h, setText } from '../ui/dom.ts';
import { kindOf, REMOVED, type Step, withPart } from '../values/parts.ts';
import { preview } from '../values/preview.ts';
import type { Column } from './columns.ts';
import { createEditor, type Editing } from './editor.ts';
import { createTree } from './tree.ts';

export interface Details {
  readonly element: HTMLElement;
  /** Shows a row, or that it is gone. An open editor stays as it is. */
  show(listed: Listed, key: Key, row: Row | undefined): void;
  edit(field: string): void;
  insert(collection: Collection<Row>, columns: readonly Column[]): void;
  close(): void;
}

/** The pane with one row. `onChoose` asks for another row to be shown, or for none. */
export function createDetails(onChoose: (key: Key | undefined) => void): Details {
  let shown: { writable: Collection<Row> | undefined; key: Key; row: Row | undefined } | undefined;

  const tree = createTree(editPart);
  const title = h('h2');
  const problem = createProblem();
  const gone = h('p', 'empty', 'This row is no longer in the collection.');
  const slot = h('div', 'slot');
  const actions = h('span', 'actions', button('Edit row', editRow), cautiousButton('Delete', remove));
  const closer = button('×', leave, { class: 'close', 'aria-label': 'Close row' });
  const element = h('section', { class: 'details', 'aria-label': 'Row', tabindex: -1, hidden: true });
  element.append(h('div', 'tools', title, actions, closer), problem.element, gone, tree.element, slot);

  function close(): void {
    element.hidden = true;
    shown = undefined;
    fill(slot);
    problem.show();
    tree.show(undefined, false);
  }

  function leave(): void {
    close();
    onChoose(undefined);
  }

  function openEditor(editing: Editing, onCancel?: () => void): void {
    const opener = (element.getRootNode() as ShadowRoot).activeElement as HTMLElement | null;
    const editor = createEditor(editing, isSaved => {
      fill(slot);
      if (!isSaved && onCancel) return onCancel();
      onChoose(shown!.key);
      // The tree has been drawn anew, and the button that opened the editor with it.
      const again = opener?.id ? tree.element.querySelector<HTMLElement>(`#${opener.id}`) : opener;
      (again?.isConnected ? again : element).focus();
    });
    fill(slot, editor.element);
    editor.focus();
  }

  /** Every write starts from the row as it is by then, so that what others have changed meanwhile stays. */
  function update(edit: (row: Row) => unknown): void {
    shown!.writable!.update(shown!.key, edit as (row: Row) => Row);
  }

  function editPart(label: string, path: readonly Step[], value: unknown): void {
    const save = (next: unknown): void => update(row => withPart(row, path, next));
    openEditor({ label, value, save, remove: () => save(REMOVED) });
  }

  function editRow(): void {
    const before = shown!.row!;
    const save = (next: unknown): void =>
      update(row => (kindOf(next) === 'object' ? patchFields(row, diffFields(before, next as Row)) : next));
    openEditor({ label: 'Whole row', value: before, save });
  }

  function remove(): void {
    try {
      shown!.writable!.delete(shown!.key);
      leave();
    } catch (error) {
      problem.show(error);
    }
  }

  element.addEventListener('keydown', event => {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    leave();
  });

  return {
    element,
    close,
    show({ writable }, key, row) {
      shown = { writable, key, row };
      element.hidden = false;
      gone.hidden = !!row;
      actions.hidden = !row || !writable;
      setText(title, `Row ${preview(key, 60)}`);
      tree.show(row, !!writable);
    },
    edit(field) {
      const row = shown?.row;
      if (!row || !shown!.writable) return element.focus();
      if (Object.hasOwn(row, field)) return editPart(field, [field], row[field]);
      openEditor({ label: field, value: null, save: next => update(now => ({ ...now, [field]: next })) });
    },
    insert(writable, columns) {
      leave();
      element.hidden = false;
      gone.hidden = actions.hidden = true;
      setText(title, 'New row');
      const fields = columns.filter(({ field }) => !writable.keyFields?.includes(field));
      const value = Object.fromEntries(fields.map(({ field }) => [field, null]));
      const save = (next: unknown): void => {
        const row = writable.insert(next as Row);
        shown = { writable, key: writable.keyOf(row), row };
      };
      openEditor({ label: 'Whole row', value, save, isNew: true }, leave);
    },
  };
}
