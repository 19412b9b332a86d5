export type { RedisClient, RedisOptions, Serializer } from './options.ts';
export { redisStorage } from './redis-storage.ts';
