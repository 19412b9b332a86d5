import { fileURLToPath } from 'node:url';
import type { PluginOption } from 'vite';
import type { TestProjectInlineConfiguration } from 'vitest/config';
import type { BrowserCommand } from 'vitest/node';
import { inChromium } from '../../../vitest.shared.ts';

type SolidPlugin = (options: { dev: boolean; ssr: boolean; hydratable: boolean }) => PluginOption;

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Lets a test in the browser ask Node for a page, from Solid's server build. */
const renderOnServer: BrowserCommand<[]> = async ({ project }) =>
  (await project.vite.ssrLoadModule(beside('render-page.tsx'))).renderPage();

const files = {
  development: { include: ['*.test.tsx'], exclude: ['*.server.test.tsx', 'hydration.test.tsx'] },
  production: { include: ['*.test.tsx'], exclude: ['*.server.test.tsx', 'hydration.test.tsx'] },
  hydration: { include: ['hydration.test.tsx'] },
  server: { include: ['*.server.test.tsx'] },
};

/**
 * The suite on one major of Solid: its development, production and server builds, and hydration, which needs
 * JSX compiled for it. `root` holds that major's packages, and the `#solid…` modules that hide how the majors differ.
 */
export function solidProjects(
  major: number,
  solid: SolidPlugin,
  imports: string[],
): TestProjectInlineConfiguration[] {
  const root = beside(`solid-${major}`);
  return (['development', 'production', 'hydration', 'server'] as const).map(name => {
    const build = name === 'hydration' ? 'development' : name;
    const onServer = build === 'server';
    const hydratable = name === 'hydration';
    const serverConditions = ['rowdex-source', 'module', 'node'];
    return {
      root,
      cacheDir: `${root}/node_modules/.vite/${name}`,
      plugins: [solid({ dev: build === 'development', ssr: onServer || hydratable, hydratable })],
      resolve: {
        conditions: onServer ? serverConditions : ['rowdex-source', 'module', 'browser', build],
        dedupe: ['solid-js'],
        alias: {
          '#solid': `${root}/client.ts`,
          '#solid-router': `${root}/router.ts`,
          '#solid-server': `${root}/server.ts`,
        },
      },
      ssr: { resolve: { conditions: serverConditions }, noExternal: [/solid/, 'rowdex'] },
      optimizeDeps: { include: ['solid-js', 'fractional-indexing', ...imports] },
      test: {
        name: `solid-${major}-${name}`,
        testTimeout: 120_000,
        // The projects of one group start their browsers at once, and a small machine cannot start them all.
        sequence: { groupOrder: major },
        provide: { solid: { major, build } },
        dir: beside('../src'),
        environment: 'node',
        ...files[name],
        ...(onServer
          ? { server: { deps: { inline: [/solid/] } } }
          : { browser: { ...inChromium(), commands: { renderOnServer } } }),
      },
    };
  });
}
