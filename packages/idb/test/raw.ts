import { type IDBPDatabase, openDB } from 'idb';
import { onTestFinished, vi } from 'vitest';

// IndexedDB as another program would see it, and ways to make it fail.

export interface Dump {
  version: number;
  stores: Record<string, [key: IDBValidKey, value: unknown][]>;
}

export async function withRaw<T>(name: string, use: (db: IDBPDatabase) => Promise<T>): Promise<T> {
  const db = await openDB(name);
  try {
    return await use(db);
  } finally {
    db.close();
  }
}

export function dump(name: string): Promise<Dump> {
  return withRaw(name, async db => {
    const stores: Dump['stores'] = {};
    const tx = db.transaction([...db.objectStoreNames]);
    for (const store of db.objectStoreNames) {
      const [keys, values] = await Promise.all([
        tx.objectStore(store).getAllKeys(),
        tx.objectStore(store).getAll(),
      ]);
      stores[store] = keys.map((key, i) => [key, values[i]]);
    }
    return { version: db.version, stores };
  });
}

/** All that a stored value holds, as text to search, measure or compare. */
export function textOf(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part instanceof Map || ArrayBuffer.isView(part) ? [...(part as Iterable<unknown>)] : part,
  );
}

export function count(name: string, store: string): Promise<number> {
  return withRaw(name, db => db.count(store));
}

/** Keeps a transaction open, behind which every other one waits. Resolves to the function that ends it. */
export async function block(name: string): Promise<() => void> {
  const db = await openDB(name);
  const meta = db.transaction([...db.objectStoreNames], 'readwrite').objectStore('meta');
  let held = true;
  const spin = (): Promise<unknown> => meta.count().then(() => (held ? void spin() : db.close()));
  await spin();
  const release = (): void => void (held = false);
  onTestFinished(release);
  return release;
}

const REQUESTS = ['add', 'put', 'delete', 'get', 'getAll', 'getAllKeys'] as const;

/** Calls `before` ahead of every request that this page makes; a throw fails the call. Returns a function that stops it. */
export function interceptRequests(before: (store: IDBObjectStore, method: string) => void): () => void {
  const spies = REQUESTS.map(method => {
    const original = IDBObjectStore.prototype[method] as (...args: unknown[]) => IDBRequest;
    return vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (
      this: IDBObjectStore,
      ...args: unknown[]
    ) {
      before(this, method);
      return original.apply(this, args);
    });
  });
  const stop = (): void => spies.forEach(spy => spy.mockRestore());
  onTestFinished(stop);
  return stop;
}

/** The keys in `localStorage` that mention this database. */
export function noteKeys(name: string): string[] {
  return Object.keys(localStorage).filter(key => key.includes(name));
}
