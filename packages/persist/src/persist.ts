import { type Collection, createTrigger, type Db, type Key, RowdexError } from 'rowdex';
import { createHealth } from './health.ts';
import { migrate } from './migrations.ts';
import { resolveOptions } from './options.ts';
import type { Persistence, PersistOptions, PersistStatus } from './persistence.ts';
import { createReader } from './reader.ts';
import { createReplica, isWhole, type Table } from './replica.ts';
import type { Storage } from './storage.ts';
import { coalesce, createTurns, inBackground } from './turns.ts';
import { createWriteQueue } from './write-queue.ts';
import { createWriter } from './writer.ts';

/** An empty reserved collection, by which other extensions can tell that a database is persisted. */
const MARKER = '$storage';

/**
 * Loads a database from storage and saves its commits there, in order and each one whole. The database is usable at
 * once: rows that it already holds, and writes made while it loads, win over stored rows.
 */
export function persist(db: Db, storage: Storage, options: PersistOptions = {}): Persistence {
  const { version, migrations, warmup, flushInterval, onError } = resolveOptions(options);
  if (typeof storage?.connect !== 'function') {
    throw new RowdexError('INVALID_OPTION', 'persist needs a storage, such as indexedDb(name).');
  }
  const trigger = createTrigger();
  const health = createHealth(
    work => inBackground(work === 'read' ? warmAndCatchUp() : flush()),
    changed,
    onError,
  );
  const queue = createWriteQueue();
  const turns = createTurns();
  const replica = createReplica(db, queue, health.report);
  const { tables } = replica;

  /** Row counts of the stored collections, as far as they are known. */
  const stored = new Map<string, number>();
  const loadedRows = new Map<Table, number>();
  const waiting = new Set<() => void>();
  let caughtUp = false;
  let opening: Promise<void> | undefined;
  let closing: Promise<void> | undefined;
  let released = false;

  const connection = storage.connect({
    version,
    migrate: (from, read) =>
      migrate(migrations, from, read, name => {
        const collection = tables.get(name)?.collection;
        return collection && (row => collection.keyOf(row));
      }),
    changed: () => void inBackground(refresh()),
    report: health.report,
    outdated: handOver,
    unsaved() {
      if (queue.size() > 0) void inBackground(flush());
      return queue.seal();
    },
  });
  const reader = createReader({
    connection,
    replica,
    queue,
    turns,
    onChanges(changes) {
      health.throwIfHalted();
      for (const { collection } of changes) if (!stored.get(collection)) stored.set(collection, 1);
    },
  });

  const writer = createWriter({
    connection,
    replica,
    queue,
    turns,
    health,
    flushInterval,
    open,
    isAllInMemory: () => [...tables.keys(), ...stored.keys()].every(name => isWhole(tables.get(name))),
    onSaved() {
      changed();
      // Storage answers again, so a load that failed need not wait out its backoff.
      if (health.failure('read')) void inBackground(warmAndCatchUp());
    },
    onRestored: () => void inBackground(warmAndCatchUp()),
  });
  const { flush } = writer;

  function changed(): void {
    for (const check of waiting) check();
    trigger.notify();
    if (health.halted() && !released) void inBackground(release());
  }

  async function release(): Promise<void> {
    released = true;
    writer.stop();
    await connection.close?.();
  }

  /** Resolves when the condition holds, or cannot for now. */
  function until(isDone: () => unknown): Promise<void> {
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

  function open(): Promise<void> {
    return (opening ??= (async () => {
      await connection.open?.();
      const counts = (await connection.collections?.()) ?? [];
      for (const [name, count] of counts) if (count > 0) stored.set(name, count);
    })().catch((error: unknown) => {
      opening = undefined;
      throw error;
    }));
  }

  function coldTable(): Table | undefined {
    const cold = [...tables.values()].filter(table => !table.warm);
    // Extensions need their own state before the rows that it describes.
    return cold.find(table => table.collection.name[0] === '$') ?? cold[0];
  }

  /** A cache that is made after `ready` must find its deadlines in memory, or it would show expired rows. */
  function nextToWarm(): Table | undefined {
    for (const name of tables.keys()) {
      if (stored.has(`$expiry:${name}`)) db.collection(`$expiry:${name}`, { key: 'key' });
    }
    return coldTable();
  }

  const warmAndCatchUp = coalesce(() =>
    health.attempt('read', async () => {
      await open();
      for (let table = nextToWarm(); table; table = nextToWarm()) await warm(table);
      await reader.catchUp();
      caughtUp = true;
      changed();
    }),
  );

  async function warm(table: Table): Promise<void> {
    const mode = table.warmup;
    let count = 0;
    table.widened = false;
    if (mode !== 'lazy') {
      await reader.load(table, mode === 'all' ? {} : mode, rows => {
        health.throwIfHalted();
        loadedRows.set(table, (count += rows));
        changed();
      });
    }
    table.warm = !table.widened;
    changed();
  }

  function refresh(): Promise<void> {
    if (caughtUp && !connection.changes) reader.distrustMemory();
    return warmAndCatchUp();
  }

  function onQueued(): void {
    if (!released) connection.queued?.();
    writer.saveLater();
    trigger.notify();
  }

  async function handOver(): Promise<void> {
    // One flush, not a drain, so that a page that never stops writing cannot hold up the new version.
    await inBackground(flush());
    const message = 'A newer version of the app has taken over the storage. Reload to keep saving.';
    if (!health.halted()) health.halt(new RowdexError('OUTDATED', message));
  }

  async function close(): Promise<void> {
    try {
      // Lets a transaction that called this commit first.
      await Promise.resolve();
      while (queue.size() > 0) await flush();
    } finally {
      detach();
      const releasing = released ? undefined : release();
      health.halt(new RowdexError('CLOSED', 'This persistence is closed. Call persist() again.'));
      await releasing;
    }
  }

  function tableOf(collection: { readonly name: string }): Table {
    const table = tables.get(collection?.name);
    if (table?.collection === collection) return table;
    health.throwIfHalted();
    throw new RowdexError('INVALID_OPTION', 'Pass a collection of the database that was given to persist().');
  }

  function status(): PersistStatus {
    let loaded = 0;
    let total = 0;
    for (const [name, table] of tables) {
      const { warmup: mode, warm: isWarm } = table;
      const count = loadedRows.get(table) ?? 0;
      const limit = isWarm || mode === 'lazy' ? 0 : mode === 'all' ? Infinity : mode.recent;
      loaded += count;
      total += Math.max(count, Math.min(limit, stored.get(name) ?? 0));
    }
    const failure = health.halted() ?? health.failure();
    const progress = { pending: queue.size(), loaded, total };
    if (failure?.code === 'CLOSED') return { state: 'closed', ...progress, error: undefined };
    if (failure)
      return { state: failure.code === 'OUTDATED' ? 'outdated' : 'failed', ...progress, error: failure };
    return { state: caughtUp && !coldTable() ? 'ready' : 'loading', ...progress, error: health.notice() };
  }

  db.collection(MARKER);
  const detach = db.extend({
    onCollection(collection) {
      const { name } = collection;
      if (name === MARKER) return;
      const table: Table = {
        collection,
        warmup: name[0] !== '$' && Object.hasOwn(warmup, name) ? warmup[name]! : 'all',
      };
      tables.set(name, table);
      if (collection.size > 0) {
        replica.recordAll(table, false);
        onQueued();
      }
      trigger.notify();
      void inBackground(warmAndCatchUp());
    },
    onCommit(commit) {
      if (replica.record(commit)) onQueued();
      else if (commit.origin === 'evict') trigger.notify();
    },
  });
  void inBackground(warmAndCatchUp());

  return {
    ready: until(() => caughtUp && !coldTable()),
    flush,
    refresh,
    status: () => trigger.read(status),
    isSaved: ({ name }, key) => trigger.read(() => !queue.has(name, key)),
    isPartial: ({ name }) => trigger.read(() => !isWhole(tables.get(name))),
    close: () => (closing ??= close()),
    async loaded(collection) {
      const table = tableOf(collection);
      await until(() => table.warm);
    },
    async fetch<Row extends object, K extends Key, Input>(
      collection: Collection<Row, K, Input>,
      keys: readonly K[],
    ) {
      const table = tableOf(collection);
      const held = collection.getMany(keys);
      const missing = [...keys].filter((_, i) => !held[i]);
      if (missing.length > 0) await health.once(() => open().then(() => reader.fetch(table, missing)));
      return collection.getMany(keys);
    },
    async fetchAll(collection) {
      const table = tableOf(collection);
      if (table.warmup !== 'all' || table.evicted) {
        Object.assign(table, { warmup: 'all', warm: false, evicted: false, widened: true });
      }
      await warmAndCatchUp();
    },
    snapshot: () => health.once(() => open().then(reader.snapshot)),
  };
}
