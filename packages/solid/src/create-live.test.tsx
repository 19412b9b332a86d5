import { Errored, Loading, createAsync, effect, flush, major } from '#solid';
import { createDb, group, sum } from 'rowdex';
import { For, createSignal } from 'solid-js';
import { describe, expect, test, vi } from 'vitest';
import { mount, owned } from '../test/mount.ts';
import { type Town, createTowns, manyTowns } from '../test/towns.ts';
import { createLive } from './index.ts';

test('follows both the store and signals', () => {
  const { towns } = createTowns();
  const totals = towns.index(group('country', sum('people')));
  const [country, setCountry] = createSignal('FR');
  const people = owned(() => createLive(() => totals.get(country()).value()));
  expect(people()).toBe(800);

  towns.update(1, { people: 600 });
  flush();
  expect(people()).toBe(900);

  setCountry('DE');
  towns.update(3, { people: 5 });
  flush();
  expect(people()).toBe(5);
});

test('reads once per change, and not for data that it no longer uses', () => {
  const { towns } = createTowns();
  const [id, setId] = createSignal(1);
  const read = vi.fn(() => towns.get(id())?.name);
  const name = owned(() => createLive(read));
  expect(read).toHaveBeenCalledTimes(1);

  setId(2);
  flush();
  towns.update(1, { name: 'Lugdunum' });
  flush();
  expect(read).toHaveBeenCalledTimes(2);

  towns.delete(2);
  flush();
  expect(name()).toBeUndefined();
  expect(read).toHaveBeenCalledTimes(3);
});

test('does not wake its readers when the value is the same', () => {
  const { towns } = createTowns();
  const seen: string[] = [];
  owned(() =>
    effect(
      createLive(() => towns.get(1)!.name),
      name => seen.push(name),
    ),
  );
  towns.update(1, { people: 1 });
  flush();
  expect(seen).toEqual(['Lyon']);
});

test('follows a signal that only a later branch reads', () => {
  const { towns } = createTowns();
  const [fallback, setFallback] = createSignal('nobody');
  const name = owned(() => createLive(() => towns.get(1)?.name ?? fallback()));
  towns.delete(1);
  flush();
  setFallback('gone');
  flush();
  expect(name()).toBe('gone');
});

test('sends an error to the nearest boundary, not to the writer', () => {
  const { towns } = createTowns();
  function Name() {
    const town = createLive(() => towns.where({ id: 1 }).one());
    return <p>{town().name}</p>;
  }
  const { host } = mount(() => (
    <Errored fallback={() => <p>failed</p>}>
      <Name />
    </Errored>
  ));
  expect(host.textContent).toBe('Lyon');
  towns.delete(1);
  flush();
  expect(host.textContent).toBe('failed');
});

test('recovers from a first read that threw, once the data is there', () => {
  const { towns } = createTowns();
  let retry!: () => void;
  function Name() {
    const town = createLive(() => towns.where({ id: 4 }).one());
    return <p>{town().name}</p>;
  }
  const { host } = mount(() => (
    <Errored fallback={(_, reset) => ((retry = reset), (<p>failed</p>))}>
      <Name />
    </Errored>
  ));
  expect(host.textContent).toBe('failed');
  towns.insert({ id: 4, name: 'Metz', country: 'FR', people: 100 });
  // A boundary heals by itself in Solid 2 only.
  if (major === 1) retry();
  flush();
  expect(host.textContent).toBe('Metz');
});

test('waits for an async source, and is live afterwards', async () => {
  const { towns } = createTowns();
  function Name() {
    const id = createAsync(async () => 2);
    const name = createLive(() => towns.get(id() ?? 0)?.name);
    return <p>{name()}</p>;
  }
  const { host } = mount(() => (
    <Loading fallback="waiting">
      <Name />
    </Loading>
  ));
  expect(host.textContent).toBe('waiting');
  await expect.poll(() => host.textContent, { timeout: 60_000 }).toBe('Nice');
  towns.update(2, { name: 'Nizza' });
  flush();
  expect(host.textContent).toBe('Nizza');
});

describe('with a predicate that keeps its identity and reads a signal', () => {
  function setUp(rows: Town[], test = (town: Town, text: () => string) => town.name.includes(text())) {
    const towns = createDb().collection<Town>('towns');
    towns.insertMany(rows);
    const [text, setText] = createSignal('town 1');
    const matches = vi.fn((town: Town) => test(town, text));
    const keys = owned(() => createLive(() => towns.where(matches).keys()));
    return { towns, setText, matches, keys };
  }

  test('does not scan after a commit, and still follows the signal', () => {
    const { towns, setText, matches, keys } = setUp(manyTowns(100));
    matches.mockClear();
    towns.update(50, { name: 'town 1 again' });
    flush();
    towns.delete(1);
    flush();
    expect(keys()).toEqual([10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 50]);
    expect(matches.mock.calls.length).toBeLessThan(5);

    setText('town 99');
    flush();
    expect(keys()).toEqual([99]);
  });

  test('follows the signal when the rows came later and none matched', () => {
    const { towns, setText, keys } = setUp([]);
    towns.insert({ id: 7, name: 'Lyon', country: 'FR', people: 1 });
    flush();
    setText('Ly');
    flush();
    expect(keys()).toEqual([7]);
  });

  test('follows a signal that the predicate reads for one late row only', () => {
    const { towns, setText, keys } = setUp(
      manyTowns(3),
      (town, text) => town.country === 'DE' && town.name.includes(text()),
    );
    towns.insert({ id: 7, name: 'Bonn', country: 'DE', people: 1 });
    for (let people = 0; people < 2500; people++) {
      towns.update(0, { people });
      flush();
    }
    setText('Bo');
    flush();
    expect(keys()).toEqual([7]);
  });
});

test('keeps the nodes of a nested list through an edit of another field or item', () => {
  const lists = createDb().collection<{ id: number; title: string; items: { text: string }[] }>('lists');
  lists.put({ id: 1, title: 'a', items: [{ text: 'x' }, { text: 'y' }] });
  const { host } = mount(() => {
    const list = createLive(() => lists.get(1)!);
    return <For each={list().items}>{item => <input name={item.text} />}</For>;
  });
  const [x, y] = host.querySelectorAll('input');
  y!.value = 'draft';

  lists.update(1, { title: 'b' });
  lists.update(1, row => ({ ...row, items: [{ text: 'w' }, ...structuredClone(row.items)] }));
  flush();
  const inputs = [...host.querySelectorAll('input')];
  expect([inputs.length, inputs[1] === x, inputs[2] === y, y!.value]).toEqual([3, true, true, 'draft']);
});
