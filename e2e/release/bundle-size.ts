import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { fromSource } from '../../vitest.shared.ts';

export const ROWDEX_APP = new URL('./sized-app.ts', import.meta.url);

/** In bytes, gzipped. It stops growth; the goal, which the benchmark reports on, is 20 kB and is not met. */
export const SIZE_LIMIT = 37_000;

/** The bytes of a module's exports and all that they need except Solid, minified by Vite and gzipped. */
export async function gzippedSize(app: URL): Promise<number> {
  const result = await build({
    ...fromSource,
    configFile: false,
    logLevel: 'error',
    // Said outright, because a test runner or a development server has set it to something else.
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: {
        input: fileURLToPath(app),
        external: /^solid-js/,
        preserveEntrySignatures: 'strict',
      },
    },
  });
  const chunks = (result as Rolldown.RolldownOutput).output.filter(file => file.type === 'chunk');
  return chunks.reduce((bytes, { code }) => bytes + gzipSync(code, { level: 9 }).length, 0);
}
