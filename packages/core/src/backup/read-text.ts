import { describe, RowdexError } from '../errors.ts';
import { isInstance } from '../realms.ts';
import { bytesOf, isBinary, readBlob } from '../values/kinds.ts';
import { binaryFormatOf, type Finding, formatOf, HEAD_LENGTH } from './other-formats.ts';

/** A file's content: text, bytes, or a File or Blob. */
export type FileContent = string | ArrayBuffer | ArrayBufferView | Blob;

/** Just under the longest string that V8 can make. */
export const MAX_SIZE = 500_000_000;

export function invalidFile(message: string, cause?: unknown): RowdexError {
  return new RowdexError('INVALID_FILE', `${message} Nothing was imported.`, cause ? { cause } : {});
}

/** Makes the error for a file of another kind. */
export type Refuse = (finding: Finding) => RowdexError;

/** The text, from UTF-8 or UTF-16, with no byte-order mark. */
export async function readText(content: FileContent, refuse: Refuse): Promise<string> {
  const isBlob = isInstance(content, Blob);
  if (typeof content !== 'string' && !isBlob && !isBinary(content)) {
    const remedy = Array.isArray(content) ? 'Pass rows to putMany.' : 'Pass a string, bytes or a File.';
    const what = Array.isArray(content) ? 'An array' : describe(content);
    throw invalidFile(`${what} is not a file's content. ${remedy}`);
  }
  const size = typeof content === 'string' ? content.length : isBlob ? content.size : content.byteLength;
  if (size > MAX_SIZE) throw invalidFile(`The file is larger than ${MAX_SIZE / 1e6} MB. Split it.`);
  const text =
    typeof content === 'string'
      ? content
      : decode(isBlob ? await readBlob(content) : bytesOf(content), refuse);
  return text.replace(/^\uFEFF+/, '');
}

function decode(bytes: Uint8Array, refuse: Refuse): string {
  const binary = binaryFormatOf(new TextDecoder().decode(bytes.subarray(0, HEAD_LENGTH)));
  if (binary) throw refuse(binary);
  const [first, second] = bytes;
  // JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 that has no mark.
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const encoding = isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const format = formatOf(lenient);
    if (format) throw refuse(format);
    const line = lineAt(lenient, lenient.indexOf('\uFFFD'));
    throw invalidFile(`Line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`, error);
  }
}

export function lineAt(text: string, position: number): number {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  while ((breaks.exec(text)?.index ?? Infinity) < position) line++;
  return line;
}
