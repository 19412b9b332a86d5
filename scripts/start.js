import { install } from './install.js';
import { run } from './run.js';

const demo = { cwd: 'apps/demo' };

install();
console.log('Building…');
run('node', ['scripts/build.js']);
if (process.argv[2] === 'dev') {
  run('vite', [], demo);
} else {
  run('vite', ['build', '--logLevel', 'warn'], demo);
  // In this process, so that whatever stops it stops the server too.
  await import('../apps/demo/server/main.js');
}
