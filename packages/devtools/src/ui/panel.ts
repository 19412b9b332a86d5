import { button, h } from './dom.ts';

/** One page of the panel. */
export interface Tab {
  readonly element: HTMLElement;
  /** Shows the present state. It is called on a timer, so that no rate of commits can make the panel busier. */
  refresh(): void;
  /** Stops all work until the next `refresh`. */
  rest?(): void;
}

export interface Panel {
  readonly element: HTMLElement;
  open(): void;
  close(): void;
}

const REFRESH_MS = 200;
const LEAST_HEIGHT = 180;
const RESIZE_STEP = 40;

/** The frame around the tabs. A tab is made when it is first shown, and only the one in view does any work. */
export function createPanel(isDocked: boolean, makers: Record<string, () => Tab>): Panel {
  const names = Object.keys(makers);
  const made = new Map<string, Tab>();
  let current = names[0]!;
  let timer: ReturnType<typeof setInterval> | undefined;

  const tabs = names.map(name =>
    button(name, () => show(name), { role: 'tab', id: `tab-${name}`, 'aria-controls': 'page' }),
  );
  const list = h('div', { role: 'tablist', 'aria-label': 'Devtools' }, ...tabs);
  const page = h('div', { role: 'tabpanel', id: 'page' });
  const closer = button('×', leave, { class: 'close', 'aria-label': 'Close devtools' });
  const bar = h('div', 'bar', h('span', 'brand', 'Rowdex'), list, closer);
  const frame = h('section', { class: 'panel', 'aria-label': 'Rowdex devtools', hidden: true }, bar, page);
  const launcher = button('Rowdex', enter, { class: 'launcher brand', 'aria-label': 'Open Rowdex devtools' });
  if (isDocked) frame.prepend(createResizer(frame));

  function show(name: string): void {
    if (name !== current) made.get(current)?.rest?.();
    current = name;
    if (!made.has(name)) made.set(name, makers[name]!());
    const tab = made.get(name)!;
    tabs.forEach((each, i) => {
      each.setAttribute('aria-selected', String(names[i] === name));
      each.tabIndex = names[i] === name ? 0 : -1;
    });
    page.setAttribute('aria-labelledby', `tab-${name}`);
    if (page.firstChild !== tab.element) page.replaceChildren(tab.element);
    tab.refresh();
  }

  function setOpen(isOpen: boolean): void {
    frame.hidden = !isOpen;
    launcher.hidden = isOpen;
    clearInterval(timer);
    if (!isOpen) return made.get(current)?.rest?.();
    timer = setInterval(() => frame.ownerDocument.hidden || made.get(current)!.refresh(), REFRESH_MS);
    show(current);
  }

  function enter(): void {
    setOpen(true);
    tabs[names.indexOf(current)]!.focus();
  }

  function leave(): void {
    setOpen(false);
    launcher.focus();
  }

  list.addEventListener('keydown', event => {
    const at = names.indexOf(current);
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    show(names.at(to % names.length)!);
    tabs.at(to % names.length)!.focus();
  });
  frame.addEventListener('keydown', event => {
    // In a text field, Escape belongs to the field.
    if (event.key !== 'Escape' || event.defaultPrevented || (event.target as HTMLInputElement).value) return;
    event.preventDefault();
    leave();
  });

  return {
    element: h('div', { class: `root ${isDocked ? 'docked' : 'inline'}`, lang: 'en' }, launcher, frame),
    open: () => setOpen(true),
    close: () => setOpen(false),
  };
}

/** The top edge, which is dragged or moved with the arrow keys. Its value is the share of the window's height. */
function createResizer(frame: HTMLElement): HTMLElement {
  const edge = h('div', {
    class: 'resizer',
    role: 'separator',
    tabindex: 0,
    'aria-label': 'Height',
    'aria-valuenow': 45,
  });
  const windowHeight = (): number => frame.ownerDocument.defaultView!.innerHeight;
  const resize = (height: number): void => {
    const share = Math.min(Math.max(height, LEAST_HEIGHT) / windowHeight(), 1) * 100;
    frame.style.height = `${share}dvh`;
    edge.setAttribute('aria-valuenow', share.toFixed(0));
  };
  edge.addEventListener('pointerdown', event => edge.setPointerCapture(event.pointerId));
  edge.addEventListener('pointermove', event => {
    if (edge.hasPointerCapture(event.pointerId)) resize(windowHeight() - event.clientY);
  });
  edge.addEventListener('keydown', event => {
    const step = { ArrowUp: RESIZE_STEP, ArrowDown: -RESIZE_STEP }[event.key];
    if (!step) return;
    event.preventDefault();
    resize(frame.offsetHeight + step);
  });
  return edge;
}
