import { hash } from 'rowdex';
import { beforeEach, expect, test, vi } from 'vitest';
import { cachedUsers, fakeClock, remote, seeded, settled, type User, user } from '../test/users.ts';

beforeEach(fakeClock);

const SEEDS = Array.from({ length: 12 }, (_, i) => i + 1);
const STEPS = 500;

function dice(seed: number) {
  const random = seeded(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  return { below, pick: <T>(items: readonly T[]): T => items[below(items.length)] as T };
}

test.each(SEEDS)('seed %i: rows, answers and requests are exactly those of a plain LRU model', async seed => {
  const [MAX_ROWS, TTL, MISSING_TTL] = [4, 100, 30];
  const { below, pick } = dice(seed);
  const api = remote<[number[]], User[]>();
  const { users, cached } = cachedUsers({
    eviction: 'lru',
    maxRows: MAX_ROWS,
    ttl: TTL,
    missingTtl: MISSING_TTL,
    load: api.call,
  });

  interface Request {
    id: number;
    number: number;
    /** The latest news about the key since the request, if any. */
    overtaken?: { row: User | undefined } | 'invalidated';
    callers: Promise<unknown>[];
  }
  /** Least recently used first. */
  const rows = new Map<number, { row: User; until: number }>();
  const missingUntil = new Map<number, number>();
  let open: Request[] = [];
  let requests = 0;
  let version = 0;

  function use(id: number): User | undefined {
    const held = rows.get(id);
    if (held && rows.delete(id)) rows.set(id, held);
    return held?.row;
  }

  function change(id: number, row: User | undefined, news: Request['overtaken'], before = Infinity): void {
    rows.delete(id);
    missingUntil.delete(id);
    if (row) rows.set(id, { row, until: Date.now() + TTL });
    if (rows.size > MAX_ROWS) rows.delete(rows.keys().next().value!);
    for (const request of open) if (request.id === id && request.number < before) request.overtaken = news;
  }

  async function answer(outcome: 'row' | 'none' | 'error'): Promise<void> {
    const request = pick(open);
    if (!request) return;
    open = open.filter(other => other !== request);
    const { id, overtaken } = request;
    const row = outcome === 'row' ? user(id, { name: `loaded ${++version}` }) : undefined;
    const call = api.calls[request.number]!;
    await (outcome === 'error' ? call.reject(new Error('down')) : call.resolve(row ? [row] : []));
    if (outcome !== 'error' && !overtaken) {
      change(id, row, { row }, request.number);
      if (!row) missingUntil.set(id, Date.now() + MISSING_TTL);
    }
    const expected =
      outcome === 'error' ? 'LOAD_FAILED' : typeof overtaken === 'object' ? overtaken.row : row;
    for (const caller of request.callers) expect(await caller).toEqual(expected);
  }

  async function load(id: number): Promise<void> {
    const caller = cached.load(id).catch((error: { code: string }) => error.code);
    const row = use(id);
    if (row || (missingUntil.get(id) ?? 0) > Date.now()) return expect(await caller).toEqual(row);
    const shared = open.find(request => request.id === id && !request.overtaken);
    if (shared) shared.callers.push(caller);
    else open.push({ id, number: requests++, callers: [caller] });
    await settled();
  }

  const steps: ((id: number) => unknown)[] = [
    load,
    load,
    load,
    id => expect(cached.get(id)).toEqual(use(id)),
    id => {
      const row = pick([cached, users]).put(user(id, { name: `written ${++version}` }));
      change(id, row, { row });
    },
    id => (users.delete(id), change(id, undefined, { row: undefined })),
    id => (cached.invalidate(id), change(id, undefined, 'invalidated')),
    () => answer('row'),
    () => answer(pick(['row', 'none', 'error'] as const)),
    () => {
      vi.advanceTimersByTime(below(40));
      for (const [id, { until }] of rows) if (until <= Date.now()) rows.delete(id);
    },
  ];

  for (let step = 0; step < STEPS; step++) {
    await pick(steps)(below(8));
    const expected = [...rows].sort(([a], [b]) => a - b).map(([, { row }]) => row);
    expect({ step, rows: users.all(), requests: api.calls.length }).toEqual({
      step,
      rows: expected,
      requests,
    });
  }
  const { hits, evictions, expirations } = cached.stats();
  expect(Math.min(hits, evictions, expirations)).toBeGreaterThan(0);
});

test.each(SEEDS)(
  'seed %i: once all is answered, whatever the cache claims to know is true of the source',
  async seed => {
    const { below, pick } = dice(seed);
    const TEAMS = ['red', 'blue', 'green'];
    const source = new Map<number, User>();
    const inSource = (test: (row: User) => boolean): User[] =>
      [...source.values()].filter(test).sort((a, b) => a.id - b.id);
    /** Requests and answers on their way. Each is delivered at a random later step. */
    const network: (() => void)[] = [];
    const hop = (): Promise<void> => new Promise(resolve => network.push(resolve));
    let version = 0;
    let claims = 0;

    async function ask<T>(run: () => T): Promise<T> {
      await hop();
      const fails = below(6) === 0;
      const result = fails ? undefined : run();
      await hop();
      if (fails) throw new Error('down');
      return result as T;
    }

    const { users, cached } = cachedUsers({
      eviction: pick(['s3-fifo', 'lru', 'lfu', 'fifo'] as const),
      maxRows: pick([4, 7, 20]),
      ttl: 300,
      staleAfter: 100,
      missingTtl: 200,
      invalidateOnWrite: true,
      load: keys => ask(() => inSource(row => keys.includes(row.id))),
    });
    const index = users.index(hash('team'));
    const byTeam = cached.byGroup(index, teams =>
      ask(() => inSource(row => teams.includes(row.team ?? null))),
    );
    const save = (row: User): User => source.set(row.id, row).get(row.id)!;
    const writes = cached.writeThrough({
      update: row => ask(() => save(row)),
      patch: (id, fields) => ask(() => save({ ...user(id, { team: 'red' }), ...source.get(id), ...fields })),
      delete: id => ask(() => source.delete(id)),
    });
    const mode = () => ({ optimistic: below(2) === 0 });
    const deliver = (): unknown => network.splice(below(network.length), 1)[0]?.();

    const steps: ((id: number, team: string) => unknown)[] = [
      id => cached.loadMany([id, below(9)]),
      (_, team) => byTeam.load(team),
      (_, team) => cached.loadQuery(team, () => ask(() => inSource(row => row.team === team))),
      (id, team) => writes.update(user(id, { team, name: `${++version}` }), mode()),
      (id, team) => writes.patch(id, pick([{ team }, { name: `${++version}` }]), mode()),
      id => writes.delete(id, mode()),
      id => cached.invalidate(id),
      (_, team) => pick([() => byTeam.invalidate(team), () => cached.invalidateQuery(team)])(),
      () => vi.advanceTimersByTime(below(60)),
      ...Array<typeof deliver>(12).fill(deliver),
    ];

    for (let step = 1; step <= 2 * STEPS; step++) {
      void Promise.resolve(pick(steps)(below(9), pick(TEAMS))).catch((error: Error) => {
        expect(error.cause).toEqual(new Error('down'));
      });
      await settled();
      if (step % 25 > 0) continue;
      for (; network.length > 0; await settled()) deliver();

      expect({ step, rows: users.all() }).toEqual({ step, rows: users.keys().map(id => source.get(id)) });
      for (const team of TEAMS) {
        const known = [byTeam.isComplete(team) && index.eq(team).all(), cached.peekQuery(team)?.rows].filter(
          Boolean,
        );
        for (const rows of known)
          expect({ step, rows }).toEqual({ step, rows: inSource(row => row.team === team) });
        claims += known.length;
      }
      for (let id = 0; id < 9; id++) {
        const remembered =
          !users.has(id) &&
          (await cached.load(id, { load: () => Promise.reject() }).then(
            () => true,
            () => false,
          ));
        if (remembered) expect({ step, row: source.get(id) }).toEqual({ step, row: undefined });
      }
    }
    expect(claims).toBeGreaterThan(0);
  },
);
