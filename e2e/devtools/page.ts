import * as core from 'rowdex';
import { type DevtoolsOptions, mountDevtools } from 'rowdex/devtools';
import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';
import { sync } from 'rowdex/sync';

// A small app with one of everything that the panel shows.

const { count, createDb, derive, references, sorted, summarize, unique, watch } = core;
const STATES = ['open', 'doing', 'done'];

const db = createDb();
const issues = db.collection('issues');
const users = db.collection('users');
const samples = db.collection('samples');
const notes = db.collection('notes');
users.index(unique('name'));
issues.index(sorted('votes'));
references(issues, 'userId', users);

users.putMany(['Ada', 'Ben', 'Cy'].map((name, id) => ({ id, name })));
issues.putMany(
  Array.from({ length: 3000 }, (_, id) => ({
    id,
    title: `Issue ${id}`,
    state: STATES[id % 3],
    userId: id % 2,
    votes: (id * 7) % 3000,
    due: new Date(Date.UTC(2030, 0, id % 365)),
    tags: id % 4 ? ['bug'] : ['ui', 'idea'],
  })),
);
const sample = samples.insert({
  id: 'kinds',
  text: 'two\r\nlines',
  date: new Date(0),
  map: new Map<unknown, unknown>([[{ a: 1 }, new Set([1n, NaN])]]),
  bytes: new Uint8Array(1_000_000).fill(7),
  file: new File(['hello'], 'a.txt', { type: 'text/plain' }),
  nothing: undefined,
  zero: -0,
  many: Array.from({ length: 10_000 }, (_, n) => ({ n })),
});

const named = derive(issues, issue => ({
  title: issue.title,
  user: users.get(issue.userId as number)?.name,
}));
summarize(issues, 'state', { issues: count() });
const seen: unknown[] = [];
watch(
  () => issues.where({ state: 'open' }).orderBy('due', 'desc').limit(20).all(),
  rows => seen.push(rows),
);
watch(
  () => issues.orderBy('votes').limit(5).keys(),
  keys => seen.push(keys),
);

function connect() {
  const storage = persist(db, indexedDb('devtools'));
  return {
    storage,
    link: sync(db, { url: '/sync', collections: [notes], storage, user: 'ada', stream: false }),
  };
}

const mount = (options?: DevtoolsOptions) => mountDevtools(db, options);
const exposed = { ...core, db, issues, users, samples, sample, notes, named, seen, connect, mount };
Object.assign(window, { app: exposed });

declare global {
  var app: typeof exposed;
}
