import { isInstance } from 'rowdex';
import type { Fields } from '../options.ts';
import { isPlainObject } from '../plain-object.ts';
import { Refusal } from '../push/refusal.ts';

/** How deep arrays and objects may nest inside one column's value. */
const MAX_NESTING = 64;

/** A uuid as PostgreSQL spells it. */
export const STORED_UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

type Kind = 'boolean' | 'number' | 'bigint' | 'id' | 'numeric' | 'date' | 'json' | 'bytes' | 'text';

export interface ValueType {
  field: string;
  kind: Kind;
  /** The base type's name in the catalogue, or `'enum'`. */
  typeName: string;
  /** The SQL type that a parameter is cast to. */
  cast: string;
  isArray: boolean;
}

const KINDS: Record<string, Kind> = {
  bool: 'boolean',
  int2: 'number',
  int4: 'number',
  float4: 'number',
  float8: 'number',
  int8: 'bigint',
  numeric: 'numeric',
  date: 'date',
  timestamp: 'date',
  timestamptz: 'date',
  json: 'json',
  jsonb: 'json',
  bytea: 'bytes',
};

/** A key is a string or a number, so a column that is one, or refers to one, takes that form. */
export function kindOf(typeName: string, identifies: boolean): Kind {
  const kind = Object.hasOwn(KINDS, typeName) ? (KINDS[typeName] as Kind) : 'text';
  if (!identifies) return kind;
  if (kind === 'bigint') return 'id';
  return kind === 'number' || kind === 'numeric' || kind === 'json' ? kind : 'text';
}

interface Codec {
  /** What `write` accepts, for the message when it does not. */
  expects: string;
  /** From what `to_json` made of the value. */
  read(json: unknown): unknown;
  /** To PostgreSQL's text form, or `undefined` for a value of the wrong type. */
  write(value: unknown): string | undefined;
}

const same = (json: unknown) => json;

function writeNumber(value: unknown): string | undefined {
  if (Object.is(value, -0)) return '-0';
  return ['number', 'bigint', 'string'].includes(typeof value) ? String(value) : undefined;
}

function readDate(json: unknown): unknown {
  const match = /^(\d+)(-\d\d-\d\d)(?:T([\d:.]+))?(?:\+00:00)?( BC)?$/.exec(json as string);
  if (!match) return json;
  const [, digits, day, time = '00:00:00', bc] = match;
  const year = bc ? 1 - Number(digits) : Number(digits);
  const date = new Date(`${year < 0 ? '-' : '+'}${String(Math.abs(year)).padStart(6, '0')}${day}T${time}Z`);
  return Number.isNaN(date.getTime()) ? json : date;
}

const writeText = (value: unknown) => (typeof value === 'string' ? value : undefined);

function writeDate(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (!isInstance(value, Date) || Number.isNaN(value.getTime())) return undefined;
  const year = value.getUTCFullYear();
  const digits = String(year > 0 ? year : 1 - year).padStart(4, '0');
  return `${digits}${value.toISOString().replace(/^[+-]?\d+/, '')}${year > 0 ? '' : ' BC'}`;
}

/** Whether JSON holds the value as it is. An `undefined` field is dropped, which loses nothing. */
function isJson(value: unknown, depth = 0): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value !== 'object' || depth >= MAX_NESTING) return false;
  if (Array.isArray(value)) return value.every(item => isJson(item, depth + 1));
  if (!isPlainObject(value)) return false;
  return Object.values(value).every(item => item === undefined || isJson(item, depth + 1));
}

function readBytes(json: unknown): Uint8Array {
  const hex = (json as string).slice(2);
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}

function writeBytes(value: unknown): string | undefined {
  const view = isInstance(value, ArrayBuffer) ? new Uint8Array(value) : value;
  if (!ArrayBuffer.isView(view)) return undefined;
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return `\\x${Array.from(bytes, byte => byte.toString(16).padStart(2, '0')).join('')}`;
}

const CODECS: Record<Kind, Codec> = {
  boolean: {
    expects: 'a boolean',
    read: same,
    write: value => (typeof value === 'boolean' ? String(value) : undefined),
  },
  number: { expects: 'a number', read: Number, write: writeNumber },
  bigint: { expects: 'a bigint', read: json => BigInt(json as string), write: writeNumber },
  id: {
    expects: 'a whole number',
    read: json => (Number.isSafeInteger(Number(json)) ? Number(json) : json),
    write: writeNumber,
  },
  numeric: { expects: 'a decimal string or a number', read: same, write: writeNumber },
  date: { expects: 'a valid Date', read: readDate, write: writeDate },
  json: {
    expects: `plain JSON, nested at most ${MAX_NESTING} deep`,
    // Plain SQL can store JSON that no row can hold. As text it still reaches the client, and blocks nothing.
    read: text => {
      const value: unknown = JSON.parse(text as string);
      return isJson(value) ? value : text;
    },
    write: value => (isJson(value) ? JSON.stringify(value) : undefined),
  },
  bytes: { expects: 'a Uint8Array', read: readBytes, write: writeBytes },
  text: { expects: 'a string', read: same, write: writeText },
};

/** SQL for a JSON array of these values, as text, which `readRow` turns into a row. */
export function selectRow<T extends ValueType>(columns: readonly T[], source: (column: T) => string): string {
  const values = columns.map(column => {
    // JSON renders a time in ISO form whatever the DateStyle. As JSON, long numbers would lose digits.
    const direct = ['bool', 'date', 'timestamp', 'timestamptz'].includes(column.typeName);
    const asText = !direct || (column.typeName === 'bool' && column.kind === 'text');
    return `to_json(${source(column)}${asText ? `::text${column.isArray ? '[]' : ''}` : ''})`;
  });
  return `array_to_json(array[${values.join(', ')}])::text`;
}

function readValue(codec: Codec, json: unknown): unknown {
  if (Array.isArray(json)) return json.map(item => readValue(codec, item));
  return json === null ? null : codec.read(json);
}

export function readRow(columns: readonly ValueType[], text: string): Fields {
  const values = JSON.parse(text) as unknown[];
  const row: Fields = {};
  columns.forEach((column, i) => (row[column.field] = readValue(CODECS[column.kind], values[i])));
  return row;
}

/** The value in PostgreSQL's text form. Throws a `Refusal` if the column cannot hold it. */
export function writeValue({ field, kind, isArray }: ValueType, value: unknown): string | null {
  const { write, expects } = CODECS[kind];
  const refuse = (): never => {
    throw new Refusal(
      'INVALID_VALUE',
      `"${field}" must be ${isArray ? 'an array, each item ' : ''}${expects}.`,
    );
  };
  const writeItem = (item: unknown): string => {
    if (item === null || item === undefined) return 'NULL';
    if (Array.isArray(item) && kind !== 'json') return writeArray(item);
    return `"${(write(item) ?? refuse()).replace(/["\\]/g, '\\$&')}"`;
  };
  const writeArray = (items: unknown[]) => `{${items.map(writeItem).join(',')}}`;

  if (value === null) return null;
  if (!isArray) return write(value) ?? refuse();
  return Array.isArray(value) ? writeArray(value) : refuse();
}
