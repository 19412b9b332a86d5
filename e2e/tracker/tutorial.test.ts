import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/run.js';
import { attempt, filesIn, scratchFolder, tool } from '../release/workspace.ts';
import { follow, readSteps } from './tutorial.ts';

const APP = 'apps/tracker';
const read = (path: string) => readFileSync(join(root, APP, path), 'utf8');
const steps = readSteps();
const scratch = scratchFolder();

test('the steps give exactly the files of the app', () => {
  const paths = filesIn(APP)
    .map(path => path.slice(APP.length + 1))
    .filter(path => path !== 'package.json' && !path.startsWith('.'));
  expect(steps.at(-1)!.files).toEqual(Object.fromEntries(paths.map(path => [path, read(path)])));
});

test('the steps install what the app depends on', () => {
  const { dependencies, devDependencies } = JSON.parse(read('package.json'));
  // The workspace's root has the types of Node.
  const needed = [...Object.keys({ ...dependencies, ...devDependencies }), '@types/node'];
  expect(steps.at(-1)!.packages.toSorted()).toEqual(needed.toSorted());
});

test.for(steps)('$page ends in a project that type-checks', async ({ page, files, packages }) => {
  const inProject = (path: string) => {
    mkdirSync(dirname(join(scratch, page, path)), { recursive: true });
    return join(scratch, page, path);
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(inProject(path), text);
  for (const name of packages) {
    const installed = [APP, '.'].map(folder => join(root, folder, 'node_modules', name)).find(existsSync)!;
    symlinkSync(installed, inProject(`node_modules/${name}`), 'junction');
  }
  expect(await attempt(join(scratch, page), tool('tsc'), [])).toEqual({ ok: true, output: '' });
});

test.for([
  ['Change `a`:\n\n```diff\n x\n+y\n```', 'fits 2 places'],
  ['Change `a`:\n\n```diff\n-y\n```', 'fits 0 places'],
  ['Create `a`:\n\n```ts\ny\n```', 'wrong word'],
  ['```ts\ny\n```', 'names no file'],
] as const)('a block that a reader could not follow is refused: %j', ([markdown, reason]) => {
  expect(() => follow(markdown, { a: 'x\nz\nx\n' })).toThrow(reason);
});
