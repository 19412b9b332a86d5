export type { RejectedCommit, SyncLink, SyncStatus } from './link.ts';
export type { SyncOptions } from './options.ts';
export type {
  Reason,
  WireChange,
  WireCommit,
  WireFailure,
  WireRequest,
  WireResponse,
  WireResult,
} from './protocol.ts';
export { sync } from './sync.ts';
