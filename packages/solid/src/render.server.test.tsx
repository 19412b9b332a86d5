import { renderToString } from '#solid-server';
import { For, createRoot } from 'solid-js';
import { expect, test, vi } from 'vitest';
import { openObservers } from '../test/count-observers.ts';
import { createTowns } from '../test/towns.ts';
import { createLive, createRows } from './index.ts';

vi.mock('rowdex', async original =>
  (await import('../test/count-observers.ts')).countingObservers(await original()),
);

const { towns } = createTowns();

function Towns() {
  const rows = createRows(() => towns.where({ country: 'FR' }).orderBy('name'));
  const size = createLive(() => towns.size);
  return (
    <p>
      {size()}:<For each={rows()}>{town => <b> {town.name}</b>}</For>
    </p>
  );
}

const renderText = () => renderToString(() => <Towns />).replaceAll(/<[^>]*>/g, '');

test('renders the current rows and leaves no watcher', () => {
  const warn = vi.spyOn(console, 'warn');
  expect(renderText()).toBe('3: Lyon Nice');
  towns.update(2, { name: 'Agen' });
  expect(renderText()).toBe('3: Agen Lyon');
  expect(openObservers.size).toBe(0);
  expect(warn).not.toHaveBeenCalled();
});

test('starts no timer', () => {
  vi.useFakeTimers();
  createRoot(() => Towns());
  expect(vi.getTimerCount()).toBe(0);
  vi.useRealTimers();
});
