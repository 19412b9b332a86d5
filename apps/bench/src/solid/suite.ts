import { againstRivals } from '../report/rivals.ts';
import type { Run, Suite } from '../suite.ts';
import type * as page from './page.tsx';

/** Renders at most 10,000 of `run.rows` rows. */
export async function measureListEdit(run: Run): Promise<void> {
  await run.visit<typeof page>(new URL('./page.tsx', import.meta.url), async page => {
    run.record('list-edit', ...(await page.call('edit', run.contender, run.rows)));
  });
}

export const solid: Suite = {
  name: 'solid',
  title: 'Rendering with Solid',
  contenders: ['Rowdex', 'TanStack DB', 'Solid store'],
  measures: [
    {
      name: 'list-edit',
      title: 'one edit in a rendered list of 10,000 rows',
      unit: 'ms',
      target: { reach: { ratio: 10 } },
    },
  ],
  verdict: againstRivals,
  run: run => measureListEdit({ ...run, rows: Math.min(run.rows, 10_000) }),
};
