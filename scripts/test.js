import { ensureBrowser } from './browser.js';
import { install } from './install.js';
import { ensureNats } from './nats.js';
import { ensurePostgres } from './postgres.js';
import { ensureRedis } from './redis.js';
import { run } from './run.js';

install();
ensureBrowser();
ensurePostgres();
ensureRedis();
ensureNats();
run('node', ['scripts/build.js']);
run('vitest', ['run']);
run('playwright', ['test'], { cwd: 'e2e' });
