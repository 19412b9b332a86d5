import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { API } from 'typescript/sync';
import { afterAll, describe, expect, test } from 'vitest';
import { root } from '../../scripts/run.js';
import {
  breaksLayers,
  breaksLayout,
  cyclesIn,
  importsOf,
  reachesInternals,
  type Import,
} from './import-rules.ts';
import { filesIn } from './workspace.ts';

const compiler = new API();
afterAll(() => compiler.close());

describe('the workspace', () => {
  const imports = ['packages', 'apps', 'e2e', 'scripts']
    .flatMap(filesIn)
    .filter(file => /\.(tsx?|m?js)$/.test(file))
    .flatMap(file => importsOf(compiler, file, readFileSync(join(root, file), 'utf8')));
  const offenders = (rule: (each: Import) => boolean) =>
    imports.filter(rule).map(({ file, specifier }) => `${file} imports ${specifier}`);

  test('reaches a package through its public entry alone', () => {
    expect(offenders(reachesInternals)).toEqual([]);
  });

  test('ships no import that the layout does not allow', () => {
    expect(offenders(breaksLayout)).toEqual([]);
  });

  test('builds each folder of the core on those below it alone', () => {
    expect(offenders(breaksLayers)).toEqual([]);
  });

  test('has no import cycle', () => {
    expect(cyclesIn(imports)).toEqual([]);
  });
});

describe('the rules', () => {
  test.each([
    ['packages/idb/src/a.ts', `import { x } from '../../core/src/errors.ts';`, true],
    ['packages/idb/src/a.test.ts', `await import('../../core/src/index.ts');`, true],
    ['apps/demo/src/a.ts', `export { x } from 'rowdex/dist/core/src/errors.js';`, true],
    ['apps/demo/src/a.ts', `import type { X } from '@rowdex/core';`, true],
    ['packages/idb/src/a.test.ts', `import { x } from '../../persist/test/storage-contract.ts';`, false],
    ['apps/demo/src/a.ts', `import { x } from 'rowdex/idb';`, false],
  ])('tell internals from entries: %s with %s', (file, text, refused) => {
    expect(importsOf(compiler, file, text).map(reachesInternals)).toEqual([refused]);
  });

  test.each([
    ['packages/core/src/a.ts', `import type { X } from 'rowdex/persist';`, true],
    ['packages/core/src/a.ts', `import { x } from '../test/rows.ts';`, true],
    ['packages/cache/src/a.ts', `import { type X } from 'rowdex/persist';`, true],
    ['packages/cache/src/a.ts', `import type { X } from 'rowdex/persist';`, false],
    ['packages/cache/src/a.ts', `type X = import('rowdex/persist').X;`, false],
    ['packages/cache/src/a.test.ts', `import { x } from 'rowdex/persist';`, false],
  ])('follow the layout: %s with %s', (file, text, refused) => {
    expect(importsOf(compiler, file, text).map(breaksLayout)).toEqual([refused]);
  });

  test.each([
    ['rows/a.ts', `import type { X } from '../query/query.ts';`, true],
    ['backup/a.ts', `import { x } from '../history/history.ts';`, true],
    ['indexes/a.ts', `import type { X } from '../db/collection.ts';`, true],
    ['query/query.ts', `import { x } from '../db/collection.ts';`, true],
    ['unlisted/a.ts', `import { x } from '../errors.ts';`, true],
    ['query/query.ts', `import type { X } from '../db/collection.ts';`, false],
    ['query/a.ts', `import { x } from '../rows/store.ts';`, false],
  ])('follow the layers of the core: %s with %s', (file, text, refused) => {
    expect(importsOf(compiler, `packages/core/src/${file}`, text).map(breaksLayers)).toEqual([refused]);
  });

  test('find a cycle of any length, unless types close it', () => {
    const closedBy = (text: string) =>
      cyclesIn([
        ...importsOf(compiler, 'a.ts', `import './b.ts';`),
        ...importsOf(compiler, 'b.ts', `export { x } from './c.ts';`),
        ...importsOf(compiler, 'c.ts', text),
      ]);
    expect(closedBy(`import { x } from './a.ts';`)).toEqual(['a.ts → b.ts → c.ts → a.ts']);
    expect(closedBy(`import type { X } from './a.ts';`)).toEqual([]);
  });
});
