import { canSegment, formOf, isUnspaced, typedWords } from './words.ts';

/** The options of `search`. */
export interface SearchOptions {
  /** Whether a word also matches longer ones that start with it. True unless given. */
  prefix?: boolean;
  /** Tolerates typos: `true` for one in every five letters, or a number of edits. */
  fuzzy?: boolean | number;
  /** Whether a row needs `'all'` of the words, as it does unless given, or `'any'`. */
  match?: 'all' | 'any';
}

export interface Spelling {
  readonly word: string;
  /** What to look for in a form: the word after a space, or where scripts have none, the word alone. */
  readonly needle: string;
  /** Unless it has typos, a document that matches has an entry that starts with this. */
  readonly start: string;
  readonly mustBeWhole: boolean;
  readonly typos: number;
}

/** One typed word. Any of its spellings will do. */
export type Term = readonly Spelling[];

/** What was typed, ready to be compared with documents. */
export interface Pattern {
  readonly serial: number;
  readonly terms: readonly Term[];
  readonly needsAll: boolean;
  readonly text: string;
  readonly lowerText: string;
  /** The start of a form that has the same words, and their number. */
  readonly line: string;
  readonly length: number;
  /** The parts, such as `C#` and `1.1`, that their words alone do not tell from others. */
  readonly symbols: readonly string[];
  /** Whether it has nothing that folding drops. */
  readonly isBareWord: boolean;
}

const TYPOS_PER_LETTER = 0.2;
const MOST_TYPOS = 6;
/** Symbols only settle the order, so those of a pasted page need not all be looked for. */
const MOST_SYMBOLS = 4;
const SYMBOL = /[#+@$%&*=/_\p{S}]|^\.|\p{N}[.,:-]\p{N}/u;

let lastSerial = 0;

export function patternOf(typed: string, { prefix = true, fuzzy = false, match }: SearchOptions): Pattern {
  const text = tidy(typed);
  const words = typedWords(text);
  const rate = fuzzy === true ? TYPOS_PER_LETTER : Number(fuzzy) || 0;

  function spellingOf(word: string): Spelling {
    const unspaced = isUnspaced(word);
    return {
      word,
      needle: unspaced ? word : ` ${word}`,
      start: unspaced ? word.slice(0, 2) : word,
      // With no dictionary, nothing tells where a word ends.
      mustBeWhole: !prefix && (!unspaced || canSegment()),
      typos: rate < 1 ? Math.min(Math.round(word.length * rate), MOST_TYPOS) : Math.floor(rate),
    };
  }

  const form = formOf(text);
  return {
    serial: ++lastSerial,
    terms: [...new Map(words.map(each => [each.join(), each])).values()].map(each => each.map(spellingOf)),
    needsAll: match !== 'any',
    text,
    lowerText: text.toLowerCase(),
    line: form.slice(0, form.indexOf('|') + 1),
    length: words.length,
    symbols: text
      .toLowerCase()
      .split(' ')
      .filter(part => SYMBOL.test(part))
      .slice(0, MOST_SYMBOLS)
      .map(part => part.replace(/(.)[.,;:!?]$/, '$1')),
    isBareWord: /^[a-z0-9]+$/i.test(text),
  };
}

/** Without the differences that nobody can see. */
export function tidy(text: string): string {
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .trim();
}
