/** Letters that people type in place of others, and that Unicode does not split into a base and a mark. */
const PLAIN_LETTERS = tableOf(
  // Latin and Greek
  'ß:ss æ:ae œ:oe ø:o đ:d ð:d ħ:h ı:i ł:l þ:th ŧ:t ə:e ǝ:e ŋ:n ɛ:e ɔ:o ɓ:b ɗ:d ƙ:k ƴ:y ς:σ',
  // Cyrillic, as typed on a Russian keyboard
  'ґ:г ғ:г қ:к ң:н ә:а ө:о ү:у ұ:у ҳ:х',
  // The final forms of Hebrew
  'ך:כ ם:מ ן:נ ף:פ ץ:צ',
  // Arabic, and the Persian and Urdu forms of its letters
  'ٱ:ا ة:ه ى:ي ی:ي ے:ي ک:ك ہ:ه ھ:ه ە:ه ۃ:ه',
  // Candrabindu as anusvara, and the chillus of Malayalam
  '\u0901:\u0902 ൺ:ണ് ൻ:ന് ർ:ര് ൽ:ല് ൾ:ള്',
);

/** How a letter is spelled out where the keyboard lacks it. */
const SPELLED_OUT = tableOf('a\u0308:ae o\u0308:oe u\u0308:ue a\u030a:aa ø:oe đ:dj');

/** Marks that writers leave out. Any other, such as an Indic vowel or a Thai tone, makes another word. */
const OPTIONAL_MARKS = anyOf(
  // Accents
  /[\u0300-\u036f\u0483-\u0489]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]|[\u20d0-\u20ff]|[\ufe20-\ufe2f]/,
  // The points of Hebrew
  /[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]/,
  // The vowels, hamza and stretching of Arabic, and the vowels of Syriac
  /[\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed\u0730-\u074a]|\u0640/,
  // The nukta of Indic scripts
  /[\u093c\u09bc\u0a3c\u0abc\u0b3c\u0cbc]/,
  /\p{Default_Ignorable_Code_Point}/u,
);

/** With them the two invisible characters that stand where some writers put a space and others nothing. */
const APOSTROPHES = /[‘’ʻʼʾʿ´׳״\u200b\u200c]/g;
const PICTURES = /\p{Extended_Pictographic}|\p{Regional_Indicator}{2}/gu;
const FOREIGN_DIGITS = /(?![0-9])\p{Nd}/gu;
const DIGIT = /\p{Nd}/u;

const plainLetters = replacing(PLAIN_LETTERS);
const spelledOut = replacing(SPELLED_OUT);

/** Lower case, with marks apart from their letters and one kind of apostrophe. */
export function decompose(text: string): string {
  return (
    text
      .replace(APOSTROPHES, "'")
      // Set apart first, because some decompose into letters, as ™ does.
      .replace(PICTURES, ' $& ')
      .normalize('NFKD')
      .toLowerCase()
  );
}

/** Decomposed text without whatever people leave out, or type in several ways. */
export function simplify(text: string): string {
  return plainLetters(text.replace(OPTIONAL_MARKS, '')).replace(FOREIGN_DIGITS, digitValue);
}

/** Decomposed text in its other common spelling: `ue` for `ü`, and a dot for a Devanagari half nasal. */
export function respell(text: string): string {
  return spelledOut(text).replace(/[ङञणनम]\u094d(?=[क-ह])/g, '\u0902');
}

/** Katakana as hiragana, and the small ke of place names as the large one. */
export function foldKana(word: string): string {
  return word
    .replace(/[ァ-ヶ]/g, kana => String.fromCharCode(kana.charCodeAt(0) - 0x60))
    .replaceAll('ゖ', 'け');
}

/** Unicode keeps each script's digits together, from 0 to 9. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

function tableOf(...lines: string[]): Map<string, string> {
  return new Map(lines.flatMap(line => line.split(' ').map(pair => pair.split(':') as [string, string])));
}

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'gu');
}

function replacing(table: Map<string, string>): (text: string) => string {
  const pattern = new RegExp([...table.keys()].join('|'), 'g');
  return text => text.replace(pattern, found => table.get(found)!);
}
