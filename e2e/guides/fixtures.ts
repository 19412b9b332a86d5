import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { build, defaultClientConditions, type PluginOption, type Rolldown } from 'vite';
import { root } from '../../scripts/run.js';
import { examplesIn } from '../release/examples.ts';

/** For each framework, the folder that has it installed, its packages, and its compiler. */
const FRAMEWORKS = {
  'Solid 1': ['packages/solid/test/solid-1', ['solid-js'], 'vite-plugin-solid'],
  'Solid 2': ['packages/solid/test/solid-2', ['solid-js', '@solidjs/web'], '@solidjs/vite-plugin'],
  React: ['packages/react', ['react', 'react-dom'], undefined],
} as const;
export type Framework = keyof typeof FRAMEWORKS;

/** Bundles a page's examples as they are written, with `main` as the entry. The result is by file name. */
async function bundle(page: string, main: string, framework: Framework): Promise<Map<string, string>> {
  const [home, dedupe, compiler] = FRAMEWORKS[framework];
  const plugins: PluginOption[] = [];
  if (compiler) {
    const path = createRequire(join(root, home, 'package.json')).resolve(compiler);
    const { default: plugin } = await import(pathToFileURL(path).href);
    plugins.push((plugin.default ?? plugin)());
  }
  // A folder from which the tests' own packages resolve.
  mkdirSync(join(root, 'e2e/test-results'), { recursive: true });
  const folder = mkdtempSync(join(root, 'e2e/test-results/guide-'));
  try {
    for (const { file, code } of [...examplesIn(page), { file: 'main.tsx', code: main }])
      writeFileSync(join(folder, file), code);
    const { output } = (await build({
      configFile: false,
      logLevel: 'error',
      root: join(root, home),
      plugins,
      resolve: { dedupe: [...dedupe], conditions: ['rowdex-source', ...defaultClientConditions] },
      build: {
        write: false,
        minify: false,
        modulePreload: false,
        rolldownOptions: { input: join(folder, 'main.tsx'), output: { entryFileNames: 'main.js' } },
      },
    })) as Rolldown.RolldownOutput;
    return new Map(output.map(each => [`/${each.fileName}`, each.type === 'chunk' ? each.code : '']));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

interface Fixtures {
  /** Serves the examples of a page, started by `main`, and gives the URL. An uncaught error fails the test. */
  serve(page: string, main: string, framework?: Framework): Promise<string>;
}

export const test = base.extend<Fixtures>({
  async serve({ context }, use) {
    let scripts = new Map<string, string>();
    const errors: string[] = [];
    context.on('weberror', error => errors.push(error.error().message));
    const server = createServer(({ url = '' }, response) => {
      response.setHeader('content-type', `text/${scripts.has(url) ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(scripts.get(url) ?? '<!doctype html><body><script type="module" src="/main.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use(async (page, main, framework = 'React') => {
      scripts = await bundle(page, main, framework);
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    server.close().closeAllConnections();
    expect(errors).toEqual([]);
  },
});
