import { Errored, createStore, effect, flush } from '#solid';
import { createDb, derive, newId, sorted } from 'rowdex';
import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';
import { For, createSignal } from 'solid-js';
import { expect, test, vi } from 'vitest';
import { mount, owned, texts } from '../test/mount.ts';
import { type Town, createTowns, manyTowns } from '../test/towns.ts';
import { createRows } from './index.ts';

function Names(props: { query: () => any }) {
  const rows = createRows<{ name: string }, string>(() => props.query());
  return (
    <ul>
      <For each={rows()}>{row => <li>{row.name}</li>}</For>
    </ul>
  );
}

test('keeps the nodes when a rename moves the last row first', () => {
  const fruit = createDb().collection<{ _id: string; name: string }>('fruit', { key: '_id' });
  fruit.insertMany(['fig', 'lime', 'pear'].map(name => ({ _id: name.toUpperCase(), name })));
  const { host } = mount(() => <Names query={() => fruit.orderBy('name')} />);
  const before = [...host.querySelectorAll('li')];

  fruit.update('PEAR', { name: 'apple' });
  flush();
  expect(texts(host)).toEqual(['apple', 'fig', 'lime']);
  expect([...host.querySelectorAll('li')].map(node => before.indexOf(node))).toEqual([2, 0, 1]);
});

test('lets a list read a key once, outside any tracking', () => {
  const fruit = createDb().collection<{ id: string }>('fruit');
  fruit.insert({ id: 'fig' });
  const { host } = mount(() => {
    const rows = createRows(fruit.query());
    return <For each={rows()}>{({ id }) => <li>{id}</li>}</For>;
  });
  expect(texts(host)).toEqual(['fig']);
});

test('keeps focus and caret in a row while it and its neighbours change', () => {
  const { towns } = createTowns();
  const { host } = mount(() => {
    const rows = createRows(() => towns.orderBy('name'));
    return (
      <For each={rows()}>
        {town => (
          <li>
            {town.people}
            <input value={town.country} />
          </li>
        )}
      </For>
    );
  });
  const input = host.querySelectorAll('input')[1]!;
  input.focus();
  input.setSelectionRange(1, 1);

  for (const write of [
    () => towns.update(1, { people: 501 }),
    () => towns.update(2, { name: 'Nizza' }),
    () => towns.insert({ id: 4, name: 'Agen', country: 'FR', people: 30 }),
    () => towns.delete(3),
    () => towns.insert({ id: 5, name: 'Metz', country: 'FR', people: 100 }),
    () => towns.update(4, { name: 'Mende' }),
    () => towns.update(1, { name: 'Vienne' }),
    () => towns.update(1, { name: 'Arles' }),
  ]) {
    write();
    flush();
    expect(document.activeElement).toBe(input);
    expect(input.selectionStart).toBe(1);
  }
  expect(texts(host)).toEqual(['501', '30', '100', '300']);
});

test('keeps a row object across a change of query, but not of collection', () => {
  const { db, towns } = createTowns();
  const others = db.collection<Town>('others');
  others.insert({ id: 1, name: 'Elsewhere', country: 'XX', people: 0 });
  const [query, setQuery] = createSignal<any>(towns.where({ country: 'FR' }));
  const rows = owned(() => createRows<Town, number>(query));
  const [lyon] = rows();

  setQuery(towns.orderBy('people'));
  flush();
  expect(rows()[2]).toBe(lyon);

  setQuery(others.query());
  flush();
  expect(rows().map(town => town.name)).toEqual(['Elsewhere']);
  expect(lyon!.name).toBe('Lyon');

  setQuery(undefined);
  flush();
  expect(rows()).toEqual([]);
});

test('tells compound keys apart by value', () => {
  const roads = createDb().collection<{ from: number; to: number; km: number }>('roads', {
    key: ['from', 'to'],
  });
  roads.insert({ from: 1, to: 2, km: 5 });
  const rows = owned(() => createRows(() => roads.orderBy('km')));
  const [road] = rows();
  roads.insert({ from: 2, to: 1, km: 1 });
  flush();
  expect(rows()[1]).toBe(road);
});

test('wakes only the readers of a changed field', () => {
  const { towns } = createTowns();
  towns.update(1, { tags: ['silk'] });
  const [lyon] = owned(() => createRows(towns.query()))();
  const seen: unknown[] = [];
  const note = (value: unknown) => seen.push(value);
  owned(() => {
    effect(() => lyon!.name, note);
    effect(() => lyon!.tags, note);
    effect(() => lyon!.mayor, note);
    effect(() => Object.keys(lyon!).length, note);
  });

  const after = (patch: Partial<Town>) => {
    seen.length = 0;
    towns.update(1, patch);
    flush();
    return new Set(seen);
  };
  expect(after({ people: 1, tags: ['silk'] })).toEqual(new Set());
  expect(after({ name: 'Lugdunum' })).toEqual(new Set(['Lugdunum']));
  expect(after({ mayor: null })).toEqual(new Set([null, 6]));
});

