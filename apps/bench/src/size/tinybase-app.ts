export { createIndexes, createStore } from 'tinybase';
export { createIndexedDbPersister } from 'tinybase/persisters/persister-indexed-db';
export { useRow, useSliceRowIds } from 'tinybase/ui-solid';
