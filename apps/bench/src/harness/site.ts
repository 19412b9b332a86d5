import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { build, type Rolldown } from 'vite';
import solid from 'vite-plugin-solid';
import { makeCities } from './data-set.ts';

export interface Site {
  url: string;
  /** Builds a module for production, once, and gives the path that serves it. */
  publish(module: URL): Promise<string>;
  close(): void;
}

// Without cross-origin isolation, `performance.now()` ticks every 100 µs instead of every 5.
const ISOLATION = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
  // The HTTP cache would write the data set to the profile's disk while storage is being timed.
  'cache-control': 'no-store',
};

async function bundle(module: URL): Promise<Rolldown.RolldownOutput['output']> {
  const result = await build({
    root: fileURLToPath(new URL('../..', import.meta.url)),
    plugins: [solid()],
    build: {
      write: false,
      // Profiles need the names.
      minify: false,
      modulePreload: false,
      rolldownOptions: { input: fileURLToPath(module), preserveEntrySignatures: 'strict' },
    },
  });
  return (result as Rolldown.RolldownOutput).output;
}

/** Serves an empty page, the suites' modules and the data set on a free loopback port. */
export async function serveSite(): Promise<Site> {
  const entries = new Map<string, string>();
  const files = new Map<string, { type: string; body: string | Buffer }>();
  files.set('/', { type: 'text/html', body: '<!doctype html><title>Rowdex benchmark</title><body>' });

  const server = createServer(({ url = '/' }, response) => {
    const rows = /^\/cities\/(\d+)$/.exec(url)?.[1];
    if (rows && !files.has(url)) {
      files.set(url, {
        type: 'application/json',
        body: Buffer.from(JSON.stringify(makeCities(Number(rows)))),
      });
    }
    const file = files.get(url);
    if (!file) response.writeHead(404).end();
    else
      response.writeHead(200, { ...ISOLATION, 'content-type': `${file.type}; charset=utf-8` }).end(file.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async publish(module) {
      if (!entries.has(module.href)) {
        const output = await bundle(module);
        for (const chunk of output.filter(file => file.type === 'chunk')) {
          files.set(`/${chunk.fileName}`, { type: 'text/javascript', body: chunk.code });
          if (chunk.isEntry) entries.set(module.href, `/${chunk.fileName}`);
        }
      }
      return entries.get(module.href)!;
    },
    close: () => void server.close(),
  };
}
