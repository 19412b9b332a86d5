import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../../scripts/run.js';
import { attempt, entries, filesIn, run, scratchFolder, tool } from './workspace.ts';

// A git install fetches every development dependency, which is slow with an empty npm cache.
const INSTALL_MS = 400_000;

const scratch = scratchFolder();
const repository = join(scratch, 'repository');
const specifiers = entries.map(entry => entry.specifier);
/** The entries that import a peer, and what to install for them. */
const PEERS = {
  'rowdex/solid': 'solid-js@1',
  'rowdex/react': 'react@19',
  'rowdex/nats': '@nats-io/jetstream@3.4',
};
let tarball: string;

/** The newest compiler, and the oldest that the manual promises. */
const compilers = [
  ['the newest TypeScript', tool('tsc')],
  ['TypeScript 5.4', join(root, 'e2e/node_modules/typescript-5.4/bin/tsc')],
];

/** Packing rebuilds `dist/`, which other tests are reading, so it happens in a copy of the working tree. */
beforeAll(async () => {
  for (const file of filesIn('.')) cpSync(join(root, file), join(repository, file));
  const settings = ['user.name=Rowdex', 'user.email=rowdex@example.com', 'commit.gpgsign=false'];
  await run(repository, 'git', ['init', '-q']);
  await run(repository, 'git', ['add', '.']);
  await run(repository, 'git', [...settings.flatMap(each => ['-c', each]), 'commit', '-qnm', 'Copy']);

  symlinkSync(join(root, 'node_modules'), join(repository, 'node_modules'), 'junction');
  await run(repository, 'npm', ['pack', '--pack-destination', scratch]);
  tarball = join(
    scratch,
    readdirSync(scratch).find(name => name.endsWith('.tgz'))!,
  );
});

async function newProject(name: string, ...packages: string[]): Promise<string> {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  await run(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]);
  cpSync(new URL('./fixtures/consumer', import.meta.url), project, { recursive: true });
  return project;
}

async function expectProgramToRun(project: string, imported: string[]): Promise<void> {
  expect(JSON.parse(await run(project, process.execPath, ['program.js', ...imported]))).toEqual({
    imported,
    globalsTouched: [],
    largest: [['Paris'], ['Lyon']],
    found: ['São Paulo'],
    restored: 3,
  });
}

describe.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(repository).href}`],
])('installed from %s', (name, source) => {
  let project: string;
  beforeAll(async () => {
    project = await newProject(name.replaceAll(' ', '-'), source(), ...Object.values(PEERS));
  }, INSTALL_MS);

  test('imports every entry without touching a browser global, and runs a program', () =>
    expectProgramToRun(project, specifiers));

  test.each(['nodenext', 'preserve'])('infers types and refuses mistakes, with module %s', async module => {
    expect(await run(project, tool('tsc'), ['--module', module])).toBe('');
  });
});

describe('the types', () => {
  const settings = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  let project: string;
  beforeAll(async () => {
    project = await newProject('types', tarball, 'solid-js@1');
    for (const name of ['valibot', 'zod']) {
      symlinkSync(join(root, 'e2e/node_modules', name), join(project, 'node_modules', name), 'junction');
    }
  }, INSTALL_MS);

  describe.each(compilers)('with %s', (_, tsc) => {
    /** The compiler's complaints about the given program, each of which starts with its file and line. */
    async function refusals(files: string[], options: object = {}): Promise<string[]> {
      const compilerOptions = { ...settings, ...options };
      writeFileSync(join(project, 'case.json'), JSON.stringify({ compilerOptions, files }));
      const { ok, output } = await attempt(project, tsc, ['-p', 'case.json', '--pretty', 'false']);
      return ok ? [] : output.split(/\n(?=\S+\(\d)/);
    }

    test('are themselves free of errors', async () => {
      const refused = await refusals(['inference.ts'], { skipLibCheck: false });
      // Solid's own declarations name an event that 5.4 does not know.
      expect(refused.filter(text => !/^node_modules\/solid-js\/.*Cannot find name/.test(text))).toEqual([]);
    });

    // One program each, because what the compiler concludes about a generic type can depend on what it saw first.
    test.each(['inference', 'recipes', 'released', 'read-only', 'queries', 'writes', 'schemas', 'relations'])(
      'accept %s.ts and refuse its mistakes',
      async name => expect(await refusals([`${name}.ts`])).toEqual([]),
    );

    test.each(['inference', 'read-only', 'relations'])(
      'accept %s.ts under exactOptionalPropertyTypes',
      async name => expect(await refusals([`${name}.ts`], { exactOptionalPropertyTypes: true })).toEqual([]),
    );

    test('refuse undefined for a required field under exactOptionalPropertyTypes', async () => {
      const file = 'exact-optional.ts';
      const marked = readFileSync(join(project, file), 'utf8')
        .split('\n')
        .flatMap((line, at) => (line.endsWith('// refused') ? `${file}(${at + 1}` : []));
      expect(await refusals([file])).toEqual([]);
      const refused = await refusals([file], { exactOptionalPropertyTypes: true });
      expect(refused.map(text => text.split(',')[0])).toEqual(marked);
    });
  });
});

describe('the tarball', () => {
  test(
    'needs no peer for any entry but those for Solid, React and NATS',
    { timeout: INSTALL_MS },
    async () => {
      const project = await newProject('no-peers', tarball);
      expect(existsSync(join(project, 'node_modules/solid-js'))).toBe(false);
      await expectProgramToRun(
        project,
        specifiers.filter(specifier => !(specifier in PEERS)),
      );
    },
  );

  test(
    'works under Jest with jsdom, whose globals are few and foreign',
    { timeout: INSTALL_MS },
    async () => {
      const project = await newProject('jest', tarball, 'jest@30', 'jest-environment-jsdom@30');
      cpSync(new URL('./fixtures/jest', import.meta.url), project, { recursive: true });
      const jest = [
        '--experimental-vm-modules',
        'node_modules/jest/bin/jest.js',
        '--no-colors',
        '--no-cache',
      ];
      const output = await run(project, process.execPath, [...jest, '--env', 'jsdom', '--transform', '{}']);
      expect(output).toContain('2 passed, 2 total');
    },
  );

  test('holds the build, the manual and the licence, and no test', async () => {
    const files = (await run(scratch, 'tar', ['-tzf', tarball])).trim().split('\n');
    const isBuilt = (file: string) => file.startsWith('package/dist/') && !/\.test\.|\/test\//.test(file);
    expect(files.filter(file => !isBuilt(file)).sort()).toEqual(
      ['LICENSE', 'README.md', 'llms.txt', 'package.json', ...filesIn('docs')]
        .map(file => `package/${file}`)
        .sort(),
    );
  });

  test('passes publint', async () => {
    await expect(run(scratch, tool('publint', 'e2e'), ['run', tarball, '--strict'])).resolves.toContain(
      'publint',
    );
  });

  test('passes are-the-types-wrong', async () => {
    const report = await run(scratch, tool('attw', 'e2e'), [tarball, '--profile', 'esm-only']);
    for (const specifier of specifiers) expect(report).toContain(`"${specifier}"`);
  });
});
