import solid from 'vite-plugin-solid';
import { solidProjects } from '../projects.ts';

export const solid1 = solidProjects(1, ({ dev, ssr }) => solid({ dev, ssr, hot: false }), [
  'solid-js/web',
  'solid-js/store',
]);
