import { expect } from '@playwright/test';
import { prepareKill, startDatabase, statusOf, test } from './fixtures.ts';

const KILLS = 21;
const MOMENTS = ['mid-fold', 'as a fold commits', 'as a batch commits'] as const;

/** Checks what survived, then commits without end, and asks to be killed at the given moment. Runs in the page. */
function checkThenWrite({ moment, round }: { moment?: (typeof MOMENTS)[number]; round: number }) {
  const { db, items, notes, saved } = tab;
  // Commit n is known from n alone, so the number in `notes` says exactly what `items` must hold.
  const keysOf = (n: number) =>
    Array.from({ length: n % 150 === 1 ? 4500 : 20 }, (_, i) => (n * 37 + i * 211) % 4999);
  const head = Number(notes.get('head')?.n ?? 0);
  const expected = new Map<number, number>();
  for (let n = 1; n <= head; n++) for (const key of keysOf(n)) expected.set(key, n);
  const wrong =
    [...expected].filter(([key, n]) => items.get(key)?.n !== n).length + Math.abs(items.size - expected.size);

  let confirmed = head;
  let pagesPut = 0;
  function askForKill(andStop: boolean): void {
    const request = new XMLHttpRequest();
    request.open('GET', `/kill?confirmed=${confirmed}`, !andStop);
    request.send();
  }
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...args) {
    if (moment === 'mid-fold' && this.name === 'pages' && confirmed > head && ++pagesPut === 2 + round / 3)
      askForKill(true);
    if (moment === 'as a fold commits' && this.name === 'meta' && confirmed > head) askForKill(false);
    return put.apply(this, args);
  };
  async function writeForever(): Promise<never> {
    for (let n = head + 1; ; n++) {
      const keys = keysOf(n);
      db.transaction(() => {
        items.putMany(keys.map(id => ({ id, n, padding: `${n}`.padEnd(keys.length > 20 ? 0 : 2000) })));
        notes.put({ id: 'head', n });
      });
      await saved.flush();
      confirmed = n;
      // The page stops here, so the newest confirmation is the one checked, while the next batch is on its way.
      if (moment === 'as a batch commits' && n === head + 3 * round) setTimeout(askForKill, 0, true);
    }
  }
  if (moment) void writeForever();
  return { head, wrong };
}

test('loses no confirmed commit, and tears none, when the browser is killed mid-write', async ({
  launch,
  origin,
}) => {
  test.setTimeout(900_000);
  let confirmed = 0;
  for (let round = 0; round <= KILLS; round++) {
    const browser = await launch();
    const page = browser.pages()[0]!;
    const kill = await prepareKill(browser);
    let onAsked = (_url: string): void => {};
    const asked = new Promise<string>(resolve => (onAsked = resolve));
    await page.route('**/kill?*', route => onAsked(route.request().url()));
    await page.goto(origin);
    await startDatabase(page);
    expect(await statusOf(page)).toEqual({ state: 'ready', pending: 0 });

    const moment = round < KILLS ? MOMENTS[round % 3] : undefined;
    const { head, wrong } = await page.evaluate(checkThenWrite, { moment, round });
    expect(head, `the last commit after kill ${round}`).toBeGreaterThanOrEqual(confirmed);
    expect(wrong, `wrong rows after kill ${round}`).toBe(0);
    if (!moment) break;
    confirmed = Number(new URL(await asked).searchParams.get('confirmed'));
    expect(confirmed).toBeGreaterThan(head);
    await kill();
  }
});
