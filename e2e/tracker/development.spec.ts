import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test('mounts the devtools in development alone', async ({ guest, device, ownServer }) => {
  const designer = await device('designer', await ownServer({ command: 'dev' }));
  await designer.says('Synced');
  await designer.button(/Rowdex/).click();
  await expect(designer.page.getByText('derive(issues)').first()).toBeVisible();
  await expect(designer.page.getByRole('tab', { name: 'Sync' })).toBeVisible();
  await expect(guest.button(/Rowdex/)).toHaveCount(0);
});
