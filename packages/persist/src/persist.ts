import {
  afterCommit,
  type Collection,
  createTrigger,
  type Db,
  type Key,
  RowdexError,
  setPartial,
} from 'rowdex';
import { rememberScreen } from './first-screen.ts';
import { createHealth, obstacle, once, throwIfHalted } from './health.ts';
import { migrate } from './migrations.ts';
import { resolveOptions } from './options.ts';
import type { Persistence, PersistOptions, PersistStatus } from './persistence.ts';
import { createReader } from './reader.ts';
import {
  changesIn,
  checkKey,
  claim,
  isReserved,
  isWhole,
  type Mirror,
  putsOf,
  type Replica,
} from './replica.ts';
import { createSaver } from './saver.ts';
import { admitSeed } from './seed.ts';
import type { Storage } from './storage.ts';
import { coalesce, createTurns, inBackground } from './turns.ts';
import { progressOf } from './warmup.ts';
import {
  batchOf,
  type Changes,
  changesOf,
  emptyDraft,
  enqueue,
  isQueued,
  seal,
  sizeOf,
  type WriteQueue,
} from './write-queue.ts';

/**
 * Loads a database from storage and saves its commits there, in order and each one whole. The database is usable at
 * once: writes made while it loads win over stored rows, and so do rows that it already holds, unless `placeholders`.
 */
