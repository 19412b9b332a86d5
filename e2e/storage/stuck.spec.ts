import { expect } from '@playwright/test';
import { itemsOf, startDatabase, test } from './fixtures.ts';

test("an edit made during another tab's import survives a reload", async ({ openTab }) => {
  const [importing, editing] = [await openTab(), await openTab({ flushInterval: 3_600_000 })];
  await importing.evaluate(() => (tab.items.put({ id: 7, price: 1, note: '' }), tab.saved.flush()));
  await editing.waitForFunction(() => tab.items.has(7));
  await editing.evaluate(() => void tab.items.update(7, { note: 'typed' }));
  await importing.evaluate(() => {
    tab.items.update(7, { price: 2 });
    tab.notes.putMany(Array.from({ length: 5000 }, (_, id) => ({ id })));
    return tab.saved.flush();
  });
  await editing.evaluate(() => blockStorage());
  await editing.reload();
  expect(await itemsOf(await startDatabase(editing))).toEqual([{ id: 7, price: 2, note: 'typed' }]);
});
