import { describe, type RowdexError } from '../errors.ts';
import { MAX_DEPTH } from '../values/kinds.ts';
import { invalidFile, lineAt } from './read-text.ts';

// A Map takes three levels of JSON for one of a row, and a backup wraps its rows in a few more.
const MAX_NESTING = 3 * MAX_DEPTH + 10;

/** Parses JSON that starts on line `firstLine` of a file. */
export function parseJson(text: string, firstLine = 1): unknown {
  const fail = (position: number, problem: string, cause?: unknown): RowdexError =>
    invalidFile(`Line ${firstLine - 1 + lineAt(text, position)} ${problem}`, cause);
  const tooDeep = findExcessNesting(text);
  if (tooDeep >= 0) throw fail(tooDeep, `is nested more than ${MAX_DEPTH} deep. Flatten it.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = findSyntaxError(text);
    const found = position < text.length ? describe(text.slice(position, position + 20)) : 'the end';
    throw fail(
      Math.min(position, text.trimEnd().length),
      `is not valid JSON, at ${found}. Repair it.`,
      error,
    );
  }
}

/** The position just past the string that opens at `start`, or past the text if it never closes. */
function skipString(text: string, start: number): number {
  let position = start + 1;
  while (position < text.length && text[position] !== '"') position += text[position] === '\\' ? 2 : 1;
  return position + 1;
}

function findExcessNesting(text: string): number {
  let depth = 0;
  for (let position = 0; position < text.length; position++) {
    const character = text[position];
    if (character === '"') position = skipString(text, position) - 1;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > MAX_NESTING) return position;
  }
  return -1;
}

/** Where JSON first goes wrong. Engines word their errors differently, and often name no position. */
function findSyntaxError(text: string): number {
  const space = /[ \t\r\n]*/y;
  const word = /[\w.+-]*/y;
  let position = 0;
  const endOf = (pattern: RegExp): number => {
    pattern.lastIndex = position;
    pattern.test(text);
    return pattern.lastIndex;
  };
  const peek = (): string | undefined => text[(position = endOf(space))];
  const take = (character: string): boolean => peek() === character && ++position > 0;
  const scalar = (): boolean => {
    const end = peek() === '"' ? skipString(text, position) : endOf(word);
    try {
      JSON.parse(text.slice(position, end));
    } catch {
      return false;
    }
    position = end;
    return true;
  };
  const items = (item: () => boolean, close: string): boolean => {
    if (take(close)) return true;
    do if (!item()) return false;
    while (take(','));
    return take(close);
  };
  const field = (): boolean => peek() === '"' && scalar() && take(':') && value();
  const value = (): boolean => (take('[') ? items(value, ']') : take('{') ? items(field, '}') : scalar());
  if (value()) peek();
  return position;
}
