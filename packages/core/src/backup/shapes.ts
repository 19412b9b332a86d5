import { describe } from '../errors.ts';
import { isPlainObject } from '../values/kinds.ts';
import { FORMAT } from './backup-format.ts';
import { type Finding, WRAPPING } from './other-formats.ts';

type Fields = Record<string, unknown>;

/** Names that APIs and exporters give to their list of rows. */
const PAYLOAD = /^(data|rows|records|results?|docs|documents|hits|response|payload|_embedded)$/i;

/** Words in the names of the fields that they put beside it. */
const ENVELOPE =
  /total|count$|^(per.?|current.?|last.?)?page|^pagi|^next|^prev|offset|limit|skip|cursor|more$|^meta|^@|^[_$]|links|href|etag|version|export|generated|timestamp|incomplete|^(ok|success|status|code|message|errors?|info|kind|schema|columns|index|range|majorDimension)$/i;

/** An export that says what it is. */
export function exportOf(value: unknown): Finding | undefined {
  if (Array.isArray(value) && value[0]?.type === 'header' && /phpMyAdmin/i.test(value[0].comment)) {
    return ['a phpMyAdmin export', 'Pass the "data" of one of its tables to putMany.'];
  }
  if (!isPlainObject(value)) return undefined;
  if (value.format === FORMAT && 'collections' in value) return ['a Rowdex backup', 'Use importBackup.'];
  if (value.formatName !== 'dexie' || !isPlainObject(value.data)) return undefined;
  return [
    'a Dexie export',
    "Load it with Dexie's importDB, which restores its dates and blobs, and pass each table's toArray() to putMany.",
  ];
}

/** What JSON is, if it is neither an object nor a list that has one. */
export function nonRowsOf(value: unknown): Finding | undefined {
  if (isPlainObject(value)) return undefined;
  if (typeof value === 'string' && /^\s*[[{]/.test(value)) {
    return ['JSON inside a JSON string', 'It was stringified twice, so parse it once first.', WRAPPING];
  }
  if (!Array.isArray(value)) return [`the single value ${describe(value)}`, 'Pass a JSON array of objects.'];
  if (value.length === 0 || value.some(isPlainObject)) return undefined;
  if (!value.every(Array.isArray)) {
    return [
      `a list of plain values, such as ${describe(value[0])}`,
      'Make each an object with named fields.',
    ];
  }
  return value.flat().every(isPlainObject)
    ? ['a list of lists of rows', 'Join them into one list.']
    : ['a list of lists, such as the cells of a table', 'Make each an object with named fields.'];
}

/**
 * The way to a list of rows inside an object. A row can hold such a list too, so with `isSure` unset the object must
 * look like a mere wrapper: the list has a telling name, or nothing but bookkeeping lies beside it.
 */
export function listPathOf(object: Fields, collection: string, isSure: boolean): string[] | undefined {
  const paths = Object.entries(object).flatMap(([name, value]) => {
    if (isPlainObject(value)) {
      const inner = listPathOf(value, collection, isSure);
      return inner ? [[name, ...inner]] : [];
    }
    return Array.isArray(value) && value.every(item => item && typeof item === 'object') ? [[name]] : [];
  });
  const named = paths.find(([name]) => isTelling(name!, collection) && !isMatrix(object[name!]));
  const holders = new Set(paths.map(([name]) => name));
  const isBare = Object.keys(object).every(name => holders.has(name) || ENVELOPE.test(name));
  return (
    named ?? (isSure || isBare ? (paths.find(([name]) => !ENVELOPE.test(name!)) ?? paths[0]) : undefined)
  );
}

/** Whether an object is nothing but a list of rows under a telling name, and bookkeeping. */
export function isPage(object: Fields, collection: string): boolean {
  const names = Object.keys(object).filter(name => !ENVELOPE.test(name));
  return names.length === 1 && isTelling(names[0]!, collection) && !!listPathOf(object, collection, false);
}

function isTelling(name: string, collection: string): boolean {
  return name === collection || PAYLOAD.test(name);
}

function isMatrix(value: unknown): boolean {
  return Array.isArray(value) && Array.isArray(value[0]);
}

/** What an object is, if it holds many rows and is not one itself. `isSure` says that it cannot be a row. */
export function containerOf(object: Fields, collection: string, isSure: boolean): Finding | undefined {
  if (object.type === 'FeatureCollection' && Array.isArray(object.features)) {
    return ['GeoJSON', 'Pass its "features", or the "properties" of each, to putMany.'];
  }
  if (isByColumns(object)) {
    return ['a table stored by columns', 'Write an object for each row, as orient="records" does in pandas.'];
  }
  const byId: Finding = [
    'an object of rows by id',
    'Pass its Object.values to putMany, with each id in its row.',
  ];
  if (isById(object)) return byId;
  const path = listPathOf(object, collection, isSure);
  if (path)
    return [
      `an object with a list under ${describe(path.join('.'))}`,
      'Parse it, and pass that list to putMany.',
    ];
  const tables = Object.entries(object).filter(([name]) => !ENVELOPE.test(name));
  if (tables.length === 0 || !tables.every(([, table]) => isPlainObject(table) && isById(table)))
    return undefined;
  return [`${byId[0]}, under ${describe(tables[0]![0])}`, byId[1]];
}

function isByColumns(object: Fields): boolean {
  const lengths = Object.values(object).map(column => {
    if (typeof column !== 'object' || !column) return 0;
    const isCell = ([name, cell]: [string, unknown], i: number): boolean =>
      name === `${i}` && Object(cell) !== cell;
    const cells = Object.entries(column);
    return cells.every(isCell) ? cells.length : 0;
  });
  return lengths.length > 1 && lengths.every(length => length > 1 && length === lengths[0]);
}

function isById(object: Fields): boolean {
  const entries = Object.entries(object);
  if (entries.length === 0 || !entries.every(([, row]) => isPlainObject(row))) return false;
  const rows = entries as [string, Fields][];
  if (rows.every(([id, row]) => /^[\d-]|\d.*\d/.test(id) || Object.values(row).includes(id))) return true;
  return rows.length > 1 && Object.keys(rows[0]![1]).some(field => rows.every(([, row]) => field in row));
}
