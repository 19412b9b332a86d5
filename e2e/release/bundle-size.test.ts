import { expect, test } from 'vitest';
import { gzippedSize, ROWDEX_APP, SIZE_LIMIT } from './bundle-size.ts';

test('an app with indexes, watching, IndexedDB and Solid bindings stays within the size limit', async () => {
  expect(await gzippedSize(ROWDEX_APP)).toBeLessThanOrEqual(SIZE_LIMIT);
});
