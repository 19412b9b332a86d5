import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/run.js';
import { examplesIn, type Example } from './examples.ts';
import { attempt, run, scratchFolder, tool } from './workspace.ts';

const NO_NETWORK = new URL('./fixtures/no-network.js', import.meta.url).href;
const HANG_MS = 90_000;

const project = scratchFolder();
const read = (file: string) => readFileSync(join(root, file), 'utf8');
const pages = ['.', 'docs'].flatMap(folder =>
  readdirSync(join(root, folder))
    .filter(name => name.endsWith('.md'))
    .map(name => join(folder, name)),
);
const examples = pages.flatMap(page => examplesIn(page, read(page)));
const stemOf = ({ place }: Example) => place.replace(/\W/g, '-');

/** An example may import the built `rowdex`, and whatever the root or a package has installed. */
function linkDependencies(): void {
  for (const folder of ['.', ...readdirSync(join(root, 'packages')).map(name => `packages/${name}`)]) {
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
    skipLibCheck: true,
  };
  linkDependencies();
  writeFileSync(join(project, 'package.json'), JSON.stringify({ type: 'module' }));
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  for (const each of examples) writeFileSync(join(project, `${stemOf(each)}.${each.extension}`), each.code);
  const { ok, output } = await attempt(project, tool('tsc'), ['--pretty', 'false']);
  errors = ok ? [] : output.split(/\n(?=\S)/);
});

test('every example compiles on its own', () => {
  expect(examples).not.toEqual([]);
  expect(errors).toEqual([]);
});

test.concurrent.for(examples.filter(each => each.runs).map(each => [each.place, each] as const))(
  'the example at %s runs and exits',
  async ([, example], { expect }) => {
    const running = run(
      project,
      process.execPath,
      ['--import', NO_NETWORK, `${stemOf(example)}.js`],
      HANG_MS,
    );
    await expect(running).resolves.toBeTypeOf('string');
  },
);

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
