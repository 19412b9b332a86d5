import { fileURLToPath } from 'node:url';
import type { TestProjectInlineConfiguration } from 'vitest/config';
import { fromSource, inChromium } from '../../../vitest.shared.ts';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** The suite on each major of React. `root` is the folder that has that major installed. */
export const reactProjects = Object.entries({ 18: pathOf('react-18'), 19: pathOf('..') }).map(
  ([major, root]): TestProjectInlineConfiguration => ({
    root,
    cacheDir: `${root}/node_modules/.vite`,
    resolve: { ...fromSource.resolve, dedupe: ['react', 'react-dom'] },
    optimizeDeps: {
      include: [
        'react',
        'react/jsx-dev-runtime',
        'react-dom',
        'react-dom/client',
        'react-dom/server',
        'fractional-indexing',
      ],
    },
    test: {
      name: `react-${major}`,
      testTimeout: 120_000,
      sequence: { groupOrder: 3 },
      expect: { poll: { timeout: 30_000, interval: 10 } },
      provide: { reactMajor: major },
      dir: pathOf('../src'),
      include: ['*.test.tsx'],
      browser: inChromium(),
    },
  }),
);
