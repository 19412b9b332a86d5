import { fileURLToPath } from 'node:url';
import type { PluginOption } from 'vite';
import type { TestProjectInlineConfiguration } from 'vitest/config';
import { inChromium } from '../../../vitest.shared.ts';

type SolidPlugin = (options: { dev: boolean; ssr: boolean }) => PluginOption;

/**
 * The suite on one major of Solid: its development, production and server builds. `root` holds that
 * major's packages, and the `#solid` and `#solid-server` modules that hide how the majors differ.
 */
export function solidProjects(
  major: number,
  solid: SolidPlugin,
  imports: string[],
): TestProjectInlineConfiguration[] {
  const root = fileURLToPath(new URL(`solid-${major}`, import.meta.url));
  return (['development', 'production', 'server'] as const).map(build => {
    const onServer = build === 'server';
    const conditions = ['rowdex-source', 'module', ...(onServer ? ['node'] : ['browser', build])];
    return {
      root,
      cacheDir: `${root}/node_modules/.vite/${build}`,
      plugins: [solid({ dev: build === 'development', ssr: onServer })],
      resolve: {
        conditions,
        dedupe: ['solid-js'],
        alias: { '#solid': `${root}/client.ts`, '#solid-server': `${root}/server.ts` },
      },
      ssr: { resolve: { conditions } },
      optimizeDeps: { include: ['solid-js', 'fractional-indexing', ...imports] },
      test: {
        name: `solid-${major}-${build}`,
        testTimeout: 120_000,
        provide: { solid: { major, build } },
        dir: fileURLToPath(new URL('../src', import.meta.url)),
        environment: 'node',
        ...(onServer
          ? { include: ['*.server.test.tsx'], server: { deps: { inline: [/solid/] } } }
          : { include: ['*.test.tsx'], exclude: ['*.server.test.tsx'], browser: inChromium() }),
      },
    };
  });
}
