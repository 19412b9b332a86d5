export type { Migrations, RowMigration } from './migrations.ts';
export type { Persistence, PersistOptions, PersistStatus, Warmup } from './persistence.ts';
export type {
  Batch,
  CollectionWrites,
  QueuedWrite,
  Storage,
  StorageConnection,
  StorageHost,
  StoredRow,
  Write,
} from './storage.ts';
