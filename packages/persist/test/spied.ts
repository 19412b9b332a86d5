import { type Batch, memoryStorage, type Storage, type StorageConnection } from 'rowdex/persist';

/** A memory storage with some of its calls replaced, and the batches that reached it. */
export function spied(replace: (inner: StorageConnection) => Partial<StorageConnection> = () => ({})) {
  const backing = memoryStorage();
  const batches: Batch[] = [];
  const storage: Storage = {
    connect(host) {
      const inner = backing.connect(host);
      const connection = { ...inner, ...replace(inner) };
      return { ...connection, write: batch => (batches.push(batch), connection.write(batch)) };
    },
  };
  return { storage, backing, batches };
}
