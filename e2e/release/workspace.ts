import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { root } from '../../scripts/run.js';

export interface Entry {
  /** What users import, such as `rowdex/idb`. */
  specifier: string;
  /** Its folder in `packages/`. */
  folder: string;
  /** Its built declarations. */
  types: string;
}

const { exports }: { exports: Record<string, string | { types: string }> } = JSON.parse(
  readFileSync(join(root, 'package.json'), 'utf8'),
);

export const entries: Entry[] = Object.entries(exports).flatMap(([path, target]) =>
  typeof target === 'string'
    ? []
    : {
        specifier: `rowdex${path.slice(1)}`,
        folder: path.slice(2) || 'core',
        types: join(root, target.types),
      },
);

const GENERATED = new Set(['.git', 'node_modules', 'dist', 'test-results']);

/** The files that people wrote under a folder, as paths from the root with forward slashes. */
export function filesIn(folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !GENERATED.has(name))
    .flatMap(item => (item.isDirectory() ? filesIn(`${folder}/${item.name}`) : `${folder}/${item.name}`));
}

/** An empty folder outside the checkout, which is removed after this file's tests. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'rowdex-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The path of a program that the root, or a workspace package, has installed. */
export const tool = (name: string, workspace = '.'): string =>
  join(root, workspace, 'node_modules/.bin', name);

// A user's shell has neither the test runner's settings, nor those that npm hands a script about this
// package, nor those that git hands a hook about this repository.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_ENV|NODE_PATH|VITEST.*|GIT_(DIR|WORK_TREE|INDEX_FILE)|npm_package_.*|npm_config_local_prefix)$/.test(
        name,
      ),
  ),
);

export interface Outcome {
  ok: boolean;
  output: string;
}

/** Runs a program, and ends it if it has not exited in time. */
export function attempt(cwd: string, command: string, args: string[], timeout = 0): Promise<Outcome> {
  return new Promise(resolve => {
    execFile(command, args, { cwd, env, timeout }, (error, stdout, stderr) => {
      const ending = error?.killed ? 'It did not exit by itself.' : error && `It ended with ${error.code}.`;
      resolve({ ok: !error, output: stdout + stderr + (ending ?? '') });
    });
  });
}

/** Like `attempt`, but a failure rejects with all that the program printed. */
export async function run(...call: Parameters<typeof attempt>): Promise<string> {
  const { ok, output } = await attempt(...call);
  if (ok) return output;
  throw new Error(`${call[1]} ${call[2].join(' ')} failed:\n${output}`);
}
