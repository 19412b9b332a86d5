export { natsStorage } from './nats-storage.ts';
export type { NatsOptions } from './options.ts';
