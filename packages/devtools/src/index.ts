export { type DevtoolsOptions, mountDevtools } from './mount.ts';
