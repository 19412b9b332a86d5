export type { PendingCommit, RejectedCommit, SyncLink, SyncStatus } from './link.ts';
export type { SyncOptions } from './options.ts';
export type {
  Reason,
  WireChange,
  WireCommit,
  WireFailure,
  WireReference,
  WireRequest,
  WireResponse,
  WireResult,
} from './protocol.ts';
export { sync } from './sync.ts';
