import type { Key } from 'rowdex';
import type { Health } from './health.ts';
import { inSteps } from './in-steps.ts';
import { isReserved, isWhole, type Mirror, replay, type Replica } from './replica.ts';
import type { CollectionWrites, StorageConnection } from './storage.ts';
import type { Turns } from './turns.ts';
import type { WriteQueue } from './write-queue.ts';

/** Every way in which stored rows are read. */
export interface Reader {
  /** Opens the storage, unless it is open. Every other call needs that. */
  open(): Promise<void>;
  /** Loads a collection step by step. */
  load(mirror: Mirror, options: { recent?: number }, onStep: () => void): Promise<void>;
  /** Reads a reserved collection that is not declared, to have it at hand when it is. */
  loadUnclaimed(name: string): Promise<void>;
  fetch(mirror: Mirror, keys: readonly Key[]): Promise<void>;
  /** Applies what others have stored. */
  catchUp(): Promise<void>;
  /** Makes the next catch-up read every row in memory afresh. */
  distrustMemory(): void;
  snapshot(): Promise<Map<string, object[]>>;
}

export function createReader(
  connection: StorageConnection,
  replica: Replica,
  queue: WriteQueue,
  turns: Turns,
  health: Health,
): Reader {
  const { mirrors, unclaimed, stored } = replica;
  let opening: Promise<void> | undefined;
  let stale = false;

  async function open(): Promise<void> {
    await connection.open?.();
    for (const [name, count] of (await connection.collections?.()) ?? [])
      if (count > 0) stored.set(name, count);
  }

  async function readAll(name: string, options: { recent?: number } = {}): Promise<object[]> {
    const rows: object[] = [];
    for await (const chunk of connection.load(name, options)) for (const row of chunk) rows.push(row);
    return rows;
  }

  async function readUnclaimed(name: string): Promise<void> {
    const rows = await readAll(name);
    if (!mirrors.has(name)) unclaimed.set(name, { rows, changes: [] });
  }

  /** What memory should hold, as writes that replace what it does hold. */
  async function reread(): Promise<CollectionWrites[]> {
    const changes: CollectionWrites[] = [];
    // These go first, so that one which is declared meanwhile is among the mirrors.
    for (const name of unclaimed.keys()) await readUnclaimed(name);
    for (const [name, mirror] of mirrors) {
      const { collection, warmup } = mirror;
      let rows: readonly (object | undefined)[] = [];
      if (isWhole(mirror)) rows = await readAll(name);
      else if (collection.size > 0) rows = await connection.get(name, collection.keys());
      if (typeof warmup === 'object') rows = rows.concat(await readAll(name, warmup));
      changes.push({ collection: name, clear: true, writes: replica.putsOf(mirror, rows) });
    }
    return changes;
  }

  /** Must run alone. Returns what it applied, or `undefined` if it had to read everything again. */
  async function pull(): Promise<readonly CollectionWrites[] | undefined> {
    const read = async () => (await connection.changes?.()) ?? [];
    let changes = await read();
    let fresh: CollectionWrites[] | undefined;
    // Rows read one after another are not one moment's state. The changes that follow make them so.
    while (changes === 'unknown' || (stale && !fresh)) {
      stale = true;
      fresh = await reread();
      changes = await read();
    }
    // Storage gives a change only once, so memory is stale until it is applied.
    stale = true;
    health.throwIfHalted();
    for (const change of changes) {
      if (!stored.has(change.collection)) stored.set(change.collection, 1);
      unclaimed.get(change.collection)?.changes.push(change);
    }
    replica.apply([...(fresh ?? []), ...changes], 'tab');
    stale = false;
    return fresh ? undefined : changes;
  }

  async function snapshot(): Promise<Map<string, object[]>> {
    await pull();
    const all = new Map<string, object[]>();
    const later: CollectionWrites[] = [];
    let names = [...mirrors.keys(), ...((await connection.collections?.())?.keys() ?? [])];
    while ((names = names.filter(name => !isReserved(name))).length > 0) {
      for (const name of new Set(names)) all.set(name, await readAll(name));
      const since = await pull();
      if (!since) return snapshot();
      for (const change of since) later.push(change);
      // The keys of an undeclared collection are not known here, so a change to one calls for another read of it.
      names = since.map(change => change.collection).filter(name => !mirrors.has(name));
    }

    for (const batch of queue.unsaved()) later.push(...batch.changes);
    for (const [name, rows] of all) {
      const mirror = mirrors.get(name);
      if (!mirror) continue;
      const read = { collection: name, writes: replica.putsOf(mirror, rows) };
      const states = replay({ name, get: () => undefined, keys: () => [] }, [read, ...later]);
      all.set(
        name,
        [...states.values()].flatMap(({ row }) => row ?? []),
      );
    }
    return all;
  }

  const read: WriteQueue['duringRead'] = run => turns.read(() => queue.duringRead(run));

  return {
    open: () =>
      (opening ??= open().catch((error: unknown) => {
        opening = undefined;
        throw error;
      })),
    load: (mirror, options, onStep) =>
      read(overlay =>
        inSteps(connection.load(mirror.collection.name, options), rows => {
          health.throwIfHalted();
          mirror.loaded += rows.length;
          onStep();
          replica.fill(mirror, rows, overlay);
        }),
      ),
    loadUnclaimed: name => turns.read(() => readUnclaimed(name)),
    fetch: (mirror, keys) =>
      read(async overlay => {
        const { name } = mirror.collection;
        const rows = await connection.get(name, keys);
        // A row that was evicted before it was saved exists only in the queue.
        replica.fill(
          mirror,
          keys.map((key, i) => overlay(name, key, rows[i])),
          overlay,
        );
      }),
    catchUp: async () => void (await turns.alone(pull)),
    distrustMemory: () => void (stale = true),
    snapshot: () => turns.alone(snapshot),
  };
}
