import type { Collection } from '../db/collection.ts';
import { describe, type RowdexError } from '../errors.ts';
import { equal } from '../values/equal.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import { refusalOf } from './backup-format.ts';
import type { Finding } from './other-formats.ts';
import { type JsonFile, readJson } from './read-json.ts';
import { type FileContent, invalidFile } from './read-text.ts';
import { containerOf, exportOf, isPage, listPathOf, nonRowsOf } from './shapes.ts';
import { countDistinct, keyIn, naming, type PlaceOf, writeRows } from './write-rows.ts';

const IF_ONE_ROW = 'If it is one row, put it in [ ].';

/**
 * Puts the rows of a JSON array or of JSON Lines into a collection, as one commit, and returns how many.
 * Any other file is `INVALID_FILE`, which says what it is or names the line or the row, and changes nothing.
 */
export async function importRows<Row extends object, Input>(
  collection: Collection<Row, Key, Input>,
  content: FileContent,
): Promise<number> {
  const target = collection as unknown as Collection<object>;
  const file = await readJson(content, refuse);
  const { values, lines } = file;
  const finding = lines ? findingInLines(values, target) : findingInDocument(values[0], target);
  if (finding) throw refuse(finding);
  const rows = (lines ? values : values[0]) as object[];
  const placeOf: PlaceOf = i => (lines ? `Line ${lines[i]}` : `Row ${i + 1}`);
  const write = (): number => {
    const hint = hintFor(file, target);
    const stored = hint
      ? naming(placeOf(0), () => target.putMany(rows), hint)
      : writeRows(rows, placeOf, some => target.putMany(some));
    // The stored keys, because a schema may make two into one.
    return countDistinct(
      stored.map(row => target.keyOf(row)),
      rows,
      placeOf,
    );
  };
  try {
    return target.db.transaction(write);
  } catch (error) {
    // References are checked last, and name the row by its key.
    if ((error as RowdexError | undefined)?.code !== 'MISSING_REFERENCE') throw error;
    return naming('A row of the file', () => {
      throw error;
    });
  }
}

function refuse([what, remedy]: Finding): RowdexError {
  return invalidFile(`The file is ${what}, not a list of rows. ${remedy}`);
}

function findingInDocument(value: unknown, { name }: Collection<object>): Finding | undefined {
  const finding = exportOf(value) ?? nonRowsOf(value);
  if (finding || !isPlainObject(value)) return finding;
  const [what, remedy] = containerOf(value, name, true) ?? [
    'a single object',
    'Pass a JSON array of objects.',
  ];
  return [what, `${remedy} ${IF_ONE_ROW}`];
}

/** Any object on one line is also JSON Lines, so it is taken for a row unless all the lines look like containers. */
function findingInLines(values: unknown[], collection: Collection<object>): Finding | undefined {
  const finding = exportOf(values[0]) ?? nonRowsOf(values.length > 1 ? values : values[0]);
  if (finding) return finding;
  const asContainer = (value: unknown): Finding | undefined =>
    isPlainObject(value) && !isRowOf(collection, value)
      ? containerOf(value, collection.name, false)
      : undefined;
  const first = asContainer(values[0]);
  if (!first || !values.every(asContainer)) return undefined;
  const [what, remedy] = first;
  if (values.length === 1) return [what, `${remedy} ${IF_ONE_ROW}`];
  // Many lines of one form are rows, unless each is a page of an API's answer.
  return values.every(value => isPage(value as Record<string, unknown>, collection.name))
    ? [`${what} on each line`, `${remedy} If each line is one row, make them a JSON array.`]
    : undefined;
}

/** Whether the collection vouches for an object: it has a key of its own, or the schema asks for its nested parts. */
function isRowOf(collection: Collection<object>, object: Record<string, unknown>): boolean {
  const key = keyIn(collection, object);
  // A column of ids passes for a compound key, and a key function may make something of nothing.
  const isColumn = collection.keyFields?.length === 1 && Array.isArray(key);
  if (key !== undefined && !isColumn && !equal(key, keyIn(collection, {}))) return true;
  const isListed = (name: string): boolean =>
    typeof object[name] === 'object' && !!refusalOf(collection, { ...object, [name]: true });
  return !refusalOf(collection, object) && Object.keys(object).some(isListed);
}

/** What to add if a file's only object, which holds a list, is refused as a row. */
function hintFor({ values: [value], lines }: JsonFile, collection: Collection<object>): string | undefined {
  if (lines?.length !== 1 || !isPlainObject(value) || isRowOf(collection, value)) return undefined;
  const path = listPathOf(value, collection.name, true);
  return path && `If the rows are the list under ${describe(path.join('.'))}, pass that list to putMany.`;
}
