import type { Collection } from '../db/collection.ts';
import { isReserved } from '../db/commit.ts';
import type { Db } from '../db/db.ts';
import { checkOptions, describe, RowdexError } from '../errors.ts';
import { isInstance } from '../realms.ts';
import { valueId } from '../values/identity.ts';
import { encodeValueAsync } from '../values/json.ts';
import { isBinary, isCollection } from '../values/kinds.ts';
import { FORMAT, refusalOf, VERSION } from './backup-format.ts';
import { MAX_SIZE } from './read-text.ts';

/** Storage that a backup can read. The handle that `persist` returns is one. */
export interface BackupSource {
  /** Every stored row by collection name, with the writes that are still queued applied. */
  snapshot(): Promise<ReadonlyMap<string, readonly object[]>>;
}

type Contents = Map<string, readonly object[]>;

/**
 * The database as versioned JSON, a row to a line. With `storage`, rows that are only on disk are in it too.
 * `collections` limits it to those. One that would pass 500 MB is `INVALID_FILE`.
 */
export async function exportBackup(
  db: Db,
  options: { storage?: BackupSource; collections?: readonly { readonly name: string }[] } = {},
): Promise<string> {
  checkOptions('exportBackup', options, ['storage', 'collections']);
  const declared = new Map(db.collections().map(collection => [collection.name, collection]));
  const chosen = options.collections && namesOf(options.collections, declared);
  // Memory is read in the same tick as the snapshot is asked for, so that no transaction is caught in part.
  const memory: Contents = new Map(Array.from(declared, ([name, collection]) => [name, collection.all()]));
  const all = options.storage ? merged(await options.storage.snapshot(), memory, declared) : memory;
  const contents: Contents = new Map([...all].filter(([name]) => !chosen || chosen.includes(name)));

  // Refusing at once spares the page from running out of memory on the way to the limit.
  if (leastLength(contents) > MAX_SIZE) throw tooLarge(contents);
  const asStored = [...contents].flatMap(([name, rows]) => {
    const collection = declared.get(name);
    const digests = collection ? rows.flatMap(row => refusalOf(collection, row)?.digest ?? []) : [];
    return digests.length > 0 ? [[name, digests]] : [];
  });
  const encoded: [string, unknown[]][] = [];
  for (const [name, rows] of contents) encoded.push([name, (await encodeValueAsync(rows)) as unknown[]]);
  let text: string;
  try {
    const parts = encoded.map(
      ([name, rows]) => `\n${JSON.stringify(name)}:[${rows.map(row => `\n${JSON.stringify(row)}`)}\n]`,
    );
    const notes = asStored.length > 0 ? `,"asStored":${JSON.stringify(Object.fromEntries(asStored))}` : '';
    text = `{"format":"${FORMAT}","version":${VERSION},"collections":{${parts}\n}${notes}}\n`;
  } catch (error) {
    // Only its length can fail here, which each engine reports in its own way.
    throw tooLarge(contents, error);
  }
  if (text.length > MAX_SIZE) throw tooLarge(contents);
  return text;
}

function namesOf(collections: readonly { name: string }[], declared: Map<string, unknown>): string[] {
  if (Array.isArray(collections) && collections.every(each => each && declared.get(each.name) === each)) {
    return collections.map(({ name }) => name);
  }
  const message = `exportBackup was given ${describe(collections)} as collections. Pass an array of this database's collections.`;
  throw new RowdexError('INVALID_OPTION', message);
}

function merged(
  stored: ReadonlyMap<string, readonly object[]>,
  memory: Contents,
  declared: Map<string, Collection<object>>,
): Contents {
  const contents = new Map([...stored].filter(([name]) => !isReserved(name)));
  for (const [name, collection] of declared) {
    const all = [...(contents.get(name) ?? []), ...memory.get(name)!];
    contents.set(name, [...new Map(all.map(row => [valueId(collection.keyOf(row)), row])).values()]);
  }
  return contents;
}

/** The length of the strings and the Base64 in a value, which its JSON cannot be shorter than. */
function leastLength(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || !value) return 1;
  if (isBinary(value)) return (value.byteLength * 4) / 3;
  if (isInstance(value, Blob)) return (value.size * 4) / 3;
  let length = 0;
  for (const part of isCollection(value) ? value : Object.values(value)) length += leastLength(part);
  return length;
}

function tooLarge(contents: Contents, cause?: unknown): RowdexError {
  const sizes = Array.from(contents, ([name, rows]) => ({ name, size: leastLength(rows) }));
  const largest = sizes.reduce((a, b) => (b.size > a.size ? b : a));
  const message = `The backup would pass ${MAX_SIZE / 1e6} MB, the most that one string holds. Its largest collection is ${largest.name}. Export a few at a time with the option collections, or write the rows out in parts with encodeValueAsync.`;
  return new RowdexError('INVALID_FILE', message, cause ? { cause } : {});
}
