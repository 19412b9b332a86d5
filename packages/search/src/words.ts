import { decompose, foldKana, respell, simplify } from './fold.ts';

const UNSPACED_SCRIPTS = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー〆\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const UNSPACED = new RegExp(`[${UNSPACED_SCRIPTS}]`, 'u');
const UNSPACED_RUNS = new RegExp(String.raw`[${UNSPACED_SCRIPTS}][${UNSPACED_SCRIPTS}\p{M}]*`, 'gu');
/** A word, with any that an apostrophe, a hyphen or a dot ties to it. Or else a picture. */
const COMPOUNDS =
  /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['"\u2010·.-]\p{L}[\p{L}\p{N}\p{M}]*|'\p{N}[\p{L}\p{N}\p{M}]*)*|\p{Extended_Pictographic}|\p{Regional_Indicator}{2}/gu;
const ASCII_COMPOUNDS = /[a-z0-9]+(?:['".-][a-z][a-z0-9]*|'[0-9][a-z0-9]*)*/g;
const TIE = /['"\u2010·.-]/;
const ARABIC_ARTICLE = /^(?:[وبكف]?ال|لل)(?=..)/;
const BARE = /^[A-Za-z0-9]+(?: [A-Za-z0-9]+)*$/;
const NOT_ASCII = /[\u0080-\uffff]/;
/** Some engines copy the whole text for each segment that they find. */
const PIECES = /.{1,256}/gu;

let segmenter: Intl.Segmenter | undefined;

/**
 * A text as it is searched: its words, a bar, and the other words that it may be found by, each between spaces.
 * L'Aquila is `" laquila | l aquila "`.
 */
export type Form = string;

export function formOf(text: string): Form {
  // Most text needs none of the slow work below.
  if (BARE.test(text)) return lineOf([text.toLowerCase(), '|']);
  const words: string[] = [];
  const others: string[] = [];
  if (NOT_ASCII.test(text)) addForeign(decompose(text), words, others);
  else for (const compound of text.toLowerCase().match(ASCII_COMPOUNDS) ?? []) add(compound, words, others);
  if (others.length === 0) return lineOf([...words, '|']);
  const own = new Set(words);
  return lineOf([...words, '|', ...new Set(others.filter(word => !own.has(word)))]);
}

/** The words of what was typed, each as the spellings that count for it. */
export function typedWords(text: string): string[][] {
  const decomposed = decompose(text);
  const [plain, respelled] = [decomposed, respell(decomposed)].map(spelling =>
    compoundsOf(simplify(spelling))
      .flatMap(partsOf)
      .flatMap(word => (isUnspaced(word) ? typedSegments(word) : word)),
  ) as [string[], string[]];
  const all = plain.map((word, i) => {
    // A loanword is written with or without its last long vowel.
    const shortened = word.replace(/(...)ー$/, '$1');
    return [...new Set([word, shortened, respelled[i] ?? word])];
  });
  // Beside words, a picture is decoration.
  const lettered = all.filter(([word]) => /[\p{L}\p{N}]/u.test(word!));
  return lettered.length > 0 ? lettered : all;
}

export function wordsIn(form: Form): string[] {
  const words: string[] = [];
  for (let start = 1, end; (end = form.indexOf(' ', start)) > 0; start = end + 1) {
    if (form[start] !== '|') words.push(form.slice(start, end));
  }
  return words;
}

/**
 * What a form is filed under: its words, and in scripts without spaces every two characters as well. Those find
 * a word wherever it stands, even if a dictionary would part the text otherwise, or there is none.
 */
export function entriesOf(form: Form): string[] {
  const entries = wordsIn(form);
  for (const word of entries.filter(isUnspaced)) {
    for (let i = 0; i < word.length; i++) entries.push(word.slice(i, i + 2));
  }
  return entries;
}

/** Whether a word is in a script that is written without spaces. */
export function isUnspaced(word: string): boolean {
  return word.charCodeAt(0) >= 0xe00 && UNSPACED.test(word);
}

export function canSegment(): boolean {
  return typeof Intl === 'object' && typeof Intl.Segmenter === 'function';
}

function addForeign(decomposed: string, words: string[], others: string[]): void {
  for (const compound of compoundsOf(simplify(decomposed))) {
    if (isUnspaced(compound)) {
      words.push(foldKana(compound));
      for (const segment of segmentsOf(compound)) others.push(foldKana(segment));
    } else {
      add(compound, words, others);
      if (ARABIC_ARTICLE.test(compound)) add(compound.replace(ARABIC_ARTICLE, ''), others, others);
    }
  }
  const respelled = respell(decomposed);
  if (respelled === decomposed) return;
  for (const compound of compoundsOf(simplify(respelled))) {
    if (!isUnspaced(compound)) add(compound, others, others);
  }
}

/** A compound is found by its parts and as one word: Xi'an by `an` and `xian`, Wi-Fi by `fi` and `wifi`. */
function add(compound: string, words: string[], others: string[]): void {
  if (!TIE.test(compound)) return void words.push(compound);
  const pieces = compound.split(TIE);
  for (const part of partsOf(compound)) words.push(part);
  for (const piece of pieces) others.push(piece);
  others.push(pieces.join(''));
}

/** An apostrophe is dropped, and so joins its two sides. Any other tie parts them. */
function partsOf(compound: string): string[] {
  return compound.replaceAll("'", '').split(TIE);
}

function compoundsOf(text: string): string[] {
  if (!UNSPACED.test(text)) return text.match(COMPOUNDS) ?? [];
  // Composed again, so that か does not match the first half of が.
  return text.replace(UNSPACED_RUNS, run => ` ${run.normalize('NFC')} `).match(COMPOUNDS) ?? [];
}

function segmentsOf(run: string): string[] {
  if (!canSegment()) return [run];
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  return run.match(PIECES)!.flatMap(piece => Array.from(segmenter!.segment(piece), ({ segment }) => segment));
}

/** A name that the dictionary lacks falls into single characters, which would match almost anything apart. */
function typedSegments(run: string): string[] {
  const words: string[] = [];
  let wasSingle = false;
  for (const segment of segmentsOf(run)) {
    const isSingle = segment.length === 1;
    words.push((isSingle && wasSingle ? words.pop()! : '') + foldKana(segment));
    wasSingle = isSingle;
  }
  return words;
}

/** Joined, because a concatenation would be kept as a tree of its parts. */
function lineOf(words: string[]): string {
  return ['', ...words, ''].join(' ');
}
