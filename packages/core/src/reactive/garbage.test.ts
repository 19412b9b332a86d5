import { expect, test } from 'vitest';
import { combine, count, group, hash, max, sorted, sum, unique, watch } from 'rowdex';
import { collectionOf, range } from '../../test/setup.ts';

async function collect() {
  // A WeakRef holds its target until the task that touched it ends.
  for (let round = 0; round < 3; round++) {
    await new Promise(resolve => setTimeout(resolve));
    globalThis.gc();
  }
}

function setup() {
  const things = collectionOf(range(300, id => ({ id, g: id % 3, n: id })));
  for (const recipe of [sorted('n'), hash('g'), unique('n')]) things.index(recipe);
  const totals = things.index(group('g', combine({ rows: count(), total: sum('n'), most: max('n') })));
  const odd = things.where(row => row.n % 2);
  const read = () => [
    things.get(1),
    things.size,
    things.orderBy('n').limit(5).all(),
    odd.all(),
    totals.get(1).most.value(),
    totals.values(),
  ];
  return { things, totals, read };
}

test('frees a stopped watcher', async () => {
  const { things, read } = setup();
  const listener = (() => {
    const own = () => {};
    const stop = watch(read, own);
    things.update(1, { n: -1 });
    stop();
    return new WeakRef(own);
  })();
  await collect();
  expect([listener.deref(), things.size]).toEqual([undefined, 300]);
});

test('frees deleted and replaced rows while watchers live on', async () => {
  const { things, read } = setup();
  watch(read, () => {});
  const rows = [1, 3, 150].map(id => new WeakRef(things.get(id)));
  things.deleteMany([1, 150]);
  things.update(3, { note: 'new' });
  await collect();
  expect([rows.map(row => row.deref()), things.size]).toEqual([[undefined, undefined, undefined], 298]);
});

test('frees an empty group, unless it is held or watched', async () => {
  const { things, totals } = setup();
  things.index(group('h', sorted('n')));
  const emptied = new WeakRef(totals.get(2));
  const held = totals.get('held').total;
  const seen = [];
  watch(
    () => totals.get('watched').rows.value(),
    rows => seen.push(rows),
  );
  watch(
    () => things.where({ h: 1 }).orderBy('n').keys(),
    keys => seen.push(keys),
  );
  things.where({ g: 2 }).delete();
  await collect();
  things.put({ id: -1, g: 'held', n: -7 });
  things.put({ id: -2, g: 'watched' });
  things.put({ id: -3, h: 1 });
  expect([emptied.deref(), held.value(), seen]).toEqual([undefined, -7, [0, [], 1, [-3]]]);
});
