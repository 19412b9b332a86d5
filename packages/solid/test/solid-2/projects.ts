import solid from '@solidjs/vite-plugin';
import { solidProjects } from '../projects.ts';

// Under Vitest, `ssr` alone does not make this plugin compile for hydration.
export const solid2 = solidProjects(
  2,
  ({ dev, ssr, hydratable }) => solid({ dev, ssr, refresh: false, solid: { hydratable } }),
  ['@solidjs/web'],
);
