import { flush } from '#solid';
import { expect, test } from 'vitest';
import { cdp } from 'vitest/browser';
import { owned } from '../test/mount.ts';
import { createTowns } from '../test/towns.ts';
import { createRows } from './index.ts';

test("Chrome's console shows a row's present fields", async () => {
  const { towns } = createTowns();
  towns.update(1, { mayor: null });
  const [lyon] = owned(() => createRows(towns.query()))();
  towns.put({ id: 1, name: 'Lugdunum', country: 'FR', people: 500 });
  flush();

  const session = cdp();
  await session.send('Runtime.enable');
  const logged = new Promise<any[]>(resolve =>
    session.on('Runtime.consoleAPICalled', ({ args }) => args[0]?.value === 'a row:' && resolve(args)),
  );
  console.debug('a row:', lyon);
  const [, { preview }] = await logged;
  await session.send('Runtime.disable');
  expect(preview.properties.map(({ name, value }: any) => `${name}: ${value}`)).toEqual([
    'id: 1',
    'name: Lugdunum',
    'country: FR',
    'people: 500',
  ]);
});
