import { type Component, createSignal, For } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import './tabs.css';

interface Tab {
  name: string;
  badge?: Component;
  panel: Component;
}

/** Only the open panel is mounted, so the others watch nothing. */
export function Tabs(props: { label: string; tabs: Tab[] }) {
  const [open, setOpen] = createSignal(0);

  function onKeyDown(event: KeyboardEvent & { currentTarget: Element }) {
    const last = props.tabs.length - 1;
    const target = { ArrowRight: open() + 1, ArrowLeft: open() + last, Home: 0, End: last }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    setOpen(target % props.tabs.length);
    event.currentTarget.querySelectorAll('button')[open()]?.focus();
  }

  return (
    <section class="card tabs" aria-label={props.label}>
      <div role="tablist" onKeyDown={onKeyDown}>
        <For each={props.tabs}>
          {(tab, index) => (
            <button
              type="button"
              role="tab"
              id={`tab-${index()}`}
              aria-controls="panel"
              aria-selected={index() === open()}
              tabindex={index() === open() ? 0 : -1}
              onClick={() => setOpen(index())}
            >
              {tab.name}
              <Dynamic component={tab.badge} />
            </button>
          )}
        </For>
      </div>
      <div role="tabpanel" id="panel" aria-labelledby={`tab-${open()}`} tabindex="0">
        <Dynamic component={props.tabs[open()]?.panel} />
      </div>
    </section>
  );
}
