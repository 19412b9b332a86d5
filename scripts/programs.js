import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt } from './run.js';

/** @param {string} file */
export function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The first of these programs that is on PATH.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap(name => folders.map(folder => join(folder, name))).find(isExecutable);
}

/**
 * Installs Debian packages, where this process is root and has apt.
 * @param {string[]} packages
 * @returns {boolean} whether they were installed
 */
export function installWithApt(...packages) {
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) return false;
  console.log(`Installing ${packages.join(', ')} with apt…`);
  const options = { env: { DEBIAN_FRONTEND: 'noninteractive' } };
  // One unreachable source fails the update, yet the package may well come from another.
  attempt('apt-get', ['update', '-qq'], options);
  return attempt('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options);
}
