import { Loading, createAsync, flush } from '#solid';
import { For, Show, createSignal } from 'solid-js';
import { expect, test, vi } from 'vitest';
import { openObservers } from '../test/count-observers.ts';
import { mount, texts } from '../test/mount.ts';
import { createTowns } from '../test/towns.ts';
import { createLive, createRows } from './index.ts';

vi.mock('rowdex', async original =>
  (await import('../test/count-observers.ts')).countingObservers(await original()),
);

test.each([
  ['on the page', false],
  ['under a pending boundary', true],
])('leaves no watcher after 100 rounds of mount, switch and unmount %s', (_, pending) => {
  const { towns } = createTowns();
  const [shown, setShown] = createSignal(false);
  const [country, setCountry] = createSignal('FR');
  function Towns() {
    const rows = createRows(() => towns.where({ country: country() }));
    const size = createLive(() => towns.size);
    const late = pending ? createAsync(() => new Promise<string>(() => {})) : () => '';
    return (
      <ul title={`${size()}`}>
        {late()}
        <For each={rows()}>{town => <li>{town.name}</li>}</For>
      </ul>
    );
  }
  const { host } = mount(() => (
    <Show when={shown()}>
      <Loading fallback={<li>waiting</li>}>
        <Towns />
      </Loading>
    </Show>
  ));

  for (let round = 0; round < 100; round++) {
    setCountry('FR');
    setShown(true);
    flush();
    setCountry('DE');
    flush();
    expect(texts(host)).toEqual([pending ? 'waiting' : 'Bonn']);
    // The keys, the size and the one row.
    expect(openObservers.size).toBe(3);
    setShown(false);
    flush();
    expect(openObservers.size).toBe(0);
  }
});

test('leaves no watcher when the commit that changes a row also unmounts it', () => {
  const { towns } = createTowns();
  function First() {
    const rows = createRows(towns.query());
    return <li>{rows()[0]?.name}</li>;
  }
  const { host, unmount } = mount(() => {
    const open = createLive(() => towns.get(1)!.people > 0);
    return (
      <Show when={open()}>
        <First />
      </Show>
    );
  });
  towns.update(1, { name: 'Gone', people: 0 });
  flush();
  expect(texts(host)).toEqual([]);
  expect(openObservers.size).toBe(1);
  unmount();
  expect(openObservers.size).toBe(0);
});
