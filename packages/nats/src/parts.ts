import { RowdexError } from 'rowdex';
import type { Body } from './format.ts';
import type { Stream } from './stream.ts';

/** How many requests go out together. */
export const AT_ONCE = 16;

// Each catch-up reads the last entry of the log again, so entries stay small.
const LARGEST_INLINE = 8 * 1024;

/** Writes JSON of any size as parts, which count for nothing until an entry of the log names them. */
export interface Upload {
  /** Every part that the server has acknowledged. */
  readonly parts: readonly number[];
  split(json: string): Promise<number[]>;
  /** The value, or else its parts, in a form that is small enough for an entry. */
  pack<T>(value: T): Promise<Body<T>>;
  /** Frees the room at once. Only for parts that no accepted entry can ever name. */
  discard(): Promise<void>;
}

/** Maps a few items at a time. It fails only once nothing is under way. */
export async function inGroups<T, R>(items: readonly T[], run: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += AT_ONCE) {
    const group = items.slice(start, start + AT_ONCE).map(run);
    await Promise.allSettled(group);
    results.push(...(await Promise.all(group)));
  }
  return results;
}

export function fitsEntry(stream: Stream, json: string): boolean {
  const most = Math.min(LARGEST_INLINE, stream.limits().message);
  return json.length <= most && new TextEncoder().encode(json).length <= most;
}

export function createUpload(stream: Stream): Upload {
  const parts: number[] = [];

  function split(json: string): Promise<number[]> {
    const bytes = new TextEncoder().encode(json);
    const size = stream.limits().message;
    const starts = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => i * size);
    return inGroups(starts, async start => {
      const seq = await stream.append('part', bytes.subarray(start, start + size));
      parts.push(seq);
      return seq;
    });
  }

  return {
    parts,
    split,
    async pack<T>(value: T) {
      let body: Body<T> = { value };
      for (let json; !fitsEntry(stream, (json = JSON.stringify(body)));) body = { parts: await split(json) };
      return body;
    },
    // What stays is swept by a later compaction.
    discard: () => inGroups(parts, stream.remove).then(ignore, ignore),
  };
}

export const ignore = (): void => {};

/** The part that a read failed for want of. A compaction may have replaced it. */
export const missingPart = (error: unknown): number | undefined => (error as { part?: number }).part;

function unreadable(part: number, cause?: unknown): RowdexError {
  const message = `Message ${part} of the NATS stream is missing or damaged. Restore the stream from a backup, or delete it to start empty.`;
  return Object.assign(new RowdexError('UNREADABLE', message, { cause }), { part });
}

/** The value that was split into these parts, and its size. */
export async function download<T>(stream: Stream, parts: readonly number[]): Promise<[T, number]> {
  const pieces = await inGroups(parts, async seq => {
    const message = await stream.get(seq);
    if (!message) throw unreadable(seq);
    return message.data;
  });
  const decoder = new TextDecoder();
  const json = pieces.map(piece => decoder.decode(piece, { stream: true })).join('');
  try {
    return [JSON.parse(json) as T, json.length];
  } catch (cause) {
    throw unreadable(parts[0]!, cause);
  }
}

/** The inverse of `pack`, with the parts that it read and their size. */
export async function unpack<T>(
  stream: Stream,
  body: Body<T>,
): Promise<{ value: T; parts: number[]; bytes: number }> {
  if ('value' in body) return { value: body.value, parts: [], bytes: 0 };
  const [inner, size] = await download<Body<T>>(stream, body.parts);
  const { value, parts, bytes } = await unpack(stream, inner);
  return { value, parts: parts.concat(body.parts), bytes: bytes + size };
}
