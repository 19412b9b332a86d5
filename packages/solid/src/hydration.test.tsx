import { hydrate } from '#solid';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { settled, texts } from '../test/mount.ts';
import { createPage } from '../test/page.tsx';

test("takes over the server's nodes, and keeps them live", async () => {
  const { head, body } = await commands.renderOnServer();
  document.head.append(document.createRange().createContextualFragment(head));
  const host = document.body.appendChild(document.createElement('div'));
  host.innerHTML = body;
  const shown = () => texts(host, 'h1, li, p');
  const served = [...host.querySelectorAll('*')];
  const places = () => [...host.querySelectorAll('*')].map(node => served.indexOf(node));
  expect(shown()).toEqual(['Bonn', 'Lyon 500', 'Nice 300', '2 large']);

  const complaints = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  const { towns, Page, dispose } = createPage();
  onTestFinished(dispose);
  onTestFinished(hydrate(() => <Page />, host));
  // As when saved rows arrive just as the page starts.
  towns.update(3, { name: 'Bonna' });
  await settled();
  expect(shown()).toEqual(['Bonna', 'Lyon 500', 'Nice 300', '2 large']);
  expect(places()).toEqual([0, 1, 2, 3, 4, 5]);

  host.querySelectorAll('li')[1]!.click();
  towns.update(1, { name: 'Vienne' });
  towns.insert({ id: 4, name: 'Agen', country: 'FR', people: 30 });
  await settled();
  expect(shown()).toEqual(['Bonna', 'Agen 30', 'Nice 400', 'Vienne 500', '3 large']);
  expect(places()).toEqual([0, 1, 2, -1, 4, 3, 5]);
  expect(complaints.flatMap(spy => spy.mock.calls)).toEqual([]);
});
