import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build, type Rolldown } from 'vite';
import { expect, test } from 'vitest';
import { fromSource } from '../../../../vitest.shared.ts';

test('a process that holds a cache with a one-hour lifetime exits by itself', async () => {
  const entry = fileURLToPath(new URL('../../test/idle-process.ts', import.meta.url));
  const [bundle] = (await build({
    ...fromSource,
    configFile: false,
    logLevel: 'silent',
    build: { write: false, minify: false, lib: { entry, formats: ['es'] } },
  })) as Rolldown.RolldownOutput[];
  const running = promisify(execFile)(process.execPath, ['--input-type=module'], { timeout: 100_000 });
  running.child.stdin?.end(bundle?.output[0].code);
  expect((await running).stdout).toBe('2 rows\n');
});
