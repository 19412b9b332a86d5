/** How much the whole origin stores and may store. */
export interface StorageUsage {
  /** In bytes. */
  readonly usage: number;
  readonly quota: number;
  /** Whether the browser has promised not to evict the data when the disk runs low. */
  readonly persistent: boolean;
}

/** The browser's estimate, or `undefined` where it gives none, as on plain HTTP. */
export async function estimateStorage(): Promise<StorageUsage | undefined> {
  try {
    const { usage = 0, quota = 0 } = await navigator.storage.estimate();
    return { usage, quota, persistent: await navigator.storage.persisted() };
  } catch {
    return undefined;
  }
}

/** Asks the browser never to evict this origin's data; some ask the user. `false` where it refuses or cannot be asked. */
export async function requestPersistentStorage(): Promise<boolean> {
  try {
    return await navigator.storage.persist();
  } catch {
    return false;
  }
}
