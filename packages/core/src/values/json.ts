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
  return encode(value, refuse);
}

/** Like `encodeValue`, and reads Blobs and Files too. */
export async function encodeValueAsync(value: unknown): Promise<Json> {
  const blobs: [Blob, Json[]][] = [];
  const json = encode(value, blob => {
    if (!isInstance(blob, Blob)) return refuse(blob);
    const parts = ['', blob.type, ...(isInstance(blob, File) ? [blob.name, blob.lastModified] : [])];
    blobs.push([blob, parts]);
    return parts;
  });
  for (const [blob, parts] of blobs) parts[0] = toBase64(await readBlob(blob));
  return json;
}

function refuse(value: unknown): never {
  throw new RowdexError(
    'INVALID_ROW',
    isInstance(value, Blob)
      ? 'A Blob cannot be encoded here. Store its bytes as a Uint8Array.'
      : `Cannot encode ${describe(value)}. Use plain data.`,
  );
}

/** `other` gives the `value` for a type that is not known here. */
function encode(value: unknown, other: (value: unknown) => Json): Json {
  const tag = (json: Json, $type = Object(value) === value ? typeName(value!) : typeof value): Tagged => ({
    $type,
    value: json,
  });
  const inner = (part: unknown): Json => encode(part, other);
  if (Object.is(value, -0)) return tag('-0');
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value as Json;
  if (value === undefined) return tag(null);
  if (typeof value === 'number' || typeof value === 'bigint') return tag(String(value));
  if (Array.isArray(value)) return Array.from(value, inner);
  if (isPlainObject(value)) {
    const fields = mapFields(value, inner);
    return '$type' in fields ? tag(fields, 'Object') : fields;
  }
  if (isInstance(value, Date)) return tag(value.toJSON(), 'Date');
  if (isCollection(value)) return tag(inner([...value]));
  return tag(isBinary(value) ? toBase64(bytesOf(value)) : other(value));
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
