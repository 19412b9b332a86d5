import type { Key } from 'rowdex';
import { inSteps } from './in-steps.ts';
import { isWhole, replay, type Replica, type Table } from './replica.ts';
import type { CollectionWrites, StorageConnection } from './storage.ts';
import type { Turns } from './turns.ts';
import type { WriteQueue } from './write-queue.ts';

/** Every way in which stored rows are read. */
export interface Reader {
  /** Loads a collection step by step. `onRows` may throw, to stop. */
  load(table: Table, options: { recent?: number }, onRows: (count: number) => void): Promise<void>;
  fetch(table: Table, keys: readonly Key[]): Promise<void>;
  /** Applies what others have stored. */
  catchUp(): Promise<void>;
  /** Makes the next catch-up read every row in memory afresh. */
  distrustMemory(): void;
  snapshot(): Promise<Map<string, object[]>>;
}

interface ReaderParts {
  connection: StorageConnection;
  replica: Replica;
  queue: WriteQueue;
  turns: Turns;
  /** Called with what a catch-up is about to apply. May throw, to stop. */
  onChanges(changes: readonly CollectionWrites[]): void;
}

export function createReader({ connection, replica, queue, turns, onChanges }: ReaderParts): Reader {
  let stale = false;

  async function readAll(name: string, options: { recent?: number } = {}): Promise<object[]> {
    const rows: object[] = [];
    for await (const chunk of connection.load(name, options)) for (const row of chunk) rows.push(row);
    return rows;
  }

  /** What memory should hold, as writes that replace what it does hold. */
  async function reread(): Promise<CollectionWrites[]> {
    const changes: CollectionWrites[] = [];
    for (const [name, table] of replica.tables) {
      const { collection, warmup } = table;
      let rows: readonly (object | undefined)[] = [];
      if (isWhole(table)) rows = await readAll(name);
      else if (collection.size > 0) rows = await connection.get(name, collection.keys());
      if (typeof warmup === 'object') rows = rows.concat(await readAll(name, warmup));
      changes.push({ collection: name, clear: true, writes: replica.putsOf(table, rows) });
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
    onChanges(changes);
    replica.apply([...(fresh ?? []), ...changes], 'tab');
    stale = false;
    return fresh ? undefined : changes;
  }

  async function snapshot(): Promise<Map<string, object[]>> {
    await pull();
    const stored = new Map<string, object[]>();
    const later: CollectionWrites[] = [];
    let names = [...replica.tables.keys(), ...((await connection.collections?.())?.keys() ?? [])];
    while ((names = names.filter(name => name[0] !== '$')).length > 0) {
      for (const name of new Set(names)) stored.set(name, await readAll(name));
      const since = await pull();
      if (!since) return snapshot();
      for (const change of since) later.push(change);
      // The keys of an undeclared collection are not known here, so a change to one calls for another read of it.
      names = since.map(change => change.collection).filter(name => !replica.tables.has(name));
    }

    for (const batch of queue.seal()) later.push(...batch.changes);
    for (const [name, rows] of stored) {
      const table = replica.tables.get(name);
      if (!table) continue;
      const read = { collection: name, writes: replica.putsOf(table, rows) };
      const states = replay({ name, get: () => undefined, keys: () => [] }, [read, ...later]);
      stored.set(
        name,
        [...states.values()].flatMap(({ row }) => row ?? []),
      );
    }
    return stored;
  }

  const read: WriteQueue['duringRead'] = run => turns.read(() => queue.duringRead(run));

  return {
    load: (table, options, onRows) =>
      read(overlay =>
        inSteps(connection.load(table.collection.name, options), rows => {
          onRows(rows.length);
          replica.fill(table, rows, overlay);
        }),
      ),
    fetch: (table, keys) =>
      read(async overlay => {
        const { name } = table.collection;
        const stored = await connection.get(name, keys);
        // A row that was evicted before it was saved exists only in the queue.
        replica.fill(
          table,
          keys.map((key, i) => overlay(name, key, stored[i])),
          overlay,
        );
      }),
    catchUp: async () => void (await turns.alone(pull)),
    distrustMemory: () => void (stale = true),
    snapshot: () => turns.alone(snapshot),
  };
}
