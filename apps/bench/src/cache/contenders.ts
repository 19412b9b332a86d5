import { LRUCache } from 'lru-cache';
import { createDb } from 'rowdex';
import { cache, type Eviction } from 'rowdex/cache';

export interface Row {
  id: number | string;
  value: number;
}

export interface Setup {
  size: number;
  ttl?: number;
  /** By default lru-cache reuses a reading of the clock for a millisecond. Rowdex always reads it. */
  exactClock?: boolean;
}

/** The caches themselves, so that no wrapper is timed with `get`. */
export interface Contender {
  reader: { get(key: Row['id']): Row | undefined };
  put(row: Row): void;
}

const rowdex =
  (eviction: Eviction) =>
  ({ size, ttl }: Setup): Contender => {
    const cached = cache(createDb().collection<Row>('rows'), { maxRows: size, ttl, eviction });
    return { reader: cached, put: cached.put };
  };

export const contenders: Record<string, (setup: Setup) => Contender> = {
  Rowdex: rowdex('s3-fifo'),
  'Rowdex LRU': rowdex('lru'),
  'Rowdex LFU': rowdex('lfu'),
  'Rowdex FIFO': rowdex('fifo'),
  'lru-cache'({ size, ttl, exactClock }) {
    const cached = new LRUCache<Row['id'], Row>({ max: size, ttl, ttlResolution: exactClock ? 0 : 1 });
    return { reader: cached, put: row => cached.set(row.id, row) };
  },
};
