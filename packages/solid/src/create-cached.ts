import { type Key, untracked, valueId } from 'rowdex';
import { createMemo, untrack } from 'solid-js';
import { createLive } from './create-live.ts';
import { type Cached, keepLoaded, type LoadOptions, type Target } from './keep-loaded.ts';

interface CachedResult<Row> {
  readonly rows: readonly Row[];
  readonly total: number;
}

/** A remote query: its key in the cache, and how to run it. */
export interface CachedQuery<Row> {
  readonly query: unknown;
  load(signal: AbortSignal): QueryAnswer<Row> | PromiseLike<QueryAnswer<Row>>;
  readonly ttl?: number;
}

type QueryAnswer<Row> = readonly Row[] | { readonly rows: readonly Row[]; readonly total?: number };

/** What `createCached` needs of a cache from `rowdex/cache`. */
interface Cache<Row, K> {
  readonly collection: { keyOf(row: Row): K };
  peek(key: K | null | undefined): Row | undefined;
  load(key: K, options: LoadOptions): Promise<Row | undefined>;
  peekQuery(query: unknown): CachedResult<Row> | undefined;
  loadQuery(
    query: unknown,
    load: CachedQuery<Row>['load'],
    options: LoadOptions & { ttl?: number },
  ): Promise<CachedResult<Row>>;
  pin(key: K): () => void;
  generation(): number;
}

const isQuery = <Row>(request: unknown): request is CachedQuery<Row> =>
  typeof request === 'object' && request !== null && !Array.isArray(request);

/** Runs the query, and runs it again when it expires or is invalidated. `null` or `undefined` loads nothing. */
export function createCached<Row, K extends Key>(
  cache: Cache<Row, K>,
  query: () => CachedQuery<NoInfer<Row>> | null | undefined,
): Cached<CachedResult<Row>>;
/** Loads the key, and loads it again when its row leaves the cache. `null` or `undefined` loads nothing. */
export function createCached<Row, K extends Key>(
  cache: Cache<Row, K>,
  key: () => NoInfer<K> | null | undefined,
): Cached<Row>;
export function createCached<Row, K extends Key>(
  cache: Cache<Row, K>,
  request: () => K | CachedQuery<Row> | null | undefined,
): Cached<unknown> {
  const idOf = (each: ReturnType<typeof request>): unknown => valueId(isQuery(each) ? [[each.query]] : each);
  const latest = createMemo(request);
  const id = createMemo(() => idOf(latest()));

  function targetOf(wanted: K | CachedQuery<Row>): Target<Row> | Target<CachedResult<Row>> {
    if (!isQuery<Row>(wanted)) {
      return {
        peek: () => cache.peek(wanted),
        load: options => cache.load(wanted, options),
        pin: () => [cache.pin(wanted)],
      };
    }
    return {
      peek: () => cache.peekQuery(wanted.query),
      load: options => cache.loadQuery(wanted.query, wanted.load, { ...options, ttl: wanted.ttl }),
      pin: (result?: CachedResult<Row>) =>
        result?.rows.map(row => cache.pin(cache.collection.keyOf(row))) ?? [],
    };
  }

  const current = createMemo(() => {
    id();
    const wanted = untrack(latest);
    return wanted === undefined || wanted === null
      ? undefined
      : untracked(() => keepLoaded<unknown>(targetOf(wanted), () => cache.generation()));
  });

  // Not plain memos, which can miss an answer that comes while a transition waits.
  return {
    data: createLive(() => current()?.data()),
    loading: createLive(() => current()?.loading() ?? false),
    error: createLive(() => current()?.error()),
    refresh: async () => untrack(current)?.refresh(),
  };
}
