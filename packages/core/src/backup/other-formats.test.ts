import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { importBackup, importRows } from 'rowdex';
import { refusal } from '../../test/refusal.ts';
import { collectionOf } from '../../test/setup.ts';

const bytes = (text: string) => Buffer.from(text, 'latin1');

test.each([
  ['CSV', 'id,name\r\n1,Ann\r\n2,Bob\r\n'],
  ['CSV', '"id","name"\n"1","{""a"":1}"'],
  ['CSV', 'id,name\n'],
  ['CSV', bytes('People\n\nid;name\n1;Jo\xe3o\n')],
  ['TSV', Buffer.from('\uFEFFid\tname\r\n1\tAnn, Bob\r\n', 'utf16le')],
  ['XML', '<?xml version="1.0"?>\n<people><person id="1"/></people>'],
  ['an HTML page', '\n<!DOCTYPE html><title>Sign in</title>'],
  ['SQL', "-- People\nCREATE TABLE people (id int, name text);\nINSERT INTO people VALUES (1, 'Ann');"],
  ['YAML', '- id: 1\n  name: Ann\n'],
  ['TOML', '[[people]]\nid = 1\n'],
  ['a Markdown table', '| id | name |\n| --- | --- |\n| 1 | Ann |'],
  ['a Markdown code block', '```json\n[{"id":1}]\n```'],
  ['JavaScript', 'export default [{ id: 1 }];'],
  ['JavaScript', 'window.YTD.tweets.part0 = [\n{"id":1}]'],
  ['rich text', '{\\rtf1\\ansi [\\{"id":1\\}]}'],
  ['a name or an address', './data/people.json'],
  ['turned into a string', String([{ id: 1 }])],
  ['XLSX', bytes('PK\x03\x04\x14\0\0\0\xff[Content_Types].xml\0xl/workbook.xml')],
  ['a ZIP archive', bytes('PK\x03\x04\x14\0\0\0\xffpeople.json')],
  ['XLS', bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0')],
  ['gzip', gzipSync('[{"id":1}]')],
  ['gzip', gzipSync('[{"id":1}]').toString()],
  ['a SQLite database', bytes('SQLite format 3\0\x10\0')],
  ['a PDF', '%PDF-1.7\n'],
  ['an image', bytes('\x89PNG\r\n\x1a\n')],
  ['UTF-32', bytes('\xff\xfe\0\0[\0\0\0]\0\0\0')],
  ['UTF-16 that was read as UTF-8', Buffer.from('\uFEFF[{"id":1}]', 'utf16le').toString()],
  ['UTF-16 that was read as UTF-8', Buffer.from('[{"id":1}]', 'utf16le').toString()],
  ['binary data', bytes('\x92\x81\xa2id\x01')],
])('says that a file is %s (%#)', async (what, content) => {
  const things = collectionOf([], { autoKey: true });
  await expect(importRows(things, content)).rejects.toMatchObject(refusal('The file is', what));
  await expect(importBackup(things.db, content)).rejects.toMatchObject(refusal('The file is', what));
  expect(things.size).toBe(0);
});

test.each([
  ['[{"id":1},\n]', 'Line 2', 'Remove the comma'],
  ['// People, by id\n[\n{"id":1},\n{"id":2}]', 'Line 1', 'Remove the comments'],
  ["[{'id': 1}]", 'Line 1', 'double quotes'],
  ['[{id: 1}]', 'Line 1', 'double quotes'],
  ['{"id":1}\n{"id":2,"n":NaN}', 'Line 2', 'finite numbers'],
  ['{"id":1},\n{"id":2}', 'Line 1', 'in one array'],
  ['{\n"id":1\n}\n{\n"id":2\n}', 'Line 4', 'in one array'],
  ['[{"id":1}]\n[{"id":2}]', 'Line 2', 'in one array'],
  ['[{"id":1},\n{"id":"ab', 'Line 2', 'cut short'],
  ['{"id":1\n{"id":2}', 'Line 1', 'not valid JSON'],
  ['d":1,"a":2}\n{"id":2,"a":3}', 'Line 1', 'not valid JSON'],
])('says how to repair %j', async (content, line, remedy) => {
  await expect(importRows(collectionOf(), content)).rejects.toMatchObject(refusal(line, remedy));
});

test('reads rows that only mention another format', async () => {
  const rows = [{ id: 1, text: 'ustar  PK %PDF- <html> JFIF\nINSERT INTO a,b' }];
  expect(await importRows(collectionOf(), Buffer.from(JSON.stringify(rows)))).toBe(1);
});
