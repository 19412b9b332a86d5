import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, machine, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from '../../../../scripts/browser.js';
import { root, run } from '../../../../scripts/run.js';
import { mediansOf, type Results } from '../harness/results.ts';
import type { Suite } from '../suite.ts';
import { chartOf, type Bar } from './chart.ts';
import { againstRivals, rivalOf } from './rivals.ts';
import { markdownTable, tableOf } from './table.ts';

const PAGE = join(root, 'docs/performance.md');
const CHART = join(root, 'docs/performance.svg');
const PACKAGES = [
  'rowdex',
  '@tanstack/db',
  '@tanstack/solid-db',
  '@rocicorp/zero',
  'tinybase',
  'lokijs',
  'dexie',
  'idb',
  'solid-js',
];

/** Replaces what lies between `<!-- bench:name -->` and `<!-- /bench:name -->`, or appends them. */
export function fillSection(page: string, name: string, content: string): string {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const section = `${open}\n\n${content}\n\n${close}`;
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start) return `${page}\n${section}\n`;
  return page.slice(0, start) + section + page.slice(end + close.length);
}

function describeSetup(): string {
  const browser = /^\D*[\d.]+/.exec(execFileSync(ensureBrowser(), ['--version'], { encoding: 'utf8' }))?.[0];
  const versions = PACKAGES.map(name => {
    const manifest = readFileSync(join(root, 'apps/bench/node_modules', name, 'package.json'), 'utf8');
    return `\`${name}\` ${JSON.parse(manifest).version}`;
  });
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()} with ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    `Measured in headless ${browser} and Node ${process.versions.node}, on ${hardware} (${type()} ${machine()}).`,
    `Versions: ${versions.join(', ')}.`,
  ].join('\n');
}

function barsOf(suite: Suite, results: Results): Bar[] {
  if (suite.verdict !== againstRivals) return [];
  return suite.measures.flatMap(measure => {
    const rival = rivalOf(measure, mediansOf(results, suite.name), suite);
    return rival ? [{ measure, rival }] : [];
  });
}

/** Updates the tables of these suites. The chart is redrawn only with its main table. */
export function writeDocs(suites: readonly Suite[], results: Results): void {
  mkdirSync(join(root, 'docs'), { recursive: true });
  let page = existsSync(PAGE) ? readFileSync(PAGE, 'utf8') : '# Performance\n';
  if (suites.some(({ name }) => name === 'store')) {
    writeFileSync(CHART, chartOf(suites.flatMap(suite => barsOf(suite, results))));
    page = fillSection(page, 'chart', '![The ratios of the tables on this page, as bars](performance.svg)');
  }
  for (const suite of suites) {
    const table = tableOf(suite, mediansOf(results, suite.name), false);
    page = fillSection(page, suite.name, markdownTable(table));
  }
  writeFileSync(PAGE, fillSection(page, 'setup', describeSetup()));
  run('oxfmt', [PAGE]);
  console.log(`Wrote ${PAGE}`);
}
