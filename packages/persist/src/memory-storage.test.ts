import { describeStorageContract } from '../test/storage-contract.ts';
import { memoryStorage } from './memory-storage.ts';

describeStorageContract('memoryStorage', memoryStorage);
