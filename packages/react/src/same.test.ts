import { expect, test } from 'vitest';
import { isSame } from './same.ts';

function cycle(): object {
  const parent = { children: [] as object[] };
  parent.children.push({ parent }, { parent });
  return parent;
}

test('takes fresh copies of plain data for the same', () => {
  const make = () => ({ list: [1, NaN], counts: new Map([['a', new Set([new Date(1)])]]) });
  expect(isSame(make(), make())).toBe(true);
});

test.each([
  ['fields in another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['a longer list', [1], [1, undefined]],
  ['another kind of list', [1], new Set([1])],
  ['another time', new Date(1), new Date(2)],
  ['instances', new URL('about:blank'), new URL('about:blank')],
  ['values that contain themselves', cycle(), cycle()],
])('tells apart %s', (_, a, b) => {
  expect(isSame(a, b)).toBe(false);
});
