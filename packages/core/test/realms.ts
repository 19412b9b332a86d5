import { expect, test } from 'vitest';
import {
  compare,
  encodeValue,
  equal,
  exportBackup,
  hash,
  importBackup,
  importRows,
  isInstance,
  valueId,
} from 'rowdex';
import { expectFailure } from './failure.ts';
import { collectionOf } from './setup.ts';

const VALUES = [
  'new Date(5)',
  'new Date(NaN)',
  'new Map([[{ a: 1 }, new Set([new Date(1)])]])',
  'new Set([1, [2]])',
  '[1, { a: [new Date(2)] }]',
  'new Uint8Array([1, 2]).buffer',
  'new Uint8Array([1, 2, 3]).subarray(1)',
  'new Float64Array([0.5, 2]).subarray(1)',
  'new DataView(new Uint8Array([7, 8]).buffer, 1)',
];

/** What must hold for values from another realm, in which `foreign` evaluates an expression. */
export function testRealm(foreign: (source: string) => unknown): void {
  const ours = (source: string) => new Function(`return ${source}`)();

  test.each(VALUES)('%s is stored as ours, and compared, identified and encoded like ours', source => {
    const [value, own] = [foreign(source), ours(source)];
    expect(value).not.toBeInstanceOf(Object);
    const things = collectionOf([{ id: 1, value }]);
    expect(things.get(1).value).toBeInstanceOf(own.constructor);
    expect(encodeValue(things.get(1).value)).toEqual(encodeValue(own));
    expect([equal(value, own), equal(own, value), compare(value, own)]).toEqual([true, true, 0]);
    expect([valueId(value), encodeValue(value)]).toEqual([valueId(own), encodeValue(own)]);
    expect(things.where({ value: { eq: value } }).keys()).toEqual([1]);
  });

  test('keys, filters and index lookups take its values', () => {
    const things = collectionOf([1, 2, 3].map(n => ({ id: ['a', n], at: new Date(n), name: `n${n}` })));
    const byTime = things.index(hash('at'));
    const names = (source: string) =>
      things
        .where(foreign(source))
        .all()
        .map(row => row.name);
    expect(things.get(foreign("['a', 2]")).name).toBe('n2');
    expect(names('{ at: { gt: new Date(2) } }')).toEqual(['n3']);
    expect(names('{ at: { in: new Set([new Date(1)]) } }')).toEqual(['n1']);
    expect(names('{ name: { matches: /N2/gi } }')).toEqual(['n2']);
    expect(byTime.eq(foreign('new Date(2)')).all()).toMatchObject([{ name: 'n2' }]);
  });

  test('rows that its deserialiser made are indexed and frozen', () => {
    const things = collectionOf([{ id: 1, at: new Date(9) }]);
    things.accept({ put: [foreign('{ id: 2, at: new Date(1), tags: new Set(["x", {}]) }')], owned: true });
    expect(things.orderBy('at').keys()).toEqual([2, 1]);
    expect(things.where({ tags: { has: 'x' } }).keys()).toEqual([2]);
    expect([...things.get(2).tags][1]).toSatisfy(Object.isFrozen);
  });

  test('its promise is not taken for an answer', () => {
    const answer = foreign('Promise.resolve(false)');
    expectFailure(
      () =>
        collectionOf([{ id: 1 }])
          .where(() => answer)
          .all(),
      'INVALID_QUERY',
      'promise',
    );
    const schema = { '~standard': { validate: () => answer } };
    expectFailure(() => collectionOf([{ id: 1 }], { schema }), 'INVALID_ROW', 'asynchronous');
  });

  test('its bytes are a file', async () => {
    const bytesOf = foreign('text => Uint8Array.from(text, character => character.charCodeAt(0))');
    const things = collectionOf();
    await importRows(things, bytesOf('[{"id":1}]').buffer);
    const copy = collectionOf();
    await importBackup(copy.db, bytesOf(await exportBackup(things.db)));
    expect(copy.all()).toEqual([{ id: 1 }]);
  });

  test.each([Date, Map, Set, RegExp, ArrayBuffer, Blob, File].map(type => [type.name, type]))(
    'an object that only claims to be a %s is refused',
    (name, type) => {
      const fake = foreign(`new (class Fake { size = 0; [Symbol.toStringTag] = '${name}' })()`);
      expect(isInstance(fake, type)).toBe(false);
      expectFailure(() => collectionOf([{ id: 1, fake }]), 'INVALID_ROW', 'an instance of Fake');
      expectFailure(() => collectionOf().where({ fake }), 'INVALID_QUERY', 'an instance of Fake');
      expectFailure(() => encodeValue(fake), 'INVALID_ROW', 'an instance of Fake');
      for (const real of [new Date(0), new Map(), new Set(), new ArrayBuffer(0)]) {
        expect([equal(real, fake), equal(fake, real)]).toEqual([false, false]);
      }
    },
  );
}
