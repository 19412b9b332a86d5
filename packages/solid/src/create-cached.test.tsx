import { flush } from '#solid';
import { createDb } from 'rowdex';
import { cache, type CacheOptions } from 'rowdex/cache';
import { For, Show, createSignal } from 'solid-js';
import { expect, onTestFinished, test } from 'vitest';
import { mount, owned, settled, texts } from '../test/mount.ts';
import { createCached } from './index.ts';

interface Book {
  id: number;
  title: string;
}

function library(options: CacheOptions<Book, number> = {}) {
  const requests: { signal: AbortSignal; resolve(rows: Book[]): void; reject(error: Error): void }[] = [];
  const request = (signal: AbortSignal) =>
    new Promise<Book[]>((resolve, reject) => requests.push({ signal, resolve, reject }));
  const books = createDb().collection<Book>('books');
  const cached = cache(books, { load: (_, signal) => request(signal), ...options });
  onTestFinished(cached.dispose);
  async function answer(index: number, outcome: Book[] | Error): Promise<void> {
    await settled();
    if (outcome instanceof Error) requests[index]!.reject(outcome);
    else requests[index]!.resolve(outcome);
    await settled();
  }
  return { books, cached, request, requests, answer };
}

test('loads a key, follows edits, and shows a cached row at once', async () => {
  const { books, cached, requests, answer } = library();
  const book = owned(() => createCached(cached, () => 1));
  expect([book.data(), book.loading()]).toEqual([undefined, true]);
  await answer(0, [{ id: 1, title: 'a' }]);
  expect([book.data()?.title, book.loading(), book.error()]).toEqual(['a', false, undefined]);
  books.update(1, { title: 'b' });
  flush();
  expect(book.data()?.title).toBe('b');

  const again = owned(() => createCached(cached, () => 1));
  expect([again.data()?.title, again.loading()]).toEqual(['b', false]);
  await settled();
  expect(requests.length).toBe(1);
});

test('a refresh, an invalidation and a failure all keep the same nodes', async () => {
  const { cached, answer } = library();
  cached.put({ id: 1, title: 'a' });
  let refresh!: () => Promise<void>;
  const { host } = mount(() => {
    const book = createCached(cached, () => 1);
    refresh = book.refresh;
    return (
      <Show when={book.data()}>
        <p>
          {book.data()?.title} {book.loading() ? 'loading' : book.error() ? 'failed' : 'done'}
        </p>
      </Show>
    );
  });
  const node = host.querySelector('p')!;
  const seen: unknown[] = [];
  const steps = [
    () => void refresh(),
    () => answer(0, [{ id: 1, title: 'b' }]),
    () => cached.invalidate(1),
    () => answer(1, new Error('offline')),
    () => void refresh(),
    () => answer(2, [{ id: 1, title: 'c' }]),
  ];
  for (const step of steps) {
    await step();
    await settled();
    seen.push(node.textContent);
  }
  expect(seen).toEqual(['a loading', 'b done', 'b loading', 'b failed', 'b loading', 'c done']);
  expect(host.querySelector('p')).toBe(node);
});

test('a new key aborts the old request, and no key loads nothing', async () => {
  const { cached, requests, answer } = library();
  const [id, setId] = createSignal<number | undefined>(undefined);
  const book = owned(() => createCached(cached, id));
  await settled();
  expect([book.loading(), requests.length]).toEqual([false, 0]);
  setId(1);
  await settled();
  setId(2);
  await answer(1, []);
  await answer(0, [{ id: 1, title: 'late' }]);
  expect([requests[0]!.signal.aborted, book.data(), book.loading(), book.error()]).toEqual([
    true,
    undefined,
    false,
    undefined,
  ]);
});

test('a query gives its rows and total, and keeps the nodes of unchanged rows through a reload', async () => {
  const { cached, request, answer } = library();
  const load = async (signal: AbortSignal) => ({ rows: await request(signal), total: 9 });
  const { host } = mount(() => {
    const page = createCached(cached, () => ({ query: ['page', 1], load }));
    return (
      <ul title={`${page.data()?.total}`}>
        <For each={page.data()?.rows}>{book => <li>{book.title}</li>}</For>
      </ul>
    );
  });
  await answer(0, [{ id: 1, title: 'a' }]);
  const node = host.querySelector('li');
  cached.invalidateQuery(['page', 1]);
  await answer(1, [
    { id: 2, title: 'b' },
    { id: 1, title: 'a' },
  ]);
  expect([texts(host), host.querySelector('ul')!.title]).toEqual([['b', 'a'], '9']);
  expect(host.querySelectorAll('li')[1]).toBe(node);
});

test('an empty result, and one that is still loading, reload when invalidated', async () => {
  const { cached, request, requests, answer } = library();
  const page = owned(() => createCached(cached, () => ({ query: 'all', load: request })));
  await answer(0, []);
  expect([page.data(), page.loading(), requests.length]).toEqual([{ rows: [], total: 0 }, false, 1]);
  cached.invalidateQuery('all');
  await settled();
  cached.invalidateQuery('all');
  await answer(2, [{ id: 1, title: 'new' }]);
  await answer(1, [{ id: 1, title: 'old' }]);
  expect(page.data()?.rows).toEqual([{ id: 1, title: 'new' }]);
});

test('an equal query key does not load again', async () => {
  const { cached, request, requests } = library();
  const [term, setTerm] = createSignal('a');
  owned(() => createCached(cached, () => ({ query: { term: term().trim() }, load: request })));
  await settled();
  setTerm('a ');
  await settled();
  expect(requests.map(({ signal }) => signal.aborted)).toEqual([false]);
});

test('a row on screen is not evicted, and unmounting lets go of it', async () => {
  const { books, cached, requests, answer } = library({ maxRows: 0 });
  const { host, unmount } = mount(() => {
    const book = createCached(cached, () => 1);
    return <p>{book.data()?.title}</p>;
  });
  await answer(0, [{ id: 1, title: 'a' }]);
  expect([host.textContent, books.size]).toEqual(['a', 1]);
  unmount();
  cached.invalidateAll();
  cached.put({ id: 1, title: 'b' });
  await settled();
  expect([books.size, requests.length]).toEqual([0, 1]);
});
