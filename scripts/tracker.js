import { install } from './install.js';
import { run } from './run.js';

const tracker = { cwd: 'apps/tracker' };
const [first, ...rest] = process.argv.slice(2);

install();
console.log('Building…');
run('node', ['scripts/build.js']);
if (first === 'dev') {
  run('vite', rest, tracker);
} else {
  run('vite', ['build', '--logLevel', 'warn'], tracker);
  run('vite', ['preview', ...process.argv.slice(2)], tracker);
}
