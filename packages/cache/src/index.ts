export { cache } from './cache.ts';
export type { Cache, PutOptions } from './cache-types.ts';
export type { CacheEvent, CacheReason } from './events.ts';
export { fifo, lru } from './eviction/fifo.ts';
export { lfu } from './eviction/lfu.ts';
export type { Eviction, EvictionPolicy } from './eviction/policy.ts';
export { s3Fifo, type S3FifoOptions } from './eviction/s3-fifo.ts';
export type { Ttl } from './expiry/lifetime.ts';
export type {
  GroupLookup,
  LoadOptions,
  Loader,
  QueryLoader,
  QueryOptions,
  QueryResult,
  UniqueLookup,
} from './loading/types.ts';
export type { CacheOptions, LiveOptions } from './options.ts';
export type { CacheStats } from './stats.ts';
export type { Source, WriteOptions, WriteThrough, WriteThroughOptions } from './writing/types.ts';
