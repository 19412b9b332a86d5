import { install } from './install.js';
import { run } from './run.js';

install({ bench: true });
for (const project of ['.', 'scripts', 'apps/demo', 'apps/bench']) run('tsc', ['-p', project]);
