import type { Suite } from '../suite.ts';

export const syncing: Suite = {
  name: 'sync',
  title: 'Sync over loopback HTTP, with the handler and all clients in one Node process',
  contenders: ['PostgreSQL', 'PostgreSQL with 0.1', 'PGlite'],
  measures: [
    { name: 'commits', title: 'commits per second, 500 clients in teams of ten', unit: '/s' },
    { name: 'delay', title: 'from a commit to one other client, 500 connected', unit: 'ms' },
    { name: 'delay-all', title: 'from a commit to all 499 other clients', unit: 'ms' },
    { name: 'bulk-task', title: 'longest task after 50,000 rows are written by SQL', unit: 'ms' },
    { name: 'idle-pull', title: "a pull after 50,000 of other users' writes", unit: 'ms' },
    { name: 'first-pull', title: 'first pull of 100,000 rows into memory', unit: 'ms' },
    { name: 'trigger-bulk', title: 'a bulk insert by SQL, with triggers over without', unit: '×' },
    { name: 'trigger-flag', title: 'a flag beside a 1 MB value, with triggers over without', unit: '×' },
  ],
  async run(run) {
    // Imported late, so that the other suites do not load the database drivers.
    const [{ startSite }, { measureFirstPull, measureIdlePull, measureLive }, { measureTriggers }] =
      await Promise.all([import('./site.ts'), import('./measures.ts'), import('./triggers.ts')]);
    const site = await startSite(
      run.contender === 'PGlite' ? 'PGlite' : 'PostgreSQL',
      run.contender.endsWith('0.1'),
    );
    try {
      if (run.wants('commits', 'delay', 'delay-all', 'bulk-task')) await measureLive(run, site);
      if (run.wants('idle-pull')) await measureIdlePull(run, site);
      if (run.wants('first-pull')) await measureFirstPull(run, site);
      if (run.wants('trigger-bulk', 'trigger-flag')) await measureTriggers(run, site);
    } finally {
      await site.stop();
    }
  },
};
