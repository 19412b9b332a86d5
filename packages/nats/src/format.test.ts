import { jetstream } from '@nats-io/jetstream';
import { expect, test } from 'vitest';
import { openTab } from '../../persist/test/tab.ts';
// The messages of a stream in format 1, with null for each deleted one. Never regenerate it.
import messages from '../test/fixtures/format-1.json' with { type: 'json' };
import { useNats } from '../test/server.ts';

const nats = useNats();

test('a store of format 1 opens whole', async () => {
  const { stream, storage } = nats.store();
  const streams = await nats.streams();
  await streams.add({
    name: stream,
    subjects: [`rowdex.${stream}.log`, `rowdex.${stream}.part`],
    discard: 'new',
  });
  for (const message of messages) {
    const [kind, text] = message ?? ['part', ''];
    const { seq } = await jetstream(nats.shared()).publish(`rowdex.${stream}.${kind}`, text);
    if (!message) await streams.deleteMessage(stream, seq);
  }
  const { items, saved, errors } = await openTab(storage, { version: 2 });
  expect(items.all()).toEqual([
    { id: 1, name: 'uno' },
    { id: 3, text: 'p'.repeat(700) },
    { id: 4, text: 'l'.repeat(700) },
    { id: 'é\n"', at: new Date(0), big: 2n ** 70n, tags: new Set(['a']) },
  ]);
  expect([(await saved.snapshot()).get('pairs'), errors]).toEqual([[{ a: 'x', b: 1, migrated: true }], []]);
});
