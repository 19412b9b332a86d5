export { type CachedQuery, createCached } from './create-cached.ts';
export { createLive } from './create-live.ts';
export { createRows } from './create-rows.ts';
export type { Cached } from './keep-loaded.ts';
