import { RowdexError } from 'rowdex';

const MOST_DEPTH = 400;
const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const TYPED_ARRAY = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;
const WORDS: Record<string, unknown> = {
  true: true,
  false: false,
  null: null,
  undefined,
  NaN,
  Infinity,
  '-Infinity': -Infinity,
};

/** Reads what `print` writes, and JSON. It runs no code. Anything else is `INVALID_ROW`, with the line. */
export function parse(text: string, kept: readonly unknown[] = []): unknown {
  const pattern = /\s*([\w$.+-]+|\S|$)/y;
  /** The token that is next to be taken, and where it starts. At the end it is empty. */
  let token = '';
  let at = 0;

  function take(): string {
    const taken = token;
    pattern.lastIndex = at + token.length;
    token = pattern.exec(text)![1]!;
    at = pattern.lastIndex - token.length;
    if (token === '"' || token === "'") token = text.slice(at, endOfString(text, at));
    return taken;
  }

  function refuse(problem: string): never {
    throw new RowdexError('INVALID_ROW', `Line ${text.slice(0, at).split('\n').length}: ${problem}`);
  }

  function unexpected(wanted: string): never {
    refuse(`expected ${wanted}, but found ${token ? token.slice(0, 30) : 'the end'}.`);
  }

  function listOf<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    for (take(); token !== close;) {
      items.push(item());
      if (token === ',') take();
      else if (token !== close) unexpected(`a comma or ${close}`);
    }
    take();
    return items;
  }

  function string(): string {
    const body = token
      .slice(1, -1)
      .replace(/\\.|"/g, found => (found === '"' ? '\\"' : found === "\\'" ? "'" : found));
    let result: string;
    try {
      result = JSON.parse(token.length > 1 && token.endsWith(token[0]!) ? `"${body}"` : '');
    } catch {
      refuse('this text is not closed, or has a bad escape. Write a line break as \\n, and \\ as \\\\.');
    }
    take();
    return result;
  }

  function field(depth: number): [string, unknown] {
    const name = /^["']/.test(token)
      ? string()
      : /^[\w$]+$/.test(token)
        ? take()
        : unexpected('the name of a field');
    if (token !== ':') unexpected('a colon');
    take();
    return [name, value(depth + 1)];
  }

  function value(depth: number): unknown {
    if (depth > MOST_DEPTH) refuse('this is nested too deep. Flatten it.');
    if (token === '[') return listOf(']', () => value(depth + 1));
    // fromEntries, unlike assignment, treats a field named __proto__ as data.
    if (token === '{') return Object.fromEntries(listOf('}', () => field(depth)));
    if (/^["']/.test(token)) return string();
    if (Object.hasOwn(WORDS, token)) return WORDS[take()];
    if (NUMBER.test(token)) return Number(take());
    if (/^-?\d+n$/.test(token)) return BigInt(take().slice(0, -1));
    if (token === 'new') take();
    if (!/^\w+$/.test(token) || text[at + token.length] !== '(') unexpected('a value (text needs quotes)');
    const name = take();
    const [given, ...rest] = listOf(')', () => value(depth + 1));
    if (name === 'kept' && typeof given === 'number' && given in kept) return kept[given];
    return (
      (rest.length === 0 && construct(name, given)) || refuse(`${name}(…) cannot be made of this. ${USAGE}`)
    );
  }

  take();
  const result = value(0);
  if (token) unexpected('the end');
  return result;
}

const USAGE = 'Write as in Date("2030-01-31"), Set([1]), Map([["a", 1]]) or Uint8Array([255]).';

/** Past the closing quote. A loop, because a pattern would overflow the stack on a very long text. */
function endOfString(text: string, start: number): number {
  let end = start + 1;
  while (end < text.length && text[end] !== text[start]) end += text[end] === '\\' ? 2 : 1;
  return end + 1;
}

/** Returns `undefined` unless the type can hold just what is given. */
function construct(name: string, given: unknown): unknown {
  if (name === 'Date') {
    if (typeof given !== 'string' && typeof given !== 'number') return undefined;
    // JavaScript would take 31 February for a day in March.
    const day = /^\d{4}-\d\d-\d\d/.exec(`${given}`)?.[0];
    if (day && !new Date(day).toJSON()?.startsWith(day)) return undefined;
    const date = new Date(given);
    return Number.isNaN(+date) && !Number.isNaN(given) ? undefined : date;
  }
  if (!Array.isArray(given)) return undefined;
  if (name === 'Set') return new Set(given);
  if (name === 'Map')
    return given.every(pair => Array.isArray(pair) && pair.length === 2) ? new Map(given) : undefined;
  if (name === 'ArrayBuffer' || name === 'DataView') {
    const buffer = (construct('Uint8Array', given) as Uint8Array | undefined)?.buffer;
    return buffer && name === 'DataView' ? new DataView(buffer) : buffer;
  }
  const type = TYPED_ARRAY.test(name) ? globalThis[name as 'Uint8Array'] : undefined;
  if (!type || given.some(item => typeof item !== (name.startsWith('Big') ? 'bigint' : 'number')))
    return undefined;
  const numbers = new type(given);
  // An integer that does not fit would wrap around unnoticed.
  return name.startsWith('Float') || numbers.every((item, i) => item === given[i]) ? numbers : undefined;
}
