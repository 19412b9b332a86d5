import { describeFirstRunContract } from '../test/first-run-contract.ts';
import { describeStorageContract } from '../test/storage-contract.ts';
import { memoryStorage } from './memory-storage.ts';

describeStorageContract('memoryStorage', memoryStorage);
describeFirstRunContract('memoryStorage', memoryStorage);
