import { renderToString } from '#solid-server';
import { createDb } from 'rowdex';
import { cache } from 'rowdex/cache';
import { expect, test, vi } from 'vitest';
import { createCached } from './index.ts';

test('renders what is cached, and neither loads nor pins', async () => {
  const books = createDb().collection<{ id: number; title: string }>('books');
  const load = vi.fn(() => []);
  const cached = cache(books, { load });
  cached.put({ id: 1, title: 'a' });
  function Title(props: { id: number }) {
    const book = createCached(cached, () => props.id);
    return <b>{book.loading() ? 'loading' : book.data()?.title}</b>;
  }
  const rendered = [1, 2].map(id => renderToString(() => <Title id={id} />).replaceAll(/<[^>]*>/g, ''));
  await new Promise(resolve => setTimeout(resolve));
  cached.configure({ maxRows: 0 });
  expect([rendered, load.mock.calls, books.size]).toEqual([['a', 'loading'], [], 0]);
});
