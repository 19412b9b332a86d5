import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/run.js';
import { freePort } from '../../scripts/servers.js';

const APP = join(root, 'apps/tracker');
const VITE = join(APP, 'node_modules/vite/bin/vite.js');
const userEnv = {
  ...process.env,
  NODE_ENV: undefined,
  DATABASE_URL: undefined,
  FORCE_COLOR: undefined,
  NO_COLOR: '1',
};

/** Builds a copy of the app, so that no test meets another's files, or the data of `npm run tracker`. */
export async function buildTracker(folder: string): Promise<void> {
  const isSource = (path: string) => !/^(dist|\.data|\.vite.*)$/.test(basename(path));
  cpSync(APP, folder, { recursive: true, filter: isSource });
  await promisify(execFile)(process.execPath, [VITE, 'build'], { cwd: folder, env: userEnv });
}

export interface Server {
  url: string;
  port: number;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

export interface ServerOptions {
  command?: 'preview' | 'dev';
  port?: number;
  env?: Record<string, string>;
}

/** Starts the server that `npm run tracker` runs, and waits until its database answers. */
export async function startTracker(folder: string, options: ServerOptions = {}): Promise<Server> {
  const { command = 'preview', port = await freePort(), env } = options;
  const child = spawn(process.execPath, [VITE, command, '--port', String(port)], {
    cwd: folder,
    env: { ...userEnv, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', output => {
      const [address] = /http:\S+/.exec(String(output)) ?? [];
      if (address) resolve(address);
    });
    void exited.then(() => reject(new Error('The tracker ended without printing its address.')));
  });
  await fetch(`${url}sync`);
  async function stop(signal?: NodeJS.Signals) {
    child.kill(signal);
    await exited;
  }
  return { url, port, stop };
}
