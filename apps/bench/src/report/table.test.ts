import { expect, test } from 'vitest';
import { store } from '../store/suite.ts';
import type { Suite, Target } from '../suite.ts';
import { fillSection } from './docs.ts';
import { againstRivals } from './rivals.ts';
import { tableOf } from './table.ts';

function rowOf(target: Target, figures: Record<string, number>): string[] | undefined {
  const suite: Suite = {
    name: 'store',
    title: 'Store',
    contenders: ['Rowdex', 'TinyBase', 'LokiJS', 'Map'],
    measures: [{ name: 'get', title: 'get', unit: 'ms', target }],
    verdict: againstRivals,
    run: async () => {},
  };
  return tableOf(suite, (_, contender) => figures[contender])[1];
}

test('judges Rowdex against the best peer, and never against a floor', () => {
  const figures = { Rowdex: 0.5, TinyBase: 2000, LokiJS: 2, Map: 0.00005 };
  expect(rowOf({ reach: { ratio: 3 }, aim: { ratio: 6 } }, figures)).toEqual([
    'get',
    '500 µs',
    '2 s',
    '2 ms',
    '50 ns',
    '4× faster than LokiJS',
    '3×: holds',
    '6×: MISSED',
  ]);
});

test('shows a loss to the rival that a target names', () => {
  expect(
    rowOf({ against: 'Map', reach: { ratio: 1 / 1.3 } }, { Rowdex: 3, LokiJS: 1, Map: 2 })?.slice(4),
  ).toEqual(['1.5× slower than Map', 'within 1.3×: MISSED', '']);
});

test('gives no verdict without a rival', () => {
  expect(rowOf({ reach: { ratio: 3 } }, { Rowdex: 1 })).toEqual(['get', '1 ms', '', '3×', '']);
});

test('rewrites only what lies between the markers of a table', () => {
  const page = `${fillSection('# Performance\n', 'store', 'old')}\nProse.\n`;
  expect(fillSection(page, 'store', 'new')).toBe(page.replace('old', 'new'));
});

test("leaves the project's goals out of a table for the manual", () => {
  const measures = [{ name: 'get', title: 'get', unit: 'ms', target: { reach: { ratio: 3 } } }];
  const suite = { ...store, contenders: ['Rowdex', 'LokiJS'], measures };
  expect(tableOf(suite, (_, contender) => (contender === 'Rowdex' ? 1 : 2), false)).toEqual([
    ['Work', 'Rowdex', 'LokiJS', 'Rowdex is'],
    ['get', '1 ms', '2 ms', '2× faster than LokiJS'],
  ]);
});
