import { isReserved } from '../db/commit.ts';
import type { Db } from '../db/db.ts';
import { checkOptions, describe } from '../errors.ts';
import { valueId } from '../values/identity.ts';
import { decodeValue, encodeValueAsync } from '../values/json.ts';
import { isPlainObject } from '../values/kinds.ts';
import { parseJson } from './parse-json.ts';
import { type FileContent, invalidFile, readText } from './read-text.ts';
import { naming, writeRows } from './write-rows.ts';

const FORMAT = 'rowdex-backup';
const VERSION = 1;

/** Storage that a backup can read. The handle that `persist` returns is one. */
export interface BackupSource {
  /** Every stored row by collection name, with the writes that are still queued applied. */
  snapshot(): Promise<ReadonlyMap<string, readonly object[]>>;
}

/** The database as versioned JSON, a row to a line. With `storage`, rows that are only on disk are in it too. */
export async function exportBackup(db: Db, options: { storage?: BackupSource } = {}): Promise<string> {
  checkOptions('exportBackup', options, ['storage']);
  const contents = options.storage ? await withStored(db, options.storage) : inMemory(db);
  const parts: string[] = [];
  for (const [name, rows] of contents) {
    const lines = ((await encodeValueAsync(rows)) as unknown[]).map(row => `\n${JSON.stringify(row)}`);
    parts.push(`\n${JSON.stringify(name)}:[${lines.join(',')}\n]`);
  }
  return `{"format":"${FORMAT}","version":${VERSION},"collections":{${parts.join(',')}\n}}\n`;
}

function inMemory(db: Db): Map<string, readonly object[]> {
  return new Map(db.collections().map(collection => [collection.name, collection.all()]));
}

async function withStored(db: Db, storage: BackupSource): Promise<Map<string, readonly object[]>> {
  // Memory is read in the same tick as the snapshot is asked for, so that no transaction is caught in part.
  const memory = inMemory(db);
  const stored = await storage.snapshot();
  const contents = new Map([...stored].filter(([name]) => !isReserved(name)));
  for (const [name, rows] of memory) {
    const collection = db.collection<object>(name);
    const all = [...(contents.get(name) ?? []), ...rows];
    contents.set(name, [...new Map(all.map(row => [valueId(collection.keyOf(row)), row])).values()]);
  }
  return contents;
}

/**
 * Makes each collection in the backup equal to it, in one commit. Others are left alone. A collection that
 * the database has not declared is an error, unless `skipUnknown` is set. A broken file changes nothing.
 * With `validate: false`, rows are taken as from storage: neither a schema nor a unique index refuses them.
 */
export async function importBackup(
  db: Db,
  content: FileContent,
  options: { skipUnknown?: boolean; validate?: boolean } = {},
): Promise<void> {
  checkOptions('importBackup', options, ['skipUnknown', 'validate']);
  const collections = collectionsOf(parseJson(await readText(content)));
  db.transaction(() => {
    for (const [name, encoded] of Object.entries(collections)) {
      const collection = db.collections().find(declared => declared.name === name);
      if (!collection && options.skipUnknown) continue;
      if (!collection) {
        throw invalidFile(
          `The backup has a collection ${describe(name)} that is not declared. Declare it, or pass skipUnknown.`,
        );
      }
      if (!Array.isArray(encoded)) throw invalidFile(`${name} in the backup is not a list of rows.`);
      const placeOf = (i: number): string => `Row ${i + 1} of ${name}`;
      const rows = encoded.map((row, i) => naming(placeOf(i), () => decodeValue(row) as object));
      if (options.validate === false) {
        collection.clear();
        rows.forEach((row, i) => naming(placeOf(i), () => collection.accept({ put: [row] })));
      } else {
        writeRows(
          collection,
          rows,
          placeOf,
          () => collection.replaceAll(rows),
          () => collection.clear(),
        );
      }
    }
  });
}

function collectionsOf(backup: unknown): Record<string, unknown> {
  if (!isPlainObject(backup) || backup.format !== FORMAT) {
    throw invalidFile('The file is not a Rowdex backup. Choose one that was exported from this app.');
  }
  if (backup.version !== VERSION) {
    throw invalidFile(
      `The backup has format version ${describe(backup.version)}, and this release reads ${VERSION}. Update the app.`,
    );
  }
  if (!isPlainObject(backup.collections))
    throw invalidFile('The backup has no collections, so it is damaged.');
  return backup.collections;
}
