import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { createTowns } from '../test/towns.ts';
import { createLiveRow } from './live-row.ts';

// The server's rows are plain, but a test of components in Node gets the browser's.
test("Node's console shows a row's present fields", () => {
  const { towns } = createTowns();
  towns.update(1, { mayor: null });
  const { row, observer } = createLiveRow(towns, 1, () => {});
  expect(inspect(row)).toContain("{ id: 1, name: 'Lyon', country: 'FR', people: 500, mayor: null }");
  towns.put({ id: 1, name: 'Lugdunum', country: 'FR', people: 500 });
  expect(inspect(row)).toContain("{ id: 1, name: 'Lugdunum', country: 'FR', people: 500 }");
  observer.stop();
});
