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

/** The words of a text, with no case and no accents. */
export function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKD')
      .toLowerCase()
      // Only accents, the vowel points of Hebrew and Arabic, and apostrophes: in other scripts marks are letters.
      // oxlint-disable-next-line no-misleading-character-class
      .replace(/[\u0300-\u036f\u05b0-\u05bd\u064b-\u0652'‘’ʻʼ]/g, '')
      .replace(/[ßæœøđðħıłþŧəς]/g, letter => PLAIN_LETTERS[letter]!)
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
  );
}
