import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/run.js';
import { examplesIn, type Example } from './examples.ts';
import { attempt, filesIn, run, scratchFolder, tool } from './workspace.ts';

const NO_NETWORK = new URL('./fixtures/no-network.js', import.meta.url).href;
const HANG_MS = 90_000;

const project = scratchFolder();
const read = (file: string) => readFileSync(join(root, file), 'utf8');
// The tutorial's examples are the files of one project, which a test of its own compiles.
const pages = ['README.md', 'CONTRIBUTING.md', 'llms.txt', ...filesIn('docs')].filter(
  page => /\.(md|txt)$/.test(page) && !page.startsWith('docs/tutorial'),
);
const examples = pages.flatMap(page => examplesIn(page));
/** Each page has a folder, named after it. */
const pathOf = ({ place, file }: Example) => `${place.replace(/:\d+$/, '')}/${file}`;

/** An example may import the built `rowdex`, and whatever the root, a package or these tests have installed. */
function linkDependencies(): void {
  const packages = readdirSync(join(root, 'packages')).map(name => `packages/${name}`);
  for (const folder of ['.', ...packages, 'e2e']) {
    const { dependencies, devDependencies } = JSON.parse(read(`${folder}/package.json`));
    for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
      const link = join(project, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      if (!existsSync(link)) symlinkSync(join(root, folder, 'node_modules', name), link, 'junction');
    }
  }
}

/** The compiler's complaints, each of which starts with the name of its file. */
let errors: string[];

beforeAll(async () => {
  const compilerOptions = {
    strict: true,
    target: 'es2023',
    module: 'nodenext',
    lib: ['esnext', 'dom'],
    types: ['node'],
    jsx: 'preserve',
    jsxImportSource: 'solid-js',
    rewriteRelativeImportExtensions: true,
    skipLibCheck: true,
  };
  linkDependencies();
  writeFileSync(join(project, 'package.json'), JSON.stringify({ type: 'module' }));
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  for (const each of examples) {
    const path = join(project, pathOf(each));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, each.code, { flag: 'wx' });
  }
  const { ok, output } = await attempt(project, tool('tsc'), ['--pretty', 'false']);
  errors = ok ? [] : output.split(/\n(?=\S)/);
});

test('every example compiles, with no more than the files of its page', () => {
  expect(examples).not.toEqual([]);
  expect(errors).toEqual([]);
});

test.concurrent.for(examples.filter(each => each.runs).map(each => [each.place, each] as const))(
  'the example at %s runs and exits',
  async ([, example], { expect }) => {
    const running = run(
      project,
      process.execPath,
      ['--import', NO_NETWORK, pathOf(example).replace(/ts$/, 'js')],
      HANG_MS,
    );
    await expect(running).resolves.toBeTypeOf('string');
  },
);

test('the tests in the guide to testing pass', async () => {
  const output = await run(
    project,
    tool('vitest'),
    ['run', '--no-color', 'testing.md/store.test.ts'],
    HANG_MS,
  );
  expect(output).toContain('3 passed (3)');
});

test('examples are found in lists too, and run unless they say otherwise', () => {
  const blocks = ['ts\na', 'ts no-run\nb', 'tsx\nc', 'ts\ndeclare const d: 1;', 'sh\ne'];
  const markdown = `${blocks.map(block => `\`\`\`${block}\n\`\`\`\n`).join('')}- item\n  \`\`\`ts\n  f\n  \`\`\`\n`;
  expect(examplesIn('a.md', markdown).map(({ place, runs }) => [place, runs])).toEqual([
    ['a.md:1', true],
    ['a.md:4', false],
    ['a.md:7', false],
    ['a.md:10', false],
    ['a.md:17', true],
  ]);
});
