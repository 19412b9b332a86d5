import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { createDb, isWatching } from 'rowdex';
import { useLive } from 'rowdex/react';
import { expect, test } from 'vitest';

test('renders in Node, with a read that nothing watches', () => {
  const notes = createDb().collection<{ id: number }>('notes');
  notes.put({ id: 1 });
  const View = () => useLive(() => `${notes.size} ${isWatching()}`, []);
  expect(renderToString(createElement(View))).toBe('1 false');
});
