import { createDb } from 'rowdex';
import { cache } from 'rowdex/cache';

const HOUR = 3_600_000;
const rows = createDb().collection<{ id: number }>('rows');
const cached = cache(rows, {
  ttl: HOUR,
  timeout: HOUR,
  refreshEvery: HOUR,
  load: keys => keys.map(id => ({ id })),
});
cached.put({ id: 1 });
await cached.loadQuery('second', () => [{ id: 2 }]);
console.log(`${rows.size} rows`);
