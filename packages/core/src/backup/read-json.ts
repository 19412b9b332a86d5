import { formatOf } from './other-formats.ts';
import { parseJson } from './parse-json.ts';
import { type FileContent, readText, type Refuse } from './read-text.ts';

/** One JSON document, or the values of JSON Lines. */
export interface JsonFile {
  readonly values: unknown[];
  /** For JSON Lines, the line of each value. */
  readonly lines?: number[];
}

/** An array, nothing at all, or a first line that is plainly continued. */
const DOCUMENT = /^\s*(\[|$|\{([^\r\n]*[[{,:])?[ \t]*[\r\n])/;

/** Reads a file of JSON or JSON Lines. One in a format that is recognised goes to `refuse`. */
export async function readJson(content: FileContent, refuse: Refuse): Promise<JsonFile> {
  const text = await readText(content, refuse);
  try {
    return DOCUMENT.test(text) ? { values: [parseJson(text)] } : parseLines(text);
  } catch (error) {
    if (isJson(text)) return { values: [parseJson(text)] };
    const format = formatOf(text);
    throw format ? refuse(format) : error;
  }
}

function parseLines(text: string): JsonFile {
  const values: unknown[] = [];
  const lines: number[] = [];
  text.split(/\r\n?|\n/).forEach((line, i) => {
    // trim also drops the byte-order marks that joining files leaves behind.
    const json = line.trim();
    if (!json) return;
    values.push(parseJson(json, i + 1));
    lines.push(i + 1);
  });
  return { values, lines };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
