import { ensureBrowser } from '../../scripts/browser.js';
import { install } from '../../scripts/install.js';
import { run } from '../../scripts/run.js';

install();
ensureBrowser();
run('playwright', ['test', '--config', 'storage/scale.config.ts'], { cwd: 'e2e' });
