import type { Collection } from '../db/collection.ts';
import type { Db } from '../db/db.ts';
import { restore } from '../db/restore.ts';
import type { RowCollection } from '../db/row-collection.ts';
import { checkOptions, describe, type RowdexError } from '../errors.ts';
import { valueId } from '../values/identity.ts';
import { decodeValue } from '../values/json.ts';
import { isPlainObject } from '../values/kinds.ts';
import { FORMAT, refusalOf, VERSION } from './backup-format.ts';
import type { Finding } from './other-formats.ts';
import { readJson } from './read-json.ts';
import { type FileContent, invalidFile } from './read-text.ts';
import { exportOf, nonRowsOf } from './shapes.ts';
import { countDistinct, keyIn, naming, type PlaceOf, writeRows } from './write-rows.ts';

interface Backup {
  collections: Record<string, unknown>;
  /** By collection, the digests of the stored rows that its schema refused when the backup was made. */
  asStored?: Record<string, unknown>;
}

/**
 * Makes each collection in the backup equal to it, in one commit. Others are left alone. A collection that
 * the database has not declared is an error, unless `skipUnknown` is set. A broken file changes nothing.
 * A schema checks the rows and never changes them. With `validate: false`, neither it nor a unique index refuses any.
 */
export async function importBackup(
  db: Db,
  content: FileContent,
  options: { skipUnknown?: boolean; validate?: boolean } = {},
): Promise<void> {
  checkOptions('importBackup', options, ['skipUnknown', 'validate']);
  const { collections, asStored } = await readBackup(content);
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
      const placeOf: PlaceOf = i => `Row ${i + 1} of ${name}`;
      const rows = encoded.map((row, i) => naming(placeOf(i), () => decodeValue(row) as object));
      const validate = options.validate !== false;
      if (validate) checkRows(collection, rows, placeOf, asStored?.[name]);
      // A backup may hold orphans, and what it leaves out must stay, so references take no notice of it.
      const steps = (collection as RowCollection<object>).journal.steps!;
      const first = steps.length;
      replaceRows(collection, rows, placeOf, validate);
      for (let i = first; i < steps.length; i++) steps[i] = { ...steps[i]!, mode: 'accept' };
    }
  });
}

function checkRows(collection: Collection<object>, rows: object[], placeOf: PlaceOf, digests: unknown): void {
  const asStored = new Set(Array.isArray(digests) ? digests : []);
  rows.forEach((row, i) => {
    const refusal = refusalOf(collection, row);
    if (!refusal || asStored.has(refusal.digest)) return;
    const fail = (): never => {
      throw refusal.error;
    };
    naming(placeOf(i), fail, 'To restore such rows as they are, pass validate: false.');
  });
}

function replaceRows(
  collection: Collection<object>,
  rows: object[],
  placeOf: PlaceOf,
  validate: boolean,
): void {
  const keys = rows.map(row => keyIn(collection, row));
  countDistinct(keys, rows, placeOf);
  const wanted = new Set(keys.map(valueId));
  restore(
    collection,
    [],
    collection.keys().filter(key => !wanted.has(valueId(key))),
  );
  const write = (some: object[]): void => {
    if (!validate) return collection.accept({ put: some });
    // A row with no key was never stored, so it is new input, to which autoKey can give one.
    const isNew = (row: object): boolean => keyIn(collection, row) === undefined;
    restore(
      collection,
      some.filter(row => !isNew(row)),
    );
    collection.putMany(some.filter(isNew));
  };
  writeRows(rows, placeOf, write, () => collection.clear());
}

async function readBackup(content: FileContent): Promise<Backup> {
  const notBackup = (what: string, remedy = 'Choose one that was exported from this app.'): RowdexError =>
    invalidFile(`The file is ${what}, not a Rowdex backup. ${remedy}`);
  const refuse = ([what, remedy, isWrapping]: Finding): RowdexError =>
    notBackup(what, isWrapping ? remedy : undefined);
  const { values } = await readJson(content, refuse);
  const backup = values.length > 1 ? values : values[0];
  if (!isPlainObject(backup) || backup.format !== FORMAT) {
    if (values.length > 1 && values.every(value => isPlainObject(value) && value.format === FORMAT)) {
      throw notBackup('several backups joined together', 'Import them one at a time.');
    }
    const finding = exportOf(backup) ?? nonRowsOf(backup);
    if (finding) throw refuse(finding);
    if (Array.isArray(backup)) throw notBackup('a list of rows', 'Use importRows.');
    throw notBackup('some other JSON object');
  }
  if (backup.version !== VERSION) {
    const isNewer = typeof backup.version === 'number' && backup.version > VERSION;
    throw invalidFile(
      `The backup has format version ${describe(backup.version)}, and this release reads ${VERSION}. ${isNewer ? 'Update the app.' : 'It is damaged, so export it again.'}`,
    );
  }
  if (!isPlainObject(backup.collections))
    throw invalidFile('The backup has no collections, so it is damaged.');
  return backup as unknown as Backup;
}
