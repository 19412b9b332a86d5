import type { Collection } from '../db/collection.ts';
import type { Key } from '../values/key.ts';
import { parseJson } from './parse-json.ts';
import { type FileContent, invalidFile, readText } from './read-text.ts';
import { writeRows } from './write-rows.ts';

/**
 * Puts the rows of a JSON array or of JSON Lines into a collection, as one commit, and returns how many.
 * A broken file is `INVALID_FILE`, which names the line or the row, and changes nothing.
 */
export async function importRows<Row extends object, Input>(
  collection: Collection<Row, Key, Input>,
  content: FileContent,
): Promise<number> {
  const text = await readText(content);
  const lines = /^\s*\[/.test(text) ? undefined : parseLines(text);
  const rows = (lines?.map(({ row }) => row) ?? parseJson(text)) as Input[];
  const placeOf = (i: number): string => (lines ? `Line ${lines[i]!.number}` : `Row ${i + 1}`);
  writeRows(collection, rows, placeOf, () => collection.putMany(rows));
  return rows.length;
}

function parseLines(text: string): { number: number; row: unknown }[] {
  const lines = text.split(/\r\n?|\n/).flatMap((line, i) => {
    // trim also drops the byte-order marks that joining files leaves behind.
    const json = line.trim();
    return json ? [{ number: i + 1, row: parseJson(json, i + 1) }] : [];
  });
  if (lines.length === 0) throw invalidFile('The file is empty. Pass a JSON array or JSON Lines.');
  return lines;
}
