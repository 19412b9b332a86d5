import { describe, expect, test } from 'vitest';
import { exportBackup, importBackup, importRows } from 'rowdex';
import { testRealm } from '../test/realms.ts';
import { collectionOf } from '../test/setup.ts';

function openFrame() {
  const frame = document.body.appendChild(document.createElement('iframe'));
  return { frame, foreign: source => frame.contentWindow.eval(`(${source})`) };
}

describe('from an iframe', () => {
  const { foreign } = openFrame();
  testRealm(foreign);

  test('a File is imported', async () => {
    expect(await importRows(collectionOf(), foreign(`new File(['{"id":1}'], 'rows.jsonl')`))).toBe(1);
  });

  test('a Blob and a File are stored, and backed up after the frame has gone', async () => {
    const { frame, foreign } = openFrame();
    const things = collectionOf([
      foreign(`{ id: 1, blob: new Blob(['a']), file: new File(['b'], 'b.txt') }`),
    ]);
    frame.remove();
    const copy = collectionOf();
    await importBackup(copy.db, await exportBackup(things.db));
    const { blob, file } = copy.get(1);
    expect([await blob.text(), await file.text(), file.name]).toEqual(['a', 'b', 'b.txt']);
  }, 10_000);
});
