export { createLive } from './create-live.ts';
export { createRows } from './create-rows.ts';
