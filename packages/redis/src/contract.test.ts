import { describeFirstRunContract } from '../../persist/test/first-run-contract.ts';
import { describeStorageContract } from '../../persist/test/storage-contract.ts';
import { useRedis } from '../test/server.ts';

const redis = useRedis({ durable: true });
let stores = 0;

describeStorageContract('Redis', async () => {
  // The same client serves the tests before and after a restart of the server.
  if (++stores === 10) await redis.crash().then(redis.start);
  return redis.store().storage;
});

describeFirstRunContract('Redis', () => redis.store().storage);
