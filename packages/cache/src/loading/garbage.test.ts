import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { cachedUsers, codeOf, settled, user } from '../../test/users.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

test('a load aborted before it was sent does not make the cache retain later rows', async () => {
  const { cached } = cachedUsers({ maxRows: 1, eviction: 'fifo' });
  const controller = new AbortController();
  const loading = codeOf(cached.loadQuery('q', () => [], { signal: controller.signal }));
  controller.abort();
  expect(await loading).toBe('ABORTED');
  await settled();

  const evicted = new WeakRef(cached.put(user(1)));
  for (const id of [2, 3, 4]) cached.put(user(id));
  await settled();
  collectGarbage();
  expect(evicted.deref()).toBeUndefined();
});
