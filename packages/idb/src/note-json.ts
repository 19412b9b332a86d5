import { encodeValue, equal, type Json } from 'rowdex';

/**
 * Reads JSON that `encodeValue` wrote, and throws on any other. A note holds no Blob and nobody reads why it is damaged,
 * so writing it back stands in for the checks of `decodeValue`, which every app would otherwise have to load.
 */
export function parseExactly(text: string): unknown {
  const json = JSON.parse(text) as Json;
  const value = revive(json);
  if (!equal(encodeValue(value), json)) throw new SyntaxError(text);
  return value;
}

function revive(json: Json): unknown {
  if (typeof json !== 'object' || !json) return json;
  if (Array.isArray(json)) return json.map(revive);
  const { $type: type, value } = json as { $type?: string; value: string };
  if (!type || type === 'Object')
    return Object.fromEntries(
      Object.entries(type ? value : json).map(([name, field]) => [name, revive(field)]),
    );
  if (type === 'number') return Number(value);
  if (type === 'bigint') return BigInt(value);
  if (type === 'Date') return new Date(value ?? NaN);
  const content =
    typeof value === 'string'
      ? Uint8Array.from(atob(value), char => char.charCodeAt(0)).buffer
      : revive(value);
  // What is left is an ArrayBuffer, or `undefined`.
  return /(Array|View|Map|Set)$/.test(type)
    ? new globalThis[type as 'DataView'](content as ArrayBuffer)
    : (content ?? undefined);
}
