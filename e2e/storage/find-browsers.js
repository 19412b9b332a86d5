import { readdirSync } from 'node:fs';
import { findOnPath, isExecutable } from '../../scripts/programs.js';

export function findFirefox() {
  return findOnPath('firefox-esr', 'firefox');
}

/** WebKitGTK keeps it off PATH, in a folder named for the architecture. */
export function findMiniBrowser() {
  const folders = ['/usr/libexec', '/usr/lib', ...readdirSync('/usr/lib').map(name => `/usr/lib/${name}`)];
  const versions = ['webkit2gtk-4.1', 'webkitgtk-6.0', 'webkit2gtk-4.0'];
  return folders
    .flatMap(folder => versions.map(version => `${folder}/${version}/MiniBrowser`))
    .find(isExecutable);
}
