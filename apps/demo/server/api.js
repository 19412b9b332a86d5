import { createSyncHandler, toNodeListener } from 'rowdex/postgres';
import { openDatabase } from './database.js';
import { createDetails } from './details.js';

const CREATE_TABLE = `
  create table if not exists atlas_stops (
    id text primary key,
    owner text not null,
    name text not null,
    country text not null,
    lon double precision not null,
    lat double precision not null,
    note text not null check (length(note) <= 500),
    position text
  )`;

const MAX_IDS = 100;

/**
 * Tells the page that it has a server. Without this tag it makes no request to one.
 * @param {string} html
 */
export const announceApi = html => html.replace('</head>', '<meta name="atlas-api" content="/api" /></head>');

/**
 * The atlas has no accounts: whoever reaches it as a loopback address is the one traveller.
 * A real app reads a cookie or a token here.
 * @param {Request} request
 */
const authenticate = request =>
  ['127.0.0.1', 'localhost'].includes(new URL(request.url).hostname) ? 'traveller' : null;

/**
 * Answers `/api/sync` and `/api/cities?ids=1,2`.
 * @param {number} port
 */
export async function createApi(port) {
  const database = await openDatabase(port);
  await database.run(CREATE_TABLE);
  const sync = await createSyncHandler({
    database: database.client,
    authenticate,
    tables: { stops: { table: 'atlas_stops', scope: user => ({ owner: user }), hidden: ['owner'] } },
  });

  /** @type {ReturnType<typeof createDetails> | undefined} */
  let details;

  /** @param {Request} request */
  function handle(request) {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === '/api/sync') return sync(request);
    if (pathname !== '/api/cities') return new Response('Not found', { status: 404 });
    const ids = searchParams.get('ids')?.split(',').map(Number);
    if (!ids?.every(Number.isSafeInteger) || ids.length > MAX_IDS) {
      return new Response(`ids must be up to ${MAX_IDS} whole numbers, with commas between.`, {
        status: 400,
      });
    }
    details ??= createDetails();
    return Response.json(details(ids));
  }

  return {
    engine: database.engine,
    listener: toNodeListener(handle),
    async close() {
      await sync.close();
      await database.close();
    },
  };
}
