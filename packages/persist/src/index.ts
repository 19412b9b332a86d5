export { applyWrite } from './apply-write.ts';
export { decodeKey, encodeKey } from './key-text.ts';
export { memoryStorage } from './memory-storage.ts';
export { type Merged, mergeChanges } from './merge.ts';
export { persist } from './persist.ts';
export { weigh } from './weigh.ts';
export type { CollectionSteps, Migrations, RowMigration } from './migrations.ts';
export type { Persistence, PersistOptions, PersistStatus, Warmup } from './persistence.ts';
export type { Seed } from './seed.ts';
export type {
  Batch,
  CollectionWrites,
  QueuedWrite,
  Storage,
  StorageConnection,
  StorageError,
  StorageHost,
  StoredRow,
  Write,
} from './storage.ts';
