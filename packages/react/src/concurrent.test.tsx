import * as React from 'react';
import { type ReactNode, startTransition, Suspense, useLayoutEffect } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { useLive } from 'rowdex/react';
import { describe, expect, test, vi } from 'vitest';
import { openObservers } from '../../solid/test/count-observers.ts';
import { checkEachTest, createGate, createTasks, mount, roots, write } from '../test/mount.tsx';

vi.mock('rowdex', async original => {
  const { countingObservers } = await import('../../solid/test/count-observers.ts');
  return countingObservers(await original());
});
checkEachTest();

function setUp() {
  const store = createTasks();
  const gate = createGate();
  const List = ({ list }: { list: string }) => useLive(() => store.titles(list), [list]);
  const Wait = () => void gate.pass();
  const page = (list: string, waits = false) => (
    <Suspense fallback="Wait">
      <p>
        <List list={list} />
      </p>
      {waits && <Wait />}
    </Suspense>
  );
  return { ...store, gate, List, page };
}

/** Uses up React's slice of time, so that it yields to the browser at its next chance. */
function Slow({ onRender }: { onRender?: () => void }) {
  onRender?.();
  for (const end = performance.now() + 10; performance.now() < end;);
  return null;
}

test.each(['before', 'after'])(
  'paints no stale frame for a write in a layout effect %s its own',
  async place => {
    const { tasks, List } = setUp();
    const Writer = () => void useLayoutEffect(() => void tasks.delete(1), []);
    const parts = [<Writer key="writer" />, <Slow key="slow" />, <List key="list" list="home" />];
    const { root, shows, frames } = mount();
    root.render(place === 'before' ? parts : parts.reverse());
    await shows('Sweep');
    expect(frames).toEqual(['Sweep']);
  },
);

describe('in a transition', () => {
  test('does not tear when a write falls between two slices of the render', async () => {
    const { tasks, List } = setUp();
    const { root, shows, frames } = mount();
    const writeSoon = () => queueMicrotask(() => tasks.update(3, { title: 'Ship' }));
    startTransition(() =>
      root.render(
        <>
          <List list="work" /> <Slow onRender={writeSoon} />
          <List list="work" />
        </>,
      ),
    );
    await shows('Ship Ship');
    expect(frames).toEqual(['Ship Ship']);
  });

  test('keeps the old screen live while it waits, and commits the new one as it is by then', async () => {
    const { tasks, gate, page } = setUp();
    const { root, shows, text, frames } = mount(page('home'));
    startTransition(() => root.render(page('work', true)));
    await gate.reached();
    expect(openObservers.size).toBe(1);
    write(() => tasks.delete(1));
    expect(text()).toBe('Sweep');
    tasks.update(3, { title: 'Ship' });
    gate.open();
    await shows('Ship');
    expect(frames).not.toContain('Plan');
    write(() => tasks.update(3, { title: 'Rest' }));
    expect([text(), openObservers.size]).toEqual(['Rest', 1]);
  });

  test('goes on with the old deps when it is abandoned', async () => {
    const { tasks, gate, page } = setUp();
    const { root, show, text } = mount(page('home'));
    startTransition(() => root.render(page('work', true)));
    await gate.reached();
    show(page('home'));
    write(() => tasks.delete(1));
    expect([text(), openObservers.size]).toEqual(['Sweep', 1]);
  });

  test.each([[[]], [undefined]])('settles on a result that is never the same, with deps %j', async deps => {
    const { tasks } = setUp();
    let renders = 0;
    function View() {
      renders++;
      return useLive(() => ({ size: tasks.size, clear: () => tasks.clear() }), deps).size;
    }
    const { root, shows } = mount();
    startTransition(() => root.render([<View key="view" />, <Slow key="slow" />, <Slow key="slower" />]));
    await shows('3');
    tasks.delete(1);
    await shows('2');
    expect(renders).toBeLessThan(5);
  });
});

describe('under Suspense', () => {
  test('watches nothing while its first render waits, and then shows the latest', async () => {
    const { tasks, gate, page } = setUp();
    const { shows, frames } = mount(page('home', true));
    await shows('Wait');
    await expect.poll(() => openObservers.size).toBe(0);
    tasks.delete(1);
    gate.open();
    await shows('Sweep');
    expect(frames).toEqual(['Wait', 'Sweep']);
  });

  test('comes back current from behind a fallback', async () => {
    const { tasks, gate, page } = setUp();
    const { show, shows, frames } = mount(page('home'));
    show(page('home', true));
    await shows('Wait');
    tasks.delete(1);
    gate.open();
    await shows('Sweep');
    expect(frames).not.toContain('Cook,Sweep');
    tasks.update(2, { title: 'Mop' });
    await shows('Mop');
  });

  test('leaves nothing when it is unmounted behind a fallback', async () => {
    const { page } = setUp();
    const { show } = mount(page('home'));
    show(page('home', true));
    show('Gone');
    await Promise.resolve();
    expect(openObservers.size).toBe(0);
  });

  test('reads again after the read itself has suspended', async () => {
    const { tasks, gate } = setUp();
    function read() {
      if (tasks.size < 3) gate.pass();
      return tasks.size;
    }
    const Size = () => <p>{useLive(read, [])}</p>;
    const { shows } = mount(
      <Suspense fallback="Wait">
        <Size />
      </Suspense>,
    );
    tasks.delete(1);
    await shows('Wait');
    gate.open();
    await shows('2');
  });
});

test.runIf('Activity' in React)('rests in a hidden Activity, and comes back current', async () => {
  const { tasks, page } = setUp();
  const content = page('home');
  const tab = (mode: 'visible' | 'hidden') => <React.Activity mode={mode}>{content}</React.Activity>;
  const { show, text } = mount(tab('visible'));
  show(tab('hidden'));
  await expect.poll(() => openObservers.size).toBe(0);
  tasks.delete(1);
  show(tab('visible'));
  expect(text()).toBe('Sweep');
  write(() => tasks.update(2, { title: 'Mop' }));
  expect(text()).toBe('Mop');
});

describe('server rendering', () => {
  function serve(node: ReactNode): HTMLElement {
    const element = document.body.appendChild(document.createElement('div'));
    element.innerHTML = renderToString(node);
    return element;
  }

  test('watches nothing', () => {
    expect([serve(setUp().page('home')).innerText, openObservers.size]).toEqual(['Cook,Sweep', 0]);
  });

  test('is hydrated in one render, keeps its nodes, and goes live', async () => {
    const onRecoverableError = vi.fn();
    const rendered = vi.fn();
    function List({ tasks }: ReturnType<typeof createTasks>) {
      rendered();
      return useLive(() => tasks.all(), [tasks]).map(task => <p key={task.id}>{task.title}</p>);
    }
    const element = serve(<List {...createTasks()} />);
    const served = element.firstChild!;
    const browser = createTasks();
    rendered.mockClear();
    roots.push(hydrateRoot(element, <List {...browser} />, { onRecoverableError }));
    await expect.poll(() => openObservers.size).toBe(1);
    write(() => browser.tasks.update(1, { title: 'Bake' }));
    expect([served.isConnected, served.textContent]).toEqual([true, 'Bake']);
    expect(rendered).toHaveBeenCalledTimes(2);
    expect(onRecoverableError).not.toHaveBeenCalled();
  });
});
