import { newId } from 'rowdex';
import { describeStorageContract } from '../../persist/test/storage-contract.ts';
import { indexedDb } from './index.ts';

describeStorageContract('indexedDb', () => indexedDb(newId()));
