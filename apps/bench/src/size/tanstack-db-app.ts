export {
  BTreeIndex,
  createCollection,
  createIndexedDB,
  eq,
  indexedDBCollectionOptions,
  useLiveQuery,
} from '@tanstack/solid-db';
