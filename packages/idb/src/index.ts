export { indexedDb, type IndexedDbOptions } from './indexed-db.ts';
export { estimateStorage, requestPersistentStorage, type StorageUsage } from './quota.ts';
