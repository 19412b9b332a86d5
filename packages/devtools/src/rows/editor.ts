import { button, cautiousButton, createProblem, h } from '../ui/dom.ts';
import { parse } from '../values/parse.ts';
import { print } from '../values/print.ts';

/** One value to edit. `save` and `remove` throw if the collection refuses. */
export interface Editing {
  readonly label: string;
  readonly value: unknown;
  /** Whether the value is only a template, so that it is saved even as it is. */
  readonly isNew?: boolean;
  save(value: unknown): void;
  remove?(): void;
}

/** A text field turns a carriage return into a line feed, and hides or replaces the rest of these. */
const UNTYPABLE = /(?![\n\t])[\p{Cc}\p{Cs}]/u;

/** A form for one value. A string is edited as plain text, and anything else in the notation of `print`. */
export function createEditor(
  editing: Editing,
  onDone: (isSaved: boolean) => void,
): { element: HTMLElement; focus(): void } {
  const { label, value, isNew, save, remove } = editing;
  const kept: unknown[] = [];
  const isText = typeof value === 'string' && !UNTYPABLE.test(value);
  const original = isText ? value : print(value, kept);

  const field = h('textarea', {
    id: 'edited',
    spellcheck: 'false',
    rows: Math.min(original.split('\n').length + 1, 12),
  });
  field.value = original;
  const asText = h('input', { type: 'checkbox', checked: isText });
  const problem = createProblem();

  function attempt(write: () => void): void {
    try {
      write();
    } catch (error) {
      problem.show(error);
      return field.focus();
    }
    onDone(true);
  }

  function submit(): void {
    if (!isNew && field.value === original && asText.checked === isText) return onDone(false);
    attempt(() => save(asText.checked ? field.value : parse(field.value, kept)));
  }

  const element = h(
    'div',
    { class: 'editor', role: 'group', 'aria-label': 'Editor' },
    h('label', { for: 'edited', class: 'code' }, label),
    field,
    problem.element,
    h(
      'div',
      'actions',
      button('Save', submit, { class: 'primary', title: 'Enter saves. Shift+Enter adds a line.' }),
      button('Cancel', () => onDone(false)),
      remove && cautiousButton('Remove', () => attempt(remove)),
      remove && h('label', 'muted', asText, 'Plain text'),
    ),
  );
  element.addEventListener('keydown', event => {
    if (event.isComposing) return;
    if (event.key === 'Escape') onDone(false);
    else if (event.key === 'Enter' && !event.shiftKey && event.target === field) submit();
    else return;
    event.preventDefault();
  });

  return {
    element,
    focus() {
      field.focus();
      if (original.includes('\n')) field.setSelectionRange(0, 0);
      else field.select();
    },
  };
}
