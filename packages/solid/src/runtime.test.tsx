import { effect, flush, major, onSettled } from '#solid';
import { DEV, createMemo } from 'solid-js';
import { expect, inject, test } from 'vitest';
import { mount, owned } from '../test/mount.ts';
import { createTowns } from '../test/towns.ts';
import { createLive, createRows } from './index.ts';
import { clientMajor } from './runtime.ts';

test('runs on the build of Solid that the project names', () => {
  expect({ major, build: DEV ? 'development' : 'production' }).toEqual(inject('solid'));
  expect(clientMajor()).toBe(major);
});

test('makes a commit one update, for memos as for effects', () => {
  const { db, towns } = createTowns();
  const computed: string[] = [];
  const applied: string[] = [];
  owned(() => {
    const lyon = createLive(() => towns.get(1)!.people);
    const size = createLive(() => towns.size);
    const rows = createRows(() => towns.where({ country: 'FR' }));
    const summary = createMemo(() => {
      computed.push(`${lyon()} ${size()} ${rows().map(town => town.people)}`);
      return computed.at(-1)!;
    });
    effect(summary, value => applied.push(value));
  });
  db.transaction(() => {
    towns.update(1, { people: 400 });
    towns.update(2, { people: 400 });
    towns.insert({ id: 4, name: 'Metz', country: 'FR', people: 100 });
  });
  flush();
  expect(computed).toEqual(['500 3 500,300', '400 4 400,400,100']);
  expect(applied).toEqual(computed);
});

test('shows nothing of a transaction that is undone', () => {
  const { db, towns } = createTowns();
  const seen: number[] = [];
  owned(() =>
    effect(
      createLive(() => towns.size),
      size => seen.push(size),
    ),
  );
  expect(() =>
    db.transaction(() => {
      towns.clear();
      throw new Error('undo');
    }),
  ).toThrow('undo');
  flush();
  expect(seen).toEqual([3]);
});

test('accepts writes from a component body, a mount hook and an effect', () => {
  const { towns } = createTowns();
  function Writer() {
    towns.update(1, { people: 1 });
    onSettled(() => void towns.update(2, { people: 2 }));
    effect(
      createLive(() => towns.get(2)!.people),
      people => towns.update(3, { people: people + 1 }),
    );
    return null;
  }
  const { host } = mount(() => {
    const rows = createRows(towns.query());
    return (
      <p>
        {rows()
          .map(town => town.people)
          .join()}
        <Writer />
      </p>
    );
  });
  flush();
  expect(host.textContent).toBe('1,2,3');
});
