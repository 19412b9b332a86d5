import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** Emits `service-worker.js` with the list of built files. Their names hold hashes, so a new build is a new worker. */
export function serviceWorker(): Plugin {
  return {
    name: 'atlas:service-worker',
    enforce: 'post',
    generateBundle(_options, bundle) {
      // The cities are left out: after the first visit they are in IndexedDB.
      const files = ['./', 'icon.svg', ...Object.keys(bundle).filter(name => name.startsWith('assets/'))];
      const worker = readFileSync(new URL('../service-worker.js', import.meta.url), 'utf8');
      const source = `const FILES = ${JSON.stringify(files)};\n${worker}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}