export function persist(db: Db, storage: Storage, options: PersistOptions = {}): Persistence {
  const { version, migrations, warmup, flushInterval, seed, placeholders, onError } = resolveOptions(options);
  if (typeof storage?.connect !== 'function') {
    throw new RowdexError('INVALID_OPTION', 'persist needs a storage, such as indexedDb(name).');
  }
  const trigger = createTrigger();
  const health = createHealth(changed, onError);
  const turns = createTurns();
  const queue: WriteQueue = [emptyDraft(1)];
  const mirrors = new Map<string, Mirror>();
  const replica: Replica = { db, queue, mirrors, unclaimed: new Map(), stored: new Map() };
  const waiting: (() => void)[] = [];

  // Each is set once: by the first update that succeeds, by the first call of `close`, and the moment that `health` halts.
  let isFollowing = false;
  let closing: Promise<void> | undefined;
  let releasing: Promise<void> | undefined;

  const connection = storage.connect({
    version,
    migrate: (from, readRows, names = []) =>
      migrate(migrations, from, readRows, [...names], name => mirrors.get(name)?.collection, health.report),
    seed: seed && (() => admitSeed(replica, seed)),
    checkKey: (name, stored) => checkKey(mirrors.get(name), stored, health.report),
    changed: () => void refresh(),
    report: health.report,
    heldUp: health.heldUp,
    async outdated() {
      // One flush, not a drain, so that a page that never stops writing cannot hold up the new version.
      await inBackground(saver.flush());
      const message = 'A newer version of the app has taken over the storage. Reload to keep saving.';
      if (!health.halted) health.halt(new RowdexError('OUTDATED', message));
    },
    unsaved() {
      // The page may be leaving.
      rememberScreen(connection, replica);
      if (sizeOf(queue) > 0) void inBackground(saver.flush());
      return seal(queue).map(draft => batchOf([draft], changesOf(draft.merged, true)));
    },
  });
  if (seed && !connection.seeds) {
    void connection.close?.();
    const message =
      'This storage cannot tell whether it has ever held rows. Leave out seed, or implement seeds.';
    throw new RowdexError('INVALID_OPTION', message);
  }
  const reader = createReader(connection, replica, turns, health, changed);
  const saver = createSaver(connection, replica, turns, health, flushInterval, open, () => {
    // Storage answers again, so a load that failed need not wait out its backoff.
    if (health.read) void read();
  });
  const read: () => Promise<void> = coalesce(() => health.attempt('read', update, read));

  async function update(): Promise<void> {
    await reader.update();
    isFollowing = true;
    rememberScreen(connection, replica);
  }

  /** An edit carries its whole row, which must not be a placeholder's. So those are replaced first. */
  function open(): Promise<void> {
    return [...mirrors.values()].some(mirror => mirror.placeholders.length > 0) ? read() : reader.open();
  }

  function refresh(): Promise<void> {
    if (isFollowing && !connection.changes) reader.invalidate();
    return read();
  }

  const isReady = (): boolean => isFollowing && [...mirrors.values()].every(mirror => mirror.load === 'done');

  async function release(): Promise<void> {
    saver.stop();
    await connection.close?.();
  }

  function changed(): void {
    if (health.halted) void inBackground((releasing ??= release()));
    for (const wake of waiting.splice(0)) wake();
    trigger.notify();
  }

  /** Resolves when the condition holds, or cannot for now. */
  async function until(isDone: () => boolean): Promise<void> {
    while (!isDone() && !obstacle(health)) await new Promise<void>(wake => waiting.push(wake));
  }

  function save(commit: Changes): void {
    if (commit.length === 0) return;
    const id = enqueue(queue, commit);
    if (!health.halted) connection.queued?.(id);
    saver.schedule();
  }

  function follow(collection: Collection<object>): void {
    const { name } = collection;
    if (collection === marker) return;
    const mode = !isReserved(name) && Object.hasOwn(warmup, name) ? warmup[name]! : 'all';
    const shown = placeholders && !isReserved(name) ? collection.keys() : [];
    const mirror: Mirror = { collection, warmup: mode, load: 'due', loaded: 0, placeholders: shown };
    mirrors.set(name, mirror);
    setPartial(
      collection,
      () => !isWhole(mirror),
      () => mirror.placeholders.length > 0,
    );
    if (collection.size > shown.length) save([putsOf(collection, false)]);
    afterCommit(() => claim(replica, mirror, health.report));
    trigger.notify();
    void read();
  }

  async function close(): Promise<void> {
    try {
      // Lets a transaction that called this commit first.
      await Promise.resolve();
      while (sizeOf(queue) > 0) await saver.flush();
    } finally {
      detach();
      rememberScreen(connection, replica);
      health.halt(new RowdexError('CLOSED', 'This persistence is closed. Call persist() again.'));
      await releasing;
    }
  }

  function mirrorOf(collection: { readonly name: string }): Mirror {
    const mirror = mirrors.get(collection?.name);
    if (mirror?.collection === collection) return mirror;
    throwIfHalted(health);
    throw new RowdexError('INVALID_OPTION', 'Pass a collection of the database that was given to persist().');
  }

  function status(): PersistStatus {
    const error = health.halted ?? health.write ?? obstacle(health);
    const final: Record<string, PersistStatus['state']> = { CLOSED: 'closed', OUTDATED: 'outdated' };
    const state = error ? (final[error.code] ?? 'failed') : isReady() ? 'ready' : 'loading';
    const shown = state === 'closed' ? undefined : (error ?? health.hold ?? health.notice);
    return { state, pending: sizeOf(queue), ...progressOf(replica), error: shown };
  }

  // An empty reserved collection, by which other extensions can tell that a database is persisted.
  const marker = db.collection('$storage');
  const detach = db.extend({
    onCollection: follow,
    onCommit(commit) {
      save(changesIn(commit, mirrors));
      trigger.notify();
    },
  });
  void read();

  return {
    ready: until(isReady),
    flush: saver.flush,
    refresh,
    status: () => trigger.read(status),
    isSaved: ({ name }, key) => trigger.read(() => !isQueued(queue, name, key)),
    isPartial: ({ name }) => trigger.read(() => !isWhole(mirrors.get(name))),
    close: () => (closing ??= close()),
    async loaded(collection) {
      const mirror = mirrorOf(collection);
      await until(() => mirror.load === 'done');
    },
    async fetch<Row extends object, K extends Key, Input>(
      collection: Collection<Row, K, Input>,
      keys: readonly K[],
    ) {
      const mirror = mirrorOf(collection);
      if (mirror.placeholders.length > 0) await read();
      const held = collection.getMany(keys);
      const missing = [...keys].filter((_, i) => !held[i]);
      if (missing.length > 0) await once(health, () => reader.fetch([[mirror.collection, missing]]));
      return collection.getMany(keys);
    },
    async fetchAll(collection) {
      const mirror = mirrorOf(collection);
      if (mirror.warmup !== 'all' || mirror.evicted) {
        mirror.warmup = 'all';
        mirror.load = 'due';
        mirror.evicted = false;
      }
      await read();
    },
    snapshot: () => once(health, () => open().then(reader.snapshot)),
  };
}
