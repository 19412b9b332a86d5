import { expect } from '@playwright/test';
import { itemsOf, startDatabase, test } from './fixtures.ts';

for (const size of [10, 600_000]) {
  test(`an unflushed write of ${size} characters survives each reload`, async ({ openTab }) => {
    const page = await openTab();
    for (let round = 1; round <= 8; round++) {
      const reloaded = page.waitForEvent('load');
      await page.evaluate(
        ([n, length]) => {
          addEventListener('pagehide', () => tab.notes.put({ id: 'left', n }));
          tab.items.put({ id: n!, text: 'x'.repeat(length!) });
          location.reload();
        },
        [round, size],
      );
      await reloaded;
      await startDatabase(page);
      expect(await page.evaluate(() => [tab.items.size, tab.notes.get('left')?.n])).toEqual([round, round]);
    }
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });
}

test('writes survive a tab that is closed while an earlier flush is stuck', async ({ openTab }) => {
  const page = await openTab();
  await page.evaluate(async () => {
    await blockStorage();
    tab.items.insert({ id: 1, step: 'stuck' });
    await new Promise(resolve => setTimeout(resolve));
    tab.items.update(1, { step: 'queued' });
    tab.items.insert({ id: 2 });
  });
  await page.close();
  const next = await openTab();
  await expect.poll(() => itemsOf(next)).toEqual([{ id: 1, step: 'queued' }, { id: 2 }]);
});

test("a closed tab's unflushed write never lands over another tab's later one", async ({ openTab }) => {
  const [closing, other] = [await openTab({ flushInterval: 3_600_000 }), await openTab()];
  await other.evaluate(() => void tab.items.insert({ id: 1 }));
  await closing.waitForFunction(() => tab.items.has(1));
  await closing.evaluate(() => void tab.items.update(1, { both: 'early', own: 'early' }));
  await other.evaluate(() => (tab.items.update(1, { both: 'late' }), tab.saved.flush()));
  await closing.evaluate(() => blockStorage());
  await closing.close();
  const expected = [{ id: 1, both: 'late', own: 'early' }];
  await expect.poll(() => itemsOf(other)).toEqual(expected);
  expect(await itemsOf(await openTab())).toEqual(expected);
});
