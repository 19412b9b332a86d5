// What a typical app imports. The size limit applies to a bundle of these.
export { createDb, hash, sorted, unique, watch } from 'rowdex';
export { indexedDb } from 'rowdex/idb';
export { persist } from 'rowdex/persist';
export { createLive, createRows } from 'rowdex/solid';
