import { join } from 'node:path';
import { install } from './install.js';
import { root } from './run.js';

install({ bench: true });

// Or Vite would choose the development builds of Solid and of the peers.
process.env.NODE_ENV = 'production';

// Imported late, because the line above may have just installed it. Node 20 needs Vite to run TypeScript.
const { createServer } = await import('vite');
const vite = await createServer({
  root: join(root, 'apps/bench'),
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  await vite.ssrLoadModule('/src/main.ts');
} finally {
  await vite.close();
}
