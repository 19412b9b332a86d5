import { defineConfig } from 'vite';
import solid from 'vite-plugin-solid';
import { syncServer } from './server/plugin.ts';

export default defineConfig({
  plugins: [solid(), syncServer()],
  // A browser keeps its data per address, so the address must not change.
  server: { host: '127.0.0.1', port: 4600, strictPort: true },
  preview: { port: 4600 },
});
