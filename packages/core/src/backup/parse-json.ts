import { describe, type RowdexError } from '../errors.ts';
import { MAX_DEPTH } from '../values/kinds.ts';
import { invalidFile, lineAt } from './read-text.ts';
import { findSyntaxError, skipString } from './syntax-error.ts';

// A Map takes three levels of JSON for one of a row, and a backup wraps its rows in a few more.
const MAX_NESTING = 3 * MAX_DEPTH + 10;

/** Integers with fewer digits are all below 2 ** 53. */
const RISKY_DIGITS = 16;

/** Parses JSON that starts on line `firstLine` of a file. Refuses what `JSON.parse` would lose without a word. */
export function parseJson(text: string, firstLine = 1): unknown {
  const fail = (position: number, problem: string, cause?: unknown): RowdexError =>
    invalidFile(`Line ${firstLine - 1 + lineAt(text, position)} ${problem}`, cause);
  const { tooDeep, rounded, fields } = survey(text);
  if (tooDeep !== undefined) throw fail(tooDeep, `is nested more than ${MAX_DEPTH} deep. Flatten it.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { position, remedy } = findSyntaxError(text);
    const found = position < text.length ? describe(text.slice(position, position + 20)) : 'the end';
    throw fail(Math.min(position, text.trimEnd().length), `is not valid JSON, at ${found}. ${remedy}`, error);
  }
  if (rounded) {
    const { position, literal } = rounded;
    const field = /("[^"]*")\s*:\s*$/.exec(text.slice(Math.max(0, position - 100), position))?.[1];
    throw fail(
      position,
      `has the integer ${literal.slice(0, 80)}${field ? ` in ${field}` : ''}, which a number would round to ${Number(literal)}. Put such integers in quotes, to keep them as strings.`,
    );
  }
  if (countFields(value) < fields) {
    const { position, name } = findRepeatedField(text);
    throw fail(
      position,
      `has the field ${describe(name)} twice in one object, so one would be lost. Rename or remove one.`,
    );
  }
  return value;
}

interface Survey {
  /** Where the nesting passes the limit. */
  tooDeep?: number;
  /** The first integer that would not survive. */
  rounded?: { position: number; literal: string };
  /** How many fields the text spells out. */
  fields: number;
}

function survey(text: string): Survey {
  const found: Survey = { fields: 0 };
  let depth = 0;
  for (let position = 0; position < text.length; position++) {
    const character = text[position]!;
    if (character === '"') position = skipString(text, position) - 1;
    else if (character === ':') found.fields++;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      if (++depth > MAX_NESTING) return { ...found, tooDeep: position };
    } else if (isInNumber(character)) {
      const start = position;
      while (isInNumber(text[position + 1] ?? '')) position++;
      if (position + 1 - start < RISKY_DIGITS || found.rounded) continue;
      const literal = text.slice(start, position + 1);
      if (isRounded(literal)) found.rounded = { position: start, literal };
    }
  }
  return found;
}

function isInNumber(character: string): boolean {
  return (character >= '0' && character <= '9') || (character !== '' && '.-+eE'.includes(character));
}

/** Whether an integer would come back with other digits. None that JavaScript wrote does, however large. */
function isRounded(literal: string): boolean {
  const digits = /^-?(\d+)(\.0+)?$/.exec(literal)?.[1];
  if (!digits || digits.length < RISKY_DIGITS) return false;
  const kept = Number(digits)
    .toExponential()
    .replace(/\.|e.*/g, '');
  return kept.padEnd(digits.length, '0') !== digits;
}

function countFields(value: unknown): number {
  if (typeof value !== 'object' || !value) return 0;
  const parts = Array.isArray(value) ? value : Object.values(value);
  let count = parts === value ? 0 : parts.length;
  for (const part of parts) count += countFields(part);
  return count;
}

/** The text must be valid JSON that repeats a field. */
function findRepeatedField(text: string): { position: number; name: string } {
  const open: Set<string>[] = [];
  for (let position = 0, string = 0; ; position++) {
    const character = text[position];
    if (character === '"') position = skipString(text, (string = position)) - 1;
    else if (character === '{') open.push(new Set());
    else if (character === '}') open.pop();
    else if (character === ':') {
      const name: string = JSON.parse(text.slice(string, position));
      if (open.at(-1)!.has(name)) return { position: string, name };
      open.at(-1)!.add(name);
    }
  }
}
