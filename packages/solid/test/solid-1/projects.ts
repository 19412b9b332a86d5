import solid from 'vite-plugin-solid';
import { solidProjects } from '../projects.ts';

export const solid1 = solidProjects(1, options => solid({ ...options, hot: false }), [
  'solid-js/web',
  'solid-js/store',
]);
