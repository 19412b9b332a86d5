import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Plugin } from 'vite';

// Imported late, because building the page needs none of the server.
const loadApi = () => import('../server/api.js');

/** Gives the hot-reload server the same API as `server/main.js`. */
export function devApi(): Plugin {
  return {
    name: 'atlas:dev-api',
    apply: 'serve',
    transformIndexHtml: async html => (await loadApi()).announceApi(html),
    configureServer({ httpServer, middlewares }) {
      if (!httpServer) return;
      const starting = once(httpServer, 'listening')
        .then(loadApi)
        .then(({ createApi }) => createApi((httpServer.address() as AddressInfo).port));
      middlewares.use(async (request, response, next) => {
        if (request.url?.startsWith('/api/')) (await starting).listener(request, response);
        else next();
      });
      httpServer.once('close', async () => (await starting).close());
    },
  };
}
