import solid from '@solidjs/vite-plugin';
import { solidProjects } from '../projects.ts';

export const solid2 = solidProjects(2, options => solid({ ...options, refresh: false }), ['@solidjs/web']);
