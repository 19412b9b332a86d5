import {
  afterCommit,
  type Collection,
  createTrigger,
  type Db,
  type Key,
  RowdexError,
  setPartial,
} from 'rowdex';
import { createHealth } from './health.ts';
import type { Changes } from './merge.ts';
import { migrate } from './migrations.ts';
import { resolveOptions } from './options.ts';
import type { Persistence, PersistOptions, PersistStatus } from './persistence.ts';
import { createReader } from './reader.ts';
import { createReplica, isReserved, isWhole, type Mirror } from './replica.ts';
import { createSaver } from './saver.ts';
import type { Storage } from './storage.ts';
import { coalesce, createTurns, inBackground } from './turns.ts';
import { planWarmup } from './warmup.ts';
import { createWriteQueue } from './write-queue.ts';

/** An empty reserved collection, by which other extensions can tell that a database is persisted. */
const MARKER = '$storage';

/**
 * Loads a database from storage and saves its commits there, in order and each one whole. The database is usable at
 * once: writes made while it loads win over stored rows, and so do rows that it already holds.
 */
export function persist(db: Db, storage: Storage, options: PersistOptions = {}): Persistence {
  const { version, migrations, warmup, flushInterval, onError } = resolveOptions(options);
  if (typeof storage?.connect !== 'function') {
    throw new RowdexError('INVALID_OPTION', 'persist needs a storage, such as indexedDb(name).');
  }
  const trigger = createTrigger();
  const health = createHealth(
    work => inBackground(work === 'read' ? read() : saver.flush()),
    changed,
    onError,
  );
  const queue = createWriteQueue();
  const turns = createTurns();
  const replica = createReplica(db, queue, health.report);
  const { mirrors } = replica;
  const waiting = new Set<() => void>();

  /**
   * Moves only forwards. It is `'starting'` until the first catch-up, and `'released'`, with the connection closed,
   * from the moment that `health` halts.
   */
  let phase: 'starting' | 'following' | 'released' = 'starting';
  let releasing: Promise<void> | undefined;
  let closing: Promise<void> | undefined;

  const connection = storage.connect({
    version,
    migrate: (from, readRows) =>
      migrate(migrations, from, readRows, name => {
        const collection = mirrors.get(name)?.collection;
        return collection && (row => collection.keyOf(row));
      }),
    changed: () => void inBackground(refresh()),
    report: health.report,
    async outdated() {
      // One flush, not a drain, so that a page that never stops writing cannot hold up the new version.
      await inBackground(saver.flush());
      const message = 'A newer version of the app has taken over the storage. Reload to keep saving.';
      if (!health.halted()) health.halt(new RowdexError('OUTDATED', message));
    },
    unsaved() {
      if (queue.size() > 0) void inBackground(saver.flush());
      return queue.unsaved();
    },
  });
  const reader = createReader(connection, replica, queue, turns, health);
  const plan = planWarmup(replica, reader, changed);
  const saver = createSaver(connection, replica, queue, turns, health, flushInterval, reader.open, () => {
    changed();
    // Storage answers again, so a load that failed need not wait out its backoff.
    if (health.failure('read')) void inBackground(read());
  });

  /** Brings memory up to date: loads what is due, then applies what others have stored. */
  const read = coalesce(() =>
    health.attempt('read', async () => {
      await reader.open();
      await plan.run();
      await reader.catchUp();
      // The news may be of a reserved collection that was not stored before.
      await plan.run();
      if (phase === 'starting') phase = 'following';
      changed();
    }),
  );

  function refresh(): Promise<void> {
    if (phase === 'following' && !connection.changes) reader.distrustMemory();
    return read();
  }

  const isReady = (): boolean => phase === 'following' && plan.isDone();

  function changed(): void {
    if (health.halted() && phase !== 'released') {
      phase = 'released';
      saver.stop();
      void inBackground((releasing = (async () => connection.close?.())()));
    }
    for (const check of waiting) check();
    trigger.notify();
  }

  /** Resolves when the condition holds, or cannot for now. */
  function until(isDone: () => boolean): Promise<void> {
    return new Promise(resolve => {
      const check = (): void => {
        if (!isDone() && !health.halted() && !health.failure('read')) return;
        waiting.delete(check);
        resolve();
      };
      waiting.add(check);
      check();
    });
  }

  function save(commit: Changes): void {
    queue.add(commit);
    if (phase !== 'released') connection.queued?.(queue.lastId());
    saver.saveLater();
  }

  function follow(collection: Collection<object>): void {
    const { name } = collection;
    if (name === MARKER) return;
    const mode = !isReserved(name) && Object.hasOwn(warmup, name) ? warmup[name]! : 'all';
    const mirror: Mirror = { collection, warmup: mode, load: 'due', loaded: 0 };
    mirrors.set(name, mirror);
    setPartial(collection, () => !isWhole(mirror));
    if (collection.size > 0) save([replica.contentOf(mirror, false)]);
    afterCommit(() => replica.claim(mirror));
    trigger.notify();
    void inBackground(read());
  }

  async function close(): Promise<void> {
    try {
      // Lets a transaction that called this commit first.
      await Promise.resolve();
      while (queue.size() > 0) await saver.flush();
    } finally {
      detach();
      health.halt(new RowdexError('CLOSED', 'This persistence is closed. Call persist() again.'));
      await releasing;
    }
  }

  function mirrorOf(collection: { readonly name: string }): Mirror {
    const mirror = mirrors.get(collection?.name);
    if (mirror?.collection === collection) return mirror;
    health.throwIfHalted();
    throw new RowdexError('INVALID_OPTION', 'Pass a collection of the database that was given to persist().');
  }

  function status(): PersistStatus {
    const failure = health.halted() ?? health.failure('write') ?? health.failure('read');
    const progress = { pending: queue.size(), ...plan.progress() };
    if (failure?.code === 'CLOSED') return { state: 'closed', ...progress, error: undefined };
    if (failure)
      return { state: failure.code === 'OUTDATED' ? 'outdated' : 'failed', ...progress, error: failure };
    return { state: isReady() ? 'ready' : 'loading', ...progress, error: health.notice() };
  }

  db.collection(MARKER);
  const detach = db.extend({
    onCollection: follow,
    onCommit(commit) {
      const changes = replica.changesIn(commit);
      if (changes.length > 0) save(changes);
      if (changes.length > 0 || commit.origin === 'evict') trigger.notify();
    },
  });
  void inBackground(read());

  return {
    ready: until(isReady),
    flush: saver.flush,
    refresh,
    status: () => trigger.read(status),
    isSaved: ({ name }, key) => trigger.read(() => !queue.has(name, key)),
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
      const held = collection.getMany(keys);
      const missing = [...keys].filter((_, i) => !held[i]);
      if (missing.length > 0)
        await health.once(() => reader.open().then(() => reader.fetch(mirror, missing)));
      return collection.getMany(keys);
    },
    async fetchAll(collection) {
      const mirror = mirrorOf(collection);
      if (mirror.warmup !== 'all' || mirror.evicted) {
        Object.assign(mirror, { warmup: 'all', load: 'due', evicted: false });
      }
      await read();
    },
    snapshot: () => health.once(() => reader.open().then(reader.snapshot)),
  };
}
