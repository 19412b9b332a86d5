import { createDb } from 'rowdex';
import { mountDevtools } from 'rowdex/devtools';
import { expect, test } from 'vitest';

// The panel itself is tested in Chromium, in e2e/devtools.

test('does nothing where there is no page', () => {
  expect(mountDevtools(createDb(), { open: true })).not.toThrow();
});

test.each([
  [[{}], 'createDb()'],
  [[createDb(), null], 'options'],
  [[createDb(), { opened: true }], 'no option "opened"'],
  [[createDb(), { storage: { connect() {} } }], 'persist()'],
  [[createDb(), { link: '/sync' }], 'sync()'],
  [[createDb(), { target: null }], 'an element'],
  [[createDb(), { target: '#tools' }], 'an element'],
])('refuses a wrong argument with the remedy: %#', (given, remedy) => {
  expect(() => mountDevtools(...given)).toThrow(
    expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining(remedy) }),
  );
});
