import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { install } from './install.js';
import { root, run } from './run.js';

const cwd = 'apps/tracker';

install();
console.log('Building…');
run('node', ['scripts/build.js']);
if (process.argv[2] !== 'dev') {
  run('vite', ['build', '--logLevel', 'warn'], { cwd });
  process.argv.splice(2, 0, 'preview');
}
// In this process, so that whatever stops it stops the server too. Vite reads the arguments.
process.chdir(join(root, cwd));
await import(pathToFileURL('node_modules/vite/bin/vite.js').href);
