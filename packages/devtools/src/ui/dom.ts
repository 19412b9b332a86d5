export type Child = Node | string | false | null | undefined;

type Attributes = Record<string, string | number | boolean | undefined>;

/** An element. Strings become text nodes, which is the only way in which data reaches the page. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  const all = typeof attributes === 'string' ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(all))
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? '' : String(value));
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter(child => !!child).map(child => child as Node | string));
}

/** Leaves an equal text alone, so that a selection in it lasts and nothing is laid out again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function button(text: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, text);
  element.addEventListener('click', onClick);
  return element;
}

/** A button for what cannot be taken back. It acts on the second press. */
export function cautiousButton(text: string, onConfirm: () => void): HTMLButtonElement {
  const disarm = (): void => setText(element, text);
  const element = button(
    text,
    () => {
      // Safari does not focus a button on a click, so it would never lose the focus and disarm.
      element.focus();
      if (element.textContent === text) return setText(element, `Really ${text.toLowerCase()}?`);
      disarm();
      onConfirm();
    },
    { class: 'danger' },
  );
  element.addEventListener('blur', disarm);
  return element;
}

/** What has the focus in the tree that this node is in. */
export function focusedNear(node: Node): Element | null {
  return (node.getRootNode() as ShadowRoot).activeElement ?? null;
}

/** A place for an error, which is read out when it appears. */
export function createProblem(): { element: HTMLElement; show(error?: unknown): void } {
  const element = h('p', { class: 'problem', role: 'alert', hidden: true });
  return {
    element,
    show(error) {
      element.hidden = !error;
      setText(element, error ? ((error as Error).message ?? String(error)) : '');
    },
  };
}

/** One child of a list, which can show a later version of its item. */
export interface Item<T> {
  readonly element: Element;
  update?(item: T): void;
}

/** Keeps a parent's children in step with a list. Each keeps its element, and the one with the focus is never moved. */
export function keyedList<T>(
  parent: Element,
  keyOf: (item: T) => unknown,
  create: (item: T) => Item<T>,
): (items: readonly T[]) => void {
  let shown = new Map<unknown, Item<T>>();
  return items => {
    const last = shown;
    shown = new Map(items.map(item => [keyOf(item), last.get(keyOf(item)) ?? create(item)]));
    const focused = focusedNear(parent);
    for (const [key, { element }] of last) {
      if (shown.has(key)) continue;
      if (element.contains(focused)) parent.closest<HTMLElement>('[tabindex]')?.focus();
      element.remove();
    }
    let next = parent.firstElementChild;
    for (const item of items) {
      const own = shown.get(keyOf(item))!;
      own.update?.(item);
      if (own.element === next || own.element.contains(focused)) next = own.element.nextElementSibling;
      else parent.insertBefore(own.element, next);
    }
  };
}
