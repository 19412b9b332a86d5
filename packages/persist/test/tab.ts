import { type Collection, createDb, type Db, type RowdexError, watch } from 'rowdex';
import { persist, type Persistence, type PersistOptions, type Storage } from 'rowdex/persist';
import { onTestFinished } from 'vitest';

export interface Item {
  id: number | string;
  [field: string]: unknown;
}

/** One database on a storage, as a tab or a process would hold it. */
export interface Tab {
  db: Db;
  items: Collection<Item>;
  notes: Collection<Item>;
  saved: Persistence;
  errors: RowdexError[];
}

/** Starts a tab, which is closed when the test ends. */
export function startTab(storage: Storage, options: PersistOptions = {}): Tab {
  const db = createDb();
  const items: Collection<Item> = db.collection<Item>('items');
  const notes: Collection<Item> = db.collection<Item>('notes');
  const errors: RowdexError[] = [];
  const saved = persist(db, storage, { onError: error => errors.push(error), ...options });
  // Some tests end with writes that cannot be saved.
  onTestFinished(() => saved.close().catch(() => {}));
  return { db, items, notes, saved, errors };
}

export async function openTab(storage: Storage, options?: PersistOptions): Promise<Tab> {
  const tab = startTab(storage, options);
  await tab.saved.ready;
  return tab;
}

/** Stores rows in `items`, from a tab that then closes. */
export async function seed(storage: Storage, rows: Item[]): Promise<void> {
  const { items, saved } = await openTab(storage);
  items.putMany(rows);
  await saved.close();
}

/** What a fresh tab finds in `items`. */
export async function storedItems(storage: Storage, options?: PersistOptions): Promise<readonly Item[]> {
  const { items, saved } = await openTab(storage, options);
  const { state, error } = saved.status();
  await saved.close();
  if (state !== 'ready') throw error;
  return items.all();
}

/** Resolves once a watcher sees the condition hold. */
export async function watchedUntil(condition: () => boolean): Promise<void> {
  let stop = (): void => {};
  await new Promise<void>(resolve => (stop = watch(condition, holds => holds && resolve())));
  stop();
}

/** Rows with the ids 1 to `count`. */
export function numbered(count: number, fields: object = {}): Item[] {
  return Array.from({ length: count }, (_, i) => ({ id: i + 1, ...fields }));
}

/** A promise, and the function that resolves it. */
export function gate(): { opened: Promise<void>; open: () => void } {
  let open = (): void => {};
  return { opened: new Promise<void>(resolve => (open = resolve)), open };
}
