export type { PgliteLike, PoolLike } from './database.ts';
export { createSyncHandler, type SyncHandler } from './handler.ts';
export { toNodeListener } from './http/node-listener.ts';
export type { Limits, SyncHandlerOptions, TableOptions, ClientWrite } from './options.ts';
export type { PruneOptions } from './prune.ts';
export { bookkeepingSql } from './schema/bookkeeping.ts';
export { anyOf, select, type Scope, type Selection } from './scope/scope.ts';
