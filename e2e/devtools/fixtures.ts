import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';
import type { WireRequest, WireResponse } from 'rowdex/sync';
import { build, defaultClientConditions, type Rolldown } from 'vite';
import type {} from './page.ts';
import { Panel } from './panel.ts';

const PAGE = `<!doctype html><html lang="en"><title>App</title><link rel="icon" href="data:,">
<script type="module" src="/page.js"></script><main><h1>App</h1><button>Own</button><div id="tools"></div></main>`;
/** No inline style or script, no eval, and no markup from a string. */
const POLICY = `default-src 'self'; img-src data:; require-trusted-types-for 'script'`;

/** A server that has no rows and refuses every commit. */
function refusing({ commits, cursor }: WireRequest): WireResponse {
  const results = commits.map(({ id }) => ({
    id,
    refused: { code: 'FORBIDDEN', message: 'Notes are <b>closed</b>.' },
  }));
  return {
    protocol: 1,
    user: 'ada',
    results,
    reset: cursor === null,
    rows: { notes: { put: [], delete: [] } },
    cursor: '1',
    more: false,
  };
}

export const test = base.extend<{ panel: Panel }, { site: string }>({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const input = fileURLToPath(new URL('page.ts', import.meta.url));
      const { output } = (await build({
        configFile: false,
        logLevel: 'error',
        resolve: { conditions: ['rowdex-source', ...defaultClientConditions] },
        build: { write: false, modulePreload: false, rolldownOptions: { input } },
      })) as Rolldown.RolldownOutput;
      const server = createServer(async (request, response) => {
        const send = (type: string, body: string): unknown =>
          response
            .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY })
            .end(body);
        if (request.method === 'POST')
          send('application/json', JSON.stringify(refusing((await json(request)) as WireRequest)));
        else if (request.url === '/page.js') send('text/javascript', output[0].code);
        else send('text/html', PAGE);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
      server.close().closeAllConnections();
    },
    { scope: 'worker' },
  ],

  /** On a page where it is not mounted yet. An error there, a breach of the policy included, fails the test. */
  async panel({ page, site }, use) {
    const errors: string[] = [];
    page.on('pageerror', error => errors.push(error.message));
    page.on('console', message => message.type() === 'error' && errors.push(message.text()));
    await page.goto(site);
    await use(new Panel(page));
    expect(errors).toEqual([]);
  },
});
