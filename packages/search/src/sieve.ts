import type { Passage } from './document.ts';
import type { Pattern } from './pattern.ts';

const LETTERS = 3;
const ACCENTED = String.raw`\xc0-\u024f`;

/**
 * A quick test of raw text, which spares folding most of the rows that a search cannot match. It passes every
 * text that may have the first typed word, and any that is not in the Latin script.
 */
export function sieveOf({ terms, needsAll }: Pattern): (document: Passage) => boolean {
  const [term = []] = terms;
  const isPlain = term.every(({ word, typos }) => typos === 0 && /^[a-z0-9]+$/.test(word));
  if (!isPlain || (!needsAll && terms.length > 1)) return () => true;

  // After each letter comes the next, or something that folding may turn into it or drop.
  const starts = term.map(({ word }) =>
    [...word.slice(0, LETTERS)].reduceRight((rest, letter) => `${letter}(?:[^a-z0-9]|${rest})`),
  );
  const sieve = new RegExp(
    String.raw`(?:^|[^a-z0-9])(?:${starts.join('|')}|[${ACCENTED}])|[^\0-\x7f${ACCENTED}]`,
    'i',
  );
  return document => {
    for (let each: Passage | undefined = document; each; each = each.next)
      if (sieve.test(each.text)) return true;
    return false;
  };
}