test.each([
  ['an index', true],
  ['no index', false],
])('does constant work for one edit among 10,000 rendered rows, with %s', (_, indexed) => {
  const towns = createDb().collection<Town>('towns');
  towns.insertMany(manyTowns(10_000));
  if (indexed) towns.index(sorted('people'));
  const query = vi.fn(() => towns.orderBy('people'));
  const cell = vi.fn((town: Town) => town.name);
  const { host } = mount(() => {
    const rows = createRows(query);
    return <For each={rows()}>{town => <li>{cell(town)}</li>}</For>;
  });
  const get = vi.spyOn(towns, 'get');
  // Focusing anything would make the browser lay out all the rows.
  const focus = vi.spyOn(document.body, 'focus');
  query.mockClear();
  cell.mockClear();

  towns.update(5000, { name: 'renamed' });
  flush();
  expect(host.children[5000]!.textContent).toBe('renamed');
  expect(query).not.toHaveBeenCalled();
  expect(cell).toHaveBeenCalledTimes(1);
  expect(focus).not.toHaveBeenCalled();
  expect(get.mock.calls.length).toBeLessThan(3);
});

test('refuses what is not a query, and names the remedy', () => {
  const { towns } = createTowns();
  const { host } = mount(() => (
    <Errored fallback={(error: any) => String(typeof error === 'function' ? error() : error)}>
      <Names query={() => towns.all()} />
    </Errored>
  ));
  expect(host.textContent).toMatch(/INVALID_QUERY.*collection\.query\(\)/);
});

test('leaves a deleted row readable', () => {
  const { towns } = createTowns();
  const rows = owned(() => createRows(towns.query()));
  const [lyon] = rows();
  towns.delete(1);
  flush();
  expect(rows()).toHaveLength(2);
  expect(lyon!.name).toBe('Lyon');
});

test('refuses a change in place, and names the remedy', () => {
  const { towns } = createTowns();
  const lyon: Partial<Town> = owned(() => createRows(towns.query()))()[0]!;
  expect(() => (lyon.name = 'x')).toThrow(/READ_ONLY.*update\(key, patch\)/);
  expect(() => delete lyon.name).toThrow('READ_ONLY');
  expect(() => Object.freeze(lyon)).toThrow('READ_ONLY');
  expect({ ...lyon }).toEqual(towns.get(1));
});

test('takes a field named __proto__ as data', () => {
  const { towns } = createTowns();
  const [lyon] = owned(() => createRows(towns.query()))();
  towns.put({ ...lyon!, ...JSON.parse('{ "__proto__": { "size": 1 } }') });
  flush();
  expect(Object.getPrototypeOf(lyon)).toBe(Object.prototype);
  expect(JSON.stringify(lyon)).toBe(JSON.stringify(towns.get(1)));
});

test('writes back a row, a spread of one, and a spread of a Solid store, and saves them', async () => {
  const { db, towns } = createTowns();
  const storage = indexedDb(newId());
  const saved = persist(db, storage);
  const copies = db.collection<Town>('copies');
  towns.update(1, { mayor: { party: 'green' } });
  const [lyon] = owned(() => createRows(towns.query()))();
  const [draft] = createStore({ ...towns.get(2)!, tags: ['sea'], mayor: { party: 'blue' } });

  copies.putMany([lyon!, { ...lyon!, id: 9 }, { ...draft }]);
  const stored = towns.get(1);
  expect(towns.put(lyon!)).toBe(stored);
  await saved.close();

  const reloaded = createDb().collection<Town>('copies');
  const reopened = persist(reloaded.db, storage);
  await reopened.ready;
  expect(reloaded.all()).toEqual([
    { id: 1, name: 'Lyon', country: 'FR', people: 500, mayor: { party: 'green' } },
    { id: 2, name: 'Nice', country: 'FR', people: 300, tags: ['sea'], mayor: { party: 'blue' } },
    { id: 9, name: 'Lyon', country: 'FR', people: 500, mayor: { party: 'green' } },
  ]);
  await reopened.close();
});

test('stays live when spread into props or kept in a Solid store', () => {
  const { towns } = createTowns();
  towns.update(1, { tags: ['silk'] });
  const [lyon] = owned(() => createRows(towns.query()))();
  const [state] = createStore({ chosen: lyon! });
  const Label = (props: { name: string; mark: string }) => (
    <li>
      {props.name}
      {props.mark}
    </li>
  );
  const { host } = mount(() => (
    <>
      <Label {...lyon!} mark="!" />
      <li>{state.chosen.name}</li>
    </>
  ));
  towns.update(1, { name: 'Lugdunum' });
  flush();
  expect(texts(host)).toEqual(['Lugdunum!', 'Lugdunum']);
});

test('keeps the nodes of a derived list, and never shows it out of step with its source', () => {
  const db = createDb();
  const users = db.collection<{ id: number; name: string }>('users');
  const issues = db.collection<{ id: number; userId: number }>('issues');
  users.putMany(['a', 'b'].map((name, id) => ({ id, name })));
  issues.putMany([0, 1].map(id => ({ id, userId: id })));
  const list = derive(issues, issue => ({ name: users.get(issue.userId)!.name }));
  const { host } = mount(() => <Names query={() => list.orderBy('name')} />);
  const before = [...host.querySelectorAll('li')];
  const seen: string[] = [];
  owned(() => {
    const [source, result] = [createRows(users.where({ id: 0 })), createRows(list.where({ id: 0 }))];
    effect(
      () => source()[0]!.name + result()[0]!.name,
      names => seen.push(names),
    );
  });

  users.update(0, { name: 'z' });
  flush();
  expect([texts(host), seen]).toEqual([
    ['b', 'z'],
    ['aa', 'zz'],
  ]);
  expect([...host.querySelectorAll('li')].map(node => before.indexOf(node))).toEqual([1, 0]);
});
