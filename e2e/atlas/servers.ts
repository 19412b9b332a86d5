import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { serveSite } from '../../apps/demo/server/site.js';

const demo = fileURLToPath(new URL('../../apps/demo', import.meta.url));

export interface Running {
  url: string;
  port: number;
  /** What it printed on starting. */
  greeting?: string;
  stop(): Promise<void>;
}

export async function buildAtlas(folder: string): Promise<void> {
  const args = ['node_modules/vite/bin/vite.js', 'build', '--outDir', folder];
  const options = { cwd: demo, env: { ...process.env, NODE_ENV: 'production' } };
  try {
    await promisify(execFile)(process.execPath, args, options);
  } catch (error) {
    // Vite builds a project in one process at a time, so a second worker waits for its turn.
    if (!String(error).includes('another Vite build')) throw error;
    await setTimeout(1000);
    await buildAtlas(folder);
  }
}

/** A host of plain files, which keeps the atlas in a folder below its root. */
export async function startStaticHost(site: string, wanted: number, folder = '/'): Promise<Running> {
  const serve = serveSite(site);
  const server = createServer((request, response) => {
    request.url = request.url!.startsWith(folder) ? request.url!.slice(folder.length - 1) : '/absent';
    serve(request, response);
  });
  await once(server.listen(wanted, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}${folder}`,
    port,
    async stop() {
      const closed = new Promise(resolve => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

/** The server that `npm start` runs. */
export async function startAtlasServer(
  site: string,
  port: number,
  env: Record<string, string>,
): Promise<Running> {
  const child = spawn(process.execPath, ['server/main.js', site], {
    cwd: demo,
    env: { ...process.env, DATABASE_URL: '', PORT: String(port), ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [output] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(String(output))?.[0];
  if (!url) throw new Error('The atlas server ended without printing its address.');
  return {
    url,
    port,
    greeting: String(output),
    async stop() {
      child.kill();
      await exited;
    },
  };
}
