import { describe } from 'vitest';
import { describeFirstRunContract } from '../../persist/test/first-run-contract.ts';
import { describeStorageContract } from '../../persist/test/storage-contract.ts';
import { useNats } from '../test/server.ts';

describe.each([
  ['NATS', ''],
  ['NATS with a max_payload of 1 KiB', 'max_payload: 1024'],
])('%s', (name, config) => {
  const nats = useNats(config);
  describeStorageContract(name, () => nats.store().storage);
  describeFirstRunContract(name, () => nats.store().storage);
});
