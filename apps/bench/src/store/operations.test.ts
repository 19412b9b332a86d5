import { describe, expect, test } from 'vitest';
import type { City } from '../city.ts';
import { LIMIT, SCREEN, type Queries, type Store } from './contender.ts';
import { judgeScreens } from './first-screen.ts';
import { operations } from './operations.ts';
import { createWorkload } from './workload.ts';

const makeRows = (): City[] =>
  Array.from({ length: 1000 }, (_, id) => ({
    id,
    name: `City ${id}`,
    country: `C${id % 5}`,
    kind: 'PPL',
    admin: '01',
    population: (id * 37) % 400,
    lon: id / 10,
    lat: id / 20,
  }));

/** Right, slow, and with its ties in the opposite order to the checker's. */
function plainStore(): Store & { queries: Queries } {
  const cities = makeRows();
  const list = (rows: City[], offset = 0) =>
    rows.toSorted((a, b) => b.population - a.population || b.id - a.id).slice(offset, offset + LIMIT);
  const largestIn = (country: string) => list(cities.filter(city => city.country === country));
  return {
    get: id => cities[id],
    setPopulation: (id, population) => (cities[id] = { ...cities[id]!, population }),
    queries: { largestIn, window: offset => list(cities, offset), watchLargestIn: () => () => {} },
  };
}

describe('the benchmark', () => {
  test('accepts right answers, whatever the order of their ties', async () => {
    expect(await operations.largest(plainStore(), createWorkload(makeRows()))).not.toEqual([]);
  });

  test('fails a store that is wrong once among its timed reads', async () => {
    const store = plainStore();
    let reads = 0;
    const get = (id: number) => store.get(++reads === 1 ? (id + 1) % 1000 : id);
    await expect(operations.get({ ...store, get }, createWorkload(makeRows()))).rejects.toThrow(
      'Wrong answer',
    );
  });

  test('fails a store that drops its writes', async () => {
    const store = { ...plainStore(), setPopulation: () => {} };
    await expect(operations.update(store, createWorkload(makeRows()))).rejects.toThrow('Wrong answer');
  });

  test.each<[string, (list: City[]) => City[]]>([
    ['is short', list => list.slice(0, -1)],
    ['is out of order', list => list.toReversed()],
    ['repeats a row in place of its tie', list => list.with(1, list[0]!)],
    ['has a wrong field', list => list.with(0, { ...list[0]!, name: 'Elsewhere' })],
  ])('fails a list that %s', (_, spoil) => {
    const { answers } = createWorkload(makeRows());
    expect(() => answers.checkList(spoil(answers.list('C0')), 'C0')).toThrow('Wrong answer');
  });

  test('times a first screen by when it stays right, and counts the wrong ones', () => {
    const { answers } = createWorkload(makeRows());
    const [right, wrong] = [answers.list(undefined, 0, SCREEN), answers.list(undefined, 9, SCREEN)];
    const judge = (...lists: City[][]) =>
      judgeScreens(
        lists.map((cities, ms) => ({ ms, cities })),
        answers,
      );
    expect(judge([], right, right)).toEqual({ ms: 1, wrong: 0 });
    expect(judge([], wrong, right, [], right)).toEqual({ ms: 4, wrong: 2 });
    expect(() => judge(right, wrong)).toThrow('Wrong answer');
  });

  test('never asks for an edit that changes nothing', () => {
    const { answers, randomEdits, visibleEdits } = createWorkload(makeRows());
    const idle: number[] = [];
    for (const series of [randomEdits, visibleEdits, randomEdits]) {
      const { idOf, populationOf } = series();
      for (let index = 0; index < 3500; index++) {
        if (populationOf(index) === answers.get(idOf(index)).population) idle.push(index);
        answers.setPopulation(idOf(index), populationOf(index));
      }
    }
    expect(idle).toEqual([]);
  });
});
