import type { Collection, Key } from 'rowdex';
import { applyWrite } from './apply-write.ts';
import { type Health, throwIfHalted } from './health.ts';
import { inSteps } from './in-steps.ts';
import { mergeChanges, writeOf } from './merge.ts';
import { apply, fill, isReserved, isWhole, type Mirror, putsOf, type Replica } from './replica.ts';
import type { CollectionWrites, StorageConnection } from './storage.ts';
import type { Turns } from './turns.ts';
import { dueCollections } from './warmup.ts';
import { changesOf, overlay, rebase } from './write-queue.ts';

type Wanted = [collection: Collection<object>, keys: readonly Key[]];

/** Every way in which stored rows are read. */
export interface Reader {
  /** Opens the storage, unless it is open. `snapshot` needs that, and the other calls do it themselves. */
  open(): Promise<void>;
  /** Brings memory up to date: loads what is due, then applies what others have stored. */
  update(): Promise<void>;
  /** Makes the next update read every row in memory afresh. */
  invalidate(): void;
  /** Brings rows of several collections into memory, in one commit. */
  fetch(wanted: readonly Wanted[]): Promise<void>;
  snapshot(): Promise<Map<string, object[]>>;
}

export function createReader(
  connection: StorageConnection,
  replica: Replica,
  turns: Turns,
  health: Health,
  onProgress: () => void,
): Reader {
  const { queue, mirrors, unclaimed, stored } = replica;
  const { report } = health;
  let opening: Promise<void> | undefined;
  let stale = false;

  function open(): Promise<void> {
    return (opening ??= openAfresh().catch((error: unknown) => {
      opening = undefined;
      throw error;
    }));
  }

  async function openAfresh(): Promise<void> {
    await connection.open?.();
    for (const [name, count] of (await connection.collections?.()) ?? [])
      if (count > 0) stored.set(name, count);
  }

  async function readAll(name: string, options: { recent?: number } = {}): Promise<object[]> {
    const rows: object[] = [];
    for await (const chunk of connection.load(name, options)) for (const row of chunk) rows.push(row);
    return rows;
  }

  /** Reads a reserved collection that is not declared, to have it at hand when it is. */
  async function readUnclaimed(name: string): Promise<void> {
    const rows = await readAll(name);
    if (!mirrors.has(name)) unclaimed.set(name, [rows, []]);
  }

  /** Brings in the rows that were last on screen, of the collections that have yet to load whole. */
  function loadScreen(): Promise<void> {
    const wanted: Wanted[] = [];
    for (const [name, mirror] of mirrors) {
      if (mirror.screen || mirror.load === 'done' || mirror.warmup !== 'all') continue;
      mirror.screen = connection.recall?.(name) ?? [];
      if (mirror.screen.length > 0) wanted.push([mirror.collection, mirror.screen]);
    }
    return fetch(wanted);
  }

  async function load(mirror: Mirror): Promise<void> {
    const { collection, warmup, placeholders } = mirror;
    const { name } = collection;
    const [from] = queue;
    mirror.load = 'running';
    mirror.loaded = 0;
    if (!isReserved(name)) await loadScreen();
    if (warmup !== 'lazy') {
      await inSteps(connection.load(name, warmup === 'all' ? {} : warmup), rows => {
        throwIfHalted(health);
        mirror.loaded += rows.length;
        onProgress();
        fill(collection, rows, from, report);
      });
    }
    if (placeholders.length > 0) {
      const rows = await connection.get(name, placeholders);
      const writes = placeholders.map((key, i) => {
        rebase(queue, name, key, rows[i]);
        return writeOf(key, rows[i]);
      });
      apply(replica, [{ collection: name, writes }], 'storage');
      mirror.placeholders = [];
    }
    if (mirror.load === 'running') mirror.load = 'done';
    onProgress();
  }

  /** Loads all that is due, including what falls due meanwhile. */
  async function warmUp(): Promise<void> {
    for (let name: string | undefined; (name = dueCollections(replica)[0]) !== undefined;) {
      const mirror = mirrors.get(name);
      await turns.read(() => (mirror ? load(mirror) : readUnclaimed(name!)));
    }
  }

  async function fetch(wanted: readonly Wanted[]): Promise<void> {
    const [from] = queue;
    const found = await Promise.all(wanted.map(([{ name }, keys]) => connection.get(name, keys)));
    const fillOne = ([collection, keys]: Wanted, n: number): void => {
      // A row that was evicted before it was saved exists only in the queue.
      const rows = keys.map((key, i) => overlay(from, collection.name, key, found[n]![i]));
      fill(collection, rows, from, report);
    };
    replica.db.transaction(() => wanted.forEach(fillOne), { origin: 'storage' });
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
      changes.push(putsOf(collection, true, rows, report));
    }
    return changes;
  }

  /** Must run alone. Returns what it applied, or `undefined` if it had to read everything again. */
  async function pull(): Promise<readonly CollectionWrites[] | undefined> {
    let changes: readonly CollectionWrites[] | 'unknown';
    let fresh: CollectionWrites[] | undefined;
    // Rows read one after another are not one moment's state. The changes that follow make them so.
    for (;;) {
      changes = (await connection.changes?.()) ?? [];
      const mustReread = stale && !fresh;
      // Storage gives a change only once, so memory is stale until it is applied.
      stale = true;
      if (changes !== 'unknown' && !mustReread) break;
      fresh = await reread();
    }
    throwIfHalted(health);
    for (const change of changes) {
      if (!stored.has(change.collection)) stored.set(change.collection, 1);
      unclaimed.get(change.collection)?.[1].push(change);
    }
    apply(replica, [...(fresh ?? []), ...changes], 'tab');
    stale = false;
    return fresh ? undefined : changes;
  }

  async function snapshot(): Promise<Map<string, object[]>> {
    await pull();
    const all = new Map<string, object[]>();
    let later: CollectionWrites[] = [];
    let names = [...mirrors.keys(), ...((await connection.collections?.())?.keys() ?? [])];
    while ((names = names.filter(name => !isReserved(name))).length > 0) {
      for (const name of new Set(names)) all.set(name, await readAll(name));
      const since = await pull();
      if (!since) return snapshot();
      later = [...later, ...since];
      // The keys of an undeclared collection are not known here, so a change to one calls for another read of it.
      names = since.map(change => change.collection).filter(name => !mirrors.has(name));
    }

    const queued = queue.flatMap(draft => changesOf(draft.merged));
    for (const [name, rows] of all) {
      const mirror = mirrors.get(name);
      if (!mirror) continue;
      const { writes } = mergeChanges([
        putsOf(mirror.collection, true, rows, report),
        ...later,
        ...queued,
      ]).get(name)!;
      all.set(
        name,
        [...writes.values()].flatMap(write => applyWrite(undefined, write) ?? []),
      );
    }
    return all;
  }

  return {
    open,
    async update() {
      await open();
      await warmUp();
      await turns.alone(pull);
      // The news may be of a reserved collection that was not stored before.
      await warmUp();
    },
    invalidate: () => void (stale = true),
    async fetch(wanted) {
      await open();
      await turns.read(() => fetch(wanted));
    },
    snapshot: () => turns.alone(snapshot),
  };
}
