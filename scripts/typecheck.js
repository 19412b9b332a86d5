import { install } from './install.js';
import { run } from './run.js';

install({ bench: true });
// The tracker is set up as a user's project is, so it reads the built declarations.
run('node', ['scripts/build.js']);
for (const project of ['.', 'scripts', 'apps/demo', 'apps/tracker', 'apps/bench'])
  run('tsc', ['-p', project]);
