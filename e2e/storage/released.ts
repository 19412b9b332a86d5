import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/run.js';

/** The commit of the first release, which wrote format 1. */
const RELEASE = '8c2e927';

/** Whether this clone has the release's sources, as a shallow one has not. */
export function hasRelease(): boolean {
  try {
    execFileSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`], { cwd: root, stdio: 'ignore' });
    return true;
  } catch {
    return false;
  }
}

/** Unpacks the release's sources for as long as `use` runs, in a folder from which their dependencies resolve. */
export async function withRelease<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const parent = join(root, 'e2e/test-results');
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'released-'));
  try {
    const paths = ['packages/core/src', 'packages/persist/src', 'packages/idb/src', 'e2e/storage/page.ts'];
    const input = execFileSync('git', ['archive', RELEASE, ...paths], { cwd: root, maxBuffer: 1e8 });
    execFileSync('tar', ['-x'], { cwd: folder, input });
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
