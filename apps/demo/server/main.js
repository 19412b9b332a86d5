import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { announceApi, createApi } from './api.js';
import { serveSite } from './site.js';

// The first that is free. A steady port matters, because a browser keeps its data per address.
const ports = process.env.PORT
  ? [Number(process.env.PORT)]
  : Array.from({ length: 10 }, (_, at) => 4590 + at);

/** @param {import('node:http').Server} server */
async function listen(server) {
  for (const port of ports) {
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
      return /** @type {import('node:net').AddressInfo} */ (server.address()).port;
    } catch {
      continue;
    }
  }
  throw new Error(`port ${ports.join(', ')} cannot be used. Set PORT to a free one.`);
}

async function start() {
  const site = serveSite(process.argv[2] ?? fileURLToPath(new URL('../dist', import.meta.url)), announceApi);
  const server = createServer();
  const port = await listen(server);
  const starting = createApi(port);
  server.on('request', async (request, response) => {
    if (request.url?.startsWith('/api/')) (await starting).listener(request, response);
    else site(request, response);
  });
  const api = await starting;
  // npm passes Ctrl+C on, so it can arrive twice. Only the first closes the database.
  const stopping = new Promise(resolve => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  void stopping.then(api.close).finally(() => process.exit());
  console.log(
    `\nThe atlas is at http://127.0.0.1:${port}/\nTrips sync to ${api.engine}. Press Ctrl+C to stop.`,
  );
}

await start().catch(error => {
  console.error(`The atlas could not start: ${error.message || error.code}`);
  process.exit(1);
});
