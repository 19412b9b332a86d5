import { ensureBrowser } from './browser.js';
import { install } from './install.js';
import { ensurePostgres } from './postgres.js';
import { run } from './run.js';

install();
ensureBrowser();
ensurePostgres();
run('node', ['scripts/build.js']);
run('vitest', ['run']);
run('playwright', ['test'], { cwd: 'e2e' });
