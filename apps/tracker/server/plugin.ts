import type { Plugin, PreviewServer, ViteDevServer } from 'vite';
import { startSync } from './sync.ts';

/** Answers `/sync` in Vite's own server, so that one command runs everything. */
export function syncServer(): Plugin {
  let running: ReturnType<typeof startSync> | undefined;
  function mount({ httpServer, middlewares }: ViteDevServer | PreviewServer) {
    // Only one server may open PGlite's folder at a time: the one that has got the port.
    httpServer!.once('listening', () => (running = startSync()));
    middlewares.use('/sync', async (request, response) => (await running!).listener(request, response));
  }
  const close = async () => (await running)?.close();
  return {
    name: 'sync-server',
    configureServer: mount,
    configurePreviewServer: mount,
    closeServer: close,
    closePreviewServer: close,
  };
}
