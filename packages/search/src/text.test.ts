import { expect, test } from 'vitest';
import { createDb, group, watch } from 'rowdex';
import { text } from 'rowdex/search';

function setup(names, options = undefined) {
  const places = createDb().collection('places', options);
  const index = places.index(text(['name', 'more.tags']));
  places.putMany(names.map((name, id) => ({ id, name, size: id % 2 })));
  return {
    places,
    index,
    find: (...args) =>
      index
        .search(...args)
        .all()
        .map(row => row.name),
  };
}

test.each([
  ['strasse', 'Straße'],
  ['ISTANBUL', 'İstanbul'],
  ['sao paulo', 'São Paulo'],
  ['paulo SÃ', 'São Paulo'],
  ['lodz', 'Łódź'],
  ['diyarbakir', 'Diyarbakır'],
  ['xian', 'Xi’an'],
  ['aquila', "L'Aquila"],
  ['l’aquila', "L'Aquila"],
  ['ΟΔΟΣ', 'οδός'],
  ['दिल्ली', 'दिल्ली'],
])('finds %s as %s', (words, name) => {
  const { find } = setup([
    'Straße',
    'İstanbul',
    'São Paulo',
    'São Luís',
    'Łódź',
    'Diyarbakır',
    'Xi’an',
    "L'Aquila",
    'οδός',
    'दिल्ली',
  ]);
  expect(find(words)).toEqual([name]);
});

test('ranks whole words above prefixes, and forgives typos on request', () => {
  const { find } = setup(['Parisot', 'Paris', 'London']);
  expect(find('paris')).toEqual(['Paris', 'Parisot']);
  expect(find('paris', { prefix: false })).toEqual(['Paris']);
  expect([find('lundon'), find('lundon', { fuzzy: true })]).toEqual([[], ['London']]);
  expect([find('parisot london'), find('parisot london', { match: 'any' }).sort()]).toEqual([
    [],
    ['London', 'Parisot'],
  ]);
  expect([find(''), find(' *( '), find('constructor')]).toEqual([[], [], []]);
  expect(() => find(undefined)).toThrow('INVALID_QUERY');
  expect(() => find('a', { fuzy: true })).toThrow('INVALID_OPTION');
});

test('gives a query that can be refined, with compound keys too', () => {
  const { places, index } = setup(['Port A', 'Port B', 'Port C', 'Other'], { key: ['size', 'id'] });
  const ports = index.search('port');
  expect(ports.where({ size: 0 }).orderBy('name', 'desc').keys()).toEqual([
    [0, 2],
    [0, 0],
  ]);
  expect(ports.explain()).toMatchObject({ index: 'text(name, more.tags)', examined: 3 });
  expect(
    places
      .index(group('size', text('name')))
      .get(1)
      .search('port')
      .keys(),
  ).toEqual([[1, 1]]);
  expect([ports.limit(2).delete(), ports.count()]).toEqual([2, 1]);
});

test('follows writes and rollbacks', () => {
  const { places, index, find } = setup(['Rome', 'Oslo']);
  const seen = [];
  watch(
    () => index.search('ro').orderBy('id').keys(),
    keys => seen.push(keys),
  );
  places.update(1, { more: { tags: ['rocky', 'cold'] } });
  places.update(1, { size: 5 });
  expect(() => places.db.transaction(() => (places.clear(), JSON.parse('')))).toThrow(SyntaxError);
  places.delete(0);
  expect([seen, find('cold')]).toEqual([[[0], [0, 1], [1]], ['Oslo']]);
});

test('tests only the edited row of a watched, sorted search', () => {
  const { places, index } = setup(Array.from({ length: 500 }, (_, i) => `Port ${i}`));
  let tests = 0;
  const isSized = row => (tests++, row.size >= 0);
  const seen = [];
  watch(
    () => index.search('port').where(isSized).orderBy('size', 'desc').first().id,
    id => seen.push(id),
  );
  watch(
    () => index.search('7').first(),
    () => {},
  );
  places.update(7, { size: 9 });
  places.update(7, { size: -1 });
  expect([seen, tests]).toEqual([[499, 7, 499], 502]);
});
