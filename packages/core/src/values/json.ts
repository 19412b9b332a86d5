import { describe, RowdexError } from '../errors.ts';
import { isInstance, typeName } from '../realms.ts';
import { bytesOf, isBinary, isCollection, isPlainObject, MAX_DEPTH, readBlob } from './kinds.ts';

/** What `JSON.stringify` writes without loss. */
export type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

type Tagged = { $type: string; value: Json };

const SPECIAL_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];
const VIEW_NAME = /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|DataView)$/;

/**
 * Row data as JSON. Plain JSON stays as it is; any other type becomes `{ $type, value }`.
 * A Blob cannot be read synchronously, so it needs `encodeValueAsync`.
 */
export function encodeValue(value: unknown): Json {
  return encode(value, () => {
    throw new RowdexError('INVALID_ROW', 'A Blob cannot be encoded here. Store its bytes as a Uint8Array.');
  });
}

/** Like `encodeValue`, and reads Blobs and Files too. */
export async function encodeValueAsync(value: unknown): Promise<Json> {
  const blobs: [Blob, Json[]][] = [];
  const json = encode(value, (blob, parts) => blobs.push([blob, parts]));
  for (const [blob, parts] of blobs) parts[0] = toBase64(await readBlob(blob));
  return json;
}

function encode(value: unknown, onBlob: (blob: Blob, parts: Json[]) => void): Json {
  const tag = ($type: string, json: Json): Tagged => ({ $type, value: json });
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return tag('number', '-0');
    return Number.isFinite(value) ? value : tag('number', String(value));
  }
  if (value === undefined) return tag('undefined', null);
  if (typeof value === 'bigint') return tag('bigint', String(value));
  if (Array.isArray(value)) return Array.from(value, item => encode(item, onBlob));
  if (isPlainObject(value)) {
    const fields = mapFields(value, field => encode(field, onBlob));
    return '$type' in fields ? tag('Object', fields) : fields;
  }
  if (isInstance(value, Date)) return tag('Date', value.toJSON());
  if (isCollection(value)) return tag(typeName(value), encode([...value], onBlob));
  if (isBinary(value)) return tag(typeName(value), toBase64(bytesOf(value)));
  if (isInstance(value, Blob)) {
    const parts = ['', value.type, ...(isInstance(value, File) ? [value.name, value.lastModified] : [])];
    onBlob(value, parts);
    return tag(typeName(value), parts);
  }
  throw new RowdexError('INVALID_ROW', `Cannot encode ${describe(value)}. Use plain data.`);
}

/** The inverse of `encodeValue`. Malformed input, or nesting over 100 deep, is `INVALID_ROW`. */
export function decodeValue(json: unknown): unknown {
  return decode(json, 0);
}

function decode(json: unknown, depth: number): unknown {
  if (typeof json !== 'object' || !json) return json;
  // Leaves room for what wraps a row in a file or a message. The row's own limit is checked on writing.
  if (depth > MAX_DEPTH + 10) {
    throw new RowdexError('INVALID_ROW', `A value is nested more than ${MAX_DEPTH} deep. Flatten it.`);
  }
  const inner = (item: unknown): unknown => decode(item, depth + 1);
  if (Array.isArray(json)) return json.map(inner);
  if (!('$type' in json)) return mapFields(json, inner);
  const { $type, value } = json as Tagged;
  if ($type === 'undefined') return undefined;
  let cause: unknown;
  try {
    const decoded = decodeTagged($type, value, inner);
    if (decoded !== undefined) return decoded;
  } catch (error) {
    if (error instanceof RowdexError) throw error;
    cause = error;
  }
  const message = `${describe(value)} is not a valid value of type ${describe($type)}. The data is damaged.`;
  throw new RowdexError('INVALID_ROW', message, { cause });
}

/** Returns `undefined`, or throws, if the value does not fit the type. */
function decodeTagged(type: string, value: Json, inner: (item: unknown) => unknown): unknown {
  if (typeof value === 'string') {
    if (type === 'number' && SPECIAL_NUMBERS.includes(value)) return Number(value);
    if (type === 'bigint' && /^-?\d+$/.test(value)) return BigInt(value);
    if (type === 'Date' && !Number.isNaN(Date.parse(value))) return new Date(value);
    if (type === 'ArrayBuffer') return fromBase64(value);
    if (VIEW_NAME.test(type)) return new globalThis[type as 'DataView'](fromBase64(value));
  } else if (Array.isArray(value)) {
    if (type === 'Set') return new Set(value.map(inner));
    if (type === 'Map') return new Map(value.map(pair => (pair as Json[]).map(inner) as [unknown, unknown]));
    const [data, mime, name, lastModified] = value as [string, string, string, number];
    if (type === 'Blob') return new Blob([fromBase64(data)], { type: mime });
    if (type === 'File') return new File([fromBase64(data)], name, { type: mime, lastModified });
  } else if (value === null) {
    if (type === 'Date') return new Date(NaN);
  } else if (type === 'Object' && typeof value === 'object') {
    return mapFields(value, inner);
  }
  return undefined;
}

function mapFields<T>(source: object, convert: (field: unknown) => T): Record<string, T> {
  // The spread makes each field an own one first, so that assigning to __proto__ sets data.
  const fields: Record<string, unknown> = { ...source };
  for (const name in fields) fields[name] = convert(fields[name]);
  return fields as Record<string, T>;
}

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(text);
}

function fromBase64(encoded: string): ArrayBuffer {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}
