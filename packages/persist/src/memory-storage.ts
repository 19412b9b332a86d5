import { type Key, RowdexError, valueId } from 'rowdex';
import { applyWrite } from './apply-write.ts';
import { deepCopy } from './deep-copy.ts';
import type { CollectionWrites, Storage, StorageHost, StoredRow } from './storage.ts';

// A connection that falls further behind than this reads its rows again.
const MAX_BACKLOG = 1000;

/** A `Storage` that lasts as long as the returned value, for tests. Databases that share one behave like tabs. */
export function memoryStorage(): Storage {
  /** Each collection's rows, least recently written first. */
  const collections = new Map<string, Map<unknown, StoredRow>>();
  const backlogs = new Map<StorageHost, CollectionWrites[] | 'unknown'>();
  const shown = new Map<string, readonly Key[]>();
  let version = 0;
  let hasHeldRows = false;
  // Connections open one at a time, so that a migration runs once.
  let lastOpen = Promise.resolve();

  const rowsOf = (name: string): StoredRow[] => [...(collections.get(name)?.values() ?? [])];

  function store(uncopied: readonly CollectionWrites[], source: StorageHost): void {
    const changes = deepCopy(uncopied);
    for (const { collection, clear, writes } of changes) {
      const rows = (!clear && collections.get(collection)) || new Map<unknown, StoredRow>();
      if (clear) shown.delete(collection);
      for (const write of writes) {
        const id = valueId(write.key);
        const row = applyWrite(rows.get(id)?.row, write);
        rows.delete(id);
        if (row) rows.set(id, { key: write.key, row });
      }
      if (rows.size > 0) collections.set(collection, rows);
      else collections.delete(collection);
      hasHeldRows ||= rows.size > 0;
    }
    for (const [host, backlog] of backlogs) {
      // A connection needs to hear its own writes only to order them after another's.
      if (host === source && backlog.length === 0) continue;
      backlogs.set(
        host,
        backlog === 'unknown' || backlog.length > MAX_BACKLOG ? 'unknown' : backlog.concat(changes),
      );
      host.changed();
    }
  }

  return {
    connect(host) {
      function checkVersion(): void {
        if (version <= host.version) return;
        const message = `The stored data has version ${version}, newer than ${host.version}. Update the app.`;
        throw new RowdexError('OUTDATED', message);
      }

      async function open(): Promise<void> {
        checkVersion();
        if (version > 0 && version < host.version) {
          await Promise.all([...backlogs.keys()].map(other => other.outdated()));
          store(
            await host.migrate(version, async name => deepCopy(rowsOf(name)), [...collections.keys()]),
            host,
          );
        }
        version = host.version;
        backlogs.set(host, []);
      }

      function checkRead(name: string): void {
        checkVersion();
        const [first] = collections.get(name)?.values() ?? [];
        if (first) host.checkKey?.(name, first);
      }

      return {
        seeds: true,
        async open() {
          await (lastOpen = lastOpen.then(open, open));
          const seed = !hasHeldRows && (await host.seed?.());
          checkVersion();
          if (seed && !hasHeldRows) store(seed, host);
        },
        collections: async () => new Map([...collections].map(([name, rows]) => [name, rows.size])),
        async *load(name, { recent = Infinity }) {
          checkRead(name);
          const rows = rowsOf(name).map(({ row }) => row);
          yield deepCopy(rows.slice(Math.max(0, rows.length - recent)));
        },
        async get(name, keys) {
          checkRead(name);
          return keys.map(key => deepCopy(collections.get(name)?.get(valueId(key))?.row));
        },
        async write(batch) {
          checkVersion();
          store(batch.changes, host);
        },
        async changes() {
          checkVersion();
          const backlog = backlogs.get(host) ?? [];
          if (backlogs.has(host)) backlogs.set(host, []);
          return deepCopy(backlog);
        },
        remember: (name, keys) => void shown.set(name, keys),
        recall: name => shown.get(name) ?? [],
        close: () => void backlogs.delete(host),
      };
    },
  };
}
