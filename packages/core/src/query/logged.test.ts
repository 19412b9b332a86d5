import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { derive } from 'rowdex';
import { collectionOf, record } from '../../test/setup.ts';

test('console.log shows the rows of a collection, a query and a derived collection', () => {
  const things = collectionOf([{ id: 1 }, { id: 2 }]);
  expect(inspect(things)).toBe('[ { id: 1 }, { id: 2 } ]');
  expect(inspect({ query: things.where({ id: 2 }) })).toBe('{ query: [ { id: 2 } ] }');
  expect(inspect(derive(things.where({ id: 1 }), () => ({ n: 0 })))).toBe('[ { n: 0, id: 1 } ]');
  expect(things.where({ id: 2 }).rows).toEqual([{ id: 2 }]);
});

test('logging adds no dependency, and does not throw', () => {
  const things = collectionOf([{ id: 1 }]);
  const logs = record(() => inspect(things));
  things.insert({ id: 2 });
  expect(logs).toEqual(['[ { id: 1 } ]']);
  const gone = derive(things, row => row);
  gone.dispose();
  expect(inspect(gone)).toContain('was disposed of');
});
