// Letters that Unicode does not split into a base letter and a mark.
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  þ: 'th',
  ŧ: 't',
  ə: 'e',
  ς: 'σ',
};

const APOSTROPHES = /['‘’ʻʼ]/g;

/** The words of a text, with no case and no accents. An apostrophe is dropped, and so joins its two sides. */
export function wordsOf(text: string): string[] {
  // Most text needs none of the slow work below.
  if (/^[\w ,.-]*$/.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return (
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(APOSTROPHES, '')
      // Only accents, and the vowel points of Hebrew and Arabic: in other scripts a mark makes another letter.
      .replace(/[\u0300-\u036f\u05b0-\u05bd\u064b-\u0652]/g, '')
      .replace(/[ßæœøđðħıłþŧəς]/g, letter => PLAIN_LETTERS[letter]!)
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
  );
}

/** Also each side of an apostrophe, so that `xian` finds Xi'an and `aquila` finds L'Aquila. */
export function indexedWordsOf(text: string): string[] {
  const parted = text.replace(APOSTROPHES, ' ');
  return parted === text ? wordsOf(text) : [...new Set([...wordsOf(text), ...wordsOf(parted)])];
}
