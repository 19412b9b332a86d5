import { createDb, watch } from 'rowdex';
import { sync, type SyncOptions, type WireRequest } from 'rowdex/sync';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';

// The client's own clockwork, on a fake clock. e2e/sync tests it against real databases.
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The least that a backend must answer: it accepts every commit and holds no rows. */
function emptyPage(init: RequestInit): Response {
  const { commits, cursor } = JSON.parse(init.body as string) as WireRequest;
  const results = commits.map(({ id }) => ({ id }));
  const rows = { notes: { put: [], delete: [] } };
  return Response.json({ protocol: 1, user: 'a', results, reset: !cursor, rows, cursor: 'c', more: false });
}

function open(answer: (init: RequestInit) => Response, options?: Partial<SyncOptions>) {
  const db = createDb();
  const notes = db.collection('notes');
  const start = Date.now();
  const times: number[] = [];
  const fetch = async (_: string, init: RequestInit) => {
    if (init.method === 'POST') times.push(Date.now() - start);
    return answer(init);
  };
  const link = sync(db, { url: '/sync', collections: [notes], fetch, stream: false, ...options });
  onTestFinished(() => link.close());
  return { db, notes, link, times };
}

const unavailable = () => new Response(null, { status: 503 });

test('doubles the wait between retries up to half a minute, whatever is committed meanwhile', async () => {
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  onTestFinished(() => random.mockRestore());
  const { notes, times } = open(unavailable);
  await vi.advanceTimersByTimeAsync(2000);
  notes.insert({ id: 1 });
  await vi.advanceTimersByTimeAsync(90_000);
  const waits = times.slice(1).map((time, i) => time - times[i]!);
  expect(waits).toEqual([500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]);
});

test('retries at once on resume(), but not before Retry-After', async () => {
  let headers = {};
  const { link, times } = open(() => new Response(null, { status: 429, headers }), {
    retryDelay: () => 5000,
  });
  await vi.advanceTimersByTimeAsync(100);
  headers = { 'retry-after': '60' };
  link.resume();
  await vi.advanceTimersByTimeAsync(100);
  link.resume();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(times).toEqual([0, 100, 60_100]);
});

test('polls at its interval without a stream', async () => {
  const { times } = open(emptyPage);
  await vi.advanceTimersByTimeAsync(11_000);
  expect(times).toEqual([0, 5000, 10_000]);
});

test('reads an event that is split over chunks, ignores heartbeats, and gives up on a silent stream', async () => {
  let send!: (text: string) => void;
  const stream = () =>
    new Response(
      new ReadableStream({
        start: controller => void (send = text => controller.enqueue(new TextEncoder().encode(text))),
      }),
      { headers: { 'content-type': 'text/event-stream' } },
    );
  const { link, times } = open(init => (init.method === 'POST' ? emptyPage(init) : stream()), {
    stream: true,
  });
  for (const chunk of ['da', 'ta: pull\r\n\r\n', ':\n\n']) {
    await vi.advanceTimersByTimeAsync(1000);
    send(chunk);
  }
  await vi.advanceTimersByTimeAsync(49_000);
  expect([times, link.status().state]).toEqual([[0, 2000], 'live']);
  await vi.advanceTimersByTimeAsync(1100);
  expect(link.status().state).toBe('polling');
});

test('waits while `headers` fails, and says why', async () => {
  const headers = () => Promise.reject(new Error('no token'));
  const { notes, link, times } = open(emptyPage, { headers });
  notes.insert({ id: 1 });
  await vi.advanceTimersByTimeAsync(100);
  expect(link.status()).toMatchObject({ state: 'unauthorized', pending: 1 });
  expect(link.status().error?.message).toContain('no token');
  expect(times).toEqual([]);
});

test('wakes a watcher of the status as it changes', async () => {
  const { notes, link } = open(emptyPage);
  const seen = new Set<string>();
  onTestFinished(watch(link.status, ({ state, pending }) => seen.add(`${state} ${pending}`)));
  await link.settled();
  notes.insert({ id: 1 });
  await link.settled();
  await link.close();
  expect([...seen]).toEqual(['syncing 0', 'polling 0', 'polling 1', 'closed 0']);
});

test('ends a wait on abort and on close, and leaves no timer and no hold on the database', async () => {
  const { notes, link } = open(unavailable);
  const controller = new AbortController();
  const [aborted, closed] = [link.settled(controller), link.settled()];
  await vi.advanceTimersByTimeAsync(100);
  controller.abort(new Error('enough'));
  await expect(aborted).rejects.toThrow('enough');
  await link.close();
  await expect(closed).rejects.toMatchObject({ code: 'CLOSED' });
  expect(() => link.resume()).toThrow('CLOSED');
  notes.insert({ id: 1 });
  expect([vi.getTimerCount(), link.status().pending]).toEqual([0, 0]);
});

test('queues only the synced collections of a commit', () => {
  const { db, notes, link } = open(unavailable);
  db.collection('drafts').insert({ id: 1 });
  db.transaction(() => notes.accept({ put: [{ id: 1 }] }), { origin: 'cache' });
  expect(link.status().pending).toBe(0);
});

test('refuses options that cannot work', () => {
  const { db, notes } = open(unavailable);
  const other = db.collection('other');
  const cases: [object, string][] = [
    [{ url: undefined }, '`url`'],
    [{ collections: [] }, '`collections`'],
    [{ collections: [createDb().collection('other')] }, 'must belong'],
    [{ collections: [db.collection('computed', { key: () => 1 })] }, 'computed cannot be synced'],
    [{ collections: [notes] }, 'notes is already synced'],
    [{ name: 'sync' }, 'a `name`'],
    [{ header: {} }, 'no option "header"'],
    [{ storage: {} }, 'persist()'],
    [{ counters: { notes: ['n'] } }, 'counters.notes'],
    [{ counters: { other: ['id'] } }, 'counters.other'],
    [{ user: 7 }, '`user`'],
    [{ pollInterval: 0 }, 'pollInterval is 0'],
  ];
  for (const [options, message] of cases) {
    expect(() => sync(db, { url: '/', collections: [other], name: 'second', ...options })).toThrow(message);
  }
});

test('refuses a misspelt `clear`, which would leave the rows for the next user', async () => {
  await expect(open(unavailable).link.close({ clean: true } as object)).rejects.toThrow('no option "clean"');
});
