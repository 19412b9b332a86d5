import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import {
  count,
  createDb,
  defineIndex,
  derive,
  filtered,
  fold,
  group,
  hash,
  sorted,
  sum,
  unique,
} from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { range, record } from '../../test/setup.ts';

let warned;
beforeEach(() => void (warned = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => vi.restoreAllMocks());

function library() {
  const db = createDb();
  const [albums, tracks] = ['albums', 'tracks'].map(name => db.collection(name));
  albums.putMany([
    { id: 1, title: 'A' },
    { id: 2, title: 'B' },
  ]);
  tracks.putMany([
    { id: 10, album: 1, plays: 1 },
    { id: 20, album: 2, plays: 2 },
  ]);
  const title = track => albums.get(track.album)?.title;
  return { db, albums, tracks, title };
}

test('follows the collection that its selector reads, and warns once', () => {
  const { albums, tracks, title } = library();
  tracks.index(sorted(title));
  const orders = record(() => tracks.orderBy(title).keys());
  albums.update(1, { title: 'Z' });
  albums.update(2, { year: 1999 });
  expect([orders, tracks.orderBy(title).explain().index]).toEqual([
    [
      [10, 20],
      [20, 10],
    ],
    'sorted(title)',
  ]);
  expect(warned.mock.calls).toEqual([[expect.stringMatching(/sorted\(title\) of tracks .* derive/)]]);
});

test('wakes a watcher and a derived row that had found nothing', () => {
  const { albums, tracks, title } = library();
  const byTitle = tracks.index(hash(title));
  const found = record(() => byTitle.eq('Z').keys());
  const counts = derive(albums, () => ({ tracks: byTitle.eq('Z').count() }));
  expect(counts.get(2).tracks).toBe(0);
  albums.update(1, { title: 'Z' });
  expect([found, counts.get(2).tracks]).toEqual([[[], [10]], 1]);
});

test('takes a row out of the group that it is in by now', () => {
  const { albums, tracks, title } = library();
  const plays = tracks.index(group(title, sum('plays')));
  albums.update(1, { title: 'Z' });
  expect([plays.get('A').value(), plays.get('Z').value()]).toEqual([0, 1]);
  albums.update(1, { title: 'Y' });
  tracks.delete(10);
  expect([plays.values(), plays.get('Y').value()]).toEqual([['B'], 0]);
});

test('wakes a reader whose result was empty', () => {
  const { db, albums, tracks, title } = library();
  const byTitle = tracks.index(hash(title));
  const watched = record(() => byTitle.eq('Y').keys());
  albums.update(1, { title: 'Y' });
  expect(watched).toEqual([[], [10]]);
  const derived = derive(byTitle.eq('Z'), track => track);
  db.transaction(() => [albums.update(2, { title: 'Z' }), expect(derived.keys()).toEqual([20])]);
});

test('checks uniqueness against what the selector gives now', () => {
  const { albums, tracks, title } = library();
  const byTitle = tracks.index(unique(title));
  albums.putMany([
    { id: 1, title: 'Z' },
    { id: 3, title: 'Z' },
    { id: 4, title: 'A' },
  ]);
  expectFailure(() => tracks.insert({ id: 30, album: 3 }), 'UNIQUE_VIOLATION');
  tracks.insert({ id: 40, album: 4 });
  expect(byTitle.get('A').id).toBe(40);
});

test('rebuilds once for many writes, and not at all once dropped', () => {
  const { db, albums, tracks, title } = library();
  const counted = vi.fn(title);
  const index = tracks.index(hash(counted));
  counted.mockClear();
  db.transaction(() => range(50, i => albums.update(1, { title: `T${i}` })));
  expect([index.values(), counted.mock.calls.length]).toEqual([['B', 'T49'], 4]);
  tracks.dropIndex(index);
  albums.clear();
  expect(counted).toHaveBeenCalledTimes(4);
});

test('leaves alone an index of your own that reads its collection through the context', () => {
  const { tracks } = library();
  const add = vi.fn();
  tracks.index(
    defineIndex('own', ({ collection }) => ({ add: () => add(collection.size), remove() {}, handle: {} })),
  );
  tracks.insert({ id: 30 });
  expect([tracks.size, add.mock.calls.length, warned.mock.calls]).toEqual([3, 3, []]);
});

test('equals a fresh computation through writes to either side, rollbacks and chains of indexes', () => {
  const write = fc.tuple(fc.constantFrom('albums', 'tracks'), fc.nat(4), fc.option(fc.nat(4)));
  const steps = fc.array(fc.tuple(fc.array(write, { maxLength: 3 }), fc.boolean(), fc.boolean()), {
    maxLength: 12,
  });
  const property = fc.property(steps, transactions => {
    const db = createDb();
    const [albums, tracks] = ['albums', 'tracks'].map(name => db.collection(name));
    const ofAlbum = track => albums.get(track.to)?.to ?? -1;
    const ofParent = track => tracks.get(track.to)?.to ?? -1;
    const byAlbum = tracks.index(hash(ofAlbum));
    const byParent = tracks.index(group(ofParent, count()));
    const high = tracks.index(filtered(track => ofAlbum(track) > 1, count()));
    const total = tracks.index(
      fold({ initial: 0, add: (n, row) => n + ofAlbum(row), remove: (n, row) => n - ofAlbum(row) }),
    );
    const others = db.collection('others');
    others.putMany(range(3, id => ({ id })));
    const chained = others.index(sum(other => byAlbum.eq(other.id).count()));
    const read = () => [
      range(5, n => [byAlbum.eq(n).keys(), byParent.get(n).value()]),
      high.value(),
      total.value(),
      chained.value(),
    ];
    const having = (select, n) => tracks.all().filter(track => select(track) === n);
    const expected = () => [
      range(5, n => [having(ofAlbum, n).map(track => track.id), having(ofParent, n).length]),
      tracks.all().filter(track => ofAlbum(track) > 1).length,
      tracks.all().reduce((n, track) => n + ofAlbum(track), 0),
      range(3, n => having(ofAlbum, n)).flat().length,
    ];
    const seen = record(read);
    for (const [writes, readsInside, commits] of transactions) {
      const run = () =>
        db.transaction(() => {
          for (const [name, id, to] of writes) {
            if (to === null) db.collection(name).delete(id);
            else db.collection(name).put({ id, to });
            if (readsInside) expect(read()).toEqual(expected());
          }
          if (!commits) throw new RangeError('rolled back');
        });
      if (commits) run();
      else expect(run).toThrow('rolled back');
      expect([seen.at(-1), read()]).toEqual([expected(), expected()]);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
