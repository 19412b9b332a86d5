import type { Document, Passage } from './document.ts';
import { type Pattern, type Spelling, type Term, tidy } from './pattern.ts';
import { isWithin } from './typos.ts';
import { type Form, wordsIn } from './words.ts';
import { work } from './work.ts';

/** How well a form has a word. */
const Fit = { none: 0, typo: 1, inside: 2, prefix: 3, whole: 4 };
/** A word that is repeated more often than this says no more about its text. */
const MOST_REPEATS = 4;
const SHARE_STEPS = 64;
/** Keeps the score an exact integer, however much was typed. */
const MOST_TERMS = 100_000;
const LEADS_IN = /(?:[a-z0-9]|\d\.)$/;
const GOES_ON = /^(?:[a-z0-9#+]|\.\d)/;

/**
 * How well a document matches, or 0. It depends on no other document, so an edit moves only its own row.
 * `terms` may leave out those that the document cannot have. Each of these outweighs all that follow:
 *
 * 1. how many of the words it has
 * 2. a text that is what was typed, or is so but for case
 * 3. symbols as they were typed
 * 4. a text that has those words and no others
 * 5. whole words, then prefixes, then parts of words, then typos
 * 6. the words in the order and spelling typed
 * 7. how much of their text the words make up
 */
export function scoreOf(pattern: Pattern, document: Document, terms = pattern.terms): number {
  if (document.scoredFor !== pattern.serial) {
    document.score = judge(pattern, document, terms);
    document.scoredFor = pattern.serial;
  }
  return document.score;
}

function judge(pattern: Pattern, document: Passage, terms: readonly Term[]): number {
  work.scored++;
  let found = 0;
  let fits = 0;
  let share = 0;
  for (const term of terms) {
    let bestFit = Fit.none;
    let bestShare = 0;
    for (let each: Passage | undefined = document; each; each = each.next) {
      const { form } = each;
      for (const spelling of term) {
        const fit = fitOf(spelling, form);
        if (fit === Fit.none || fit < bestFit) continue;
        bestShare = Math.max(fit > bestFit ? 0 : bestShare, shareOf(spelling, form));
        bestFit = fit;
      }
    }
    if (bestFit === Fit.none && pattern.needsAll) return 0;
    if (bestFit !== Fit.none) found++;
    fits += bestFit;
    share += bestShare;
  }
  if (found === 0) return 0;

  const count = pattern.terms.length;
  const sameness = found === count && fits > count * Fit.inside ? samenessOf(pattern, document, fits) : 0;
  let symbols = 0;
  for (const symbol of pattern.symbols) symbols += literalFit(symbol, document);
  const phrase = pattern.isBareWord && fits < Fit.whole ? 0 : literalFit(pattern.lowerText, document);

  const most = Math.min(count, MOST_TERMS);
  let score = Math.min(found, most);
  score = score * 3 + Math.max(sameness - 1, 0);
  score = score * (2 * pattern.symbols.length + 1) + symbols;
  score = score * 2 + Math.min(sameness, 1);
  score = score * (most * Fit.whole + 1) + Math.min(fits, most * Fit.whole);
  score = score * 3 + phrase;
  // In steps of about a fifth, so that most edits of a long text leave its row in place.
  return score * SHARE_STEPS + Math.max(0, SHARE_STEPS - 1 + Math.round(4 * Math.log2(Math.min(share, 1))));
}

function fitOf({ word, needle, mustBeWhole, typos }: Spelling, form: Form): number {
  let fit = Fit.none;
  for (let at = form.indexOf(needle); at >= 0; at = form.indexOf(needle, at + 1)) {
    const end = at + needle.length;
    const startsWord = form[end - word.length - 1] === ' ';
    if (startsWord && form[end] === ' ') return Fit.whole;
    if (!mustBeWhole) fit = Math.max(fit, startsWord ? Fit.prefix : Fit.inside);
  }
  if (fit === Fit.none && typos > 0 && wordsIn(form).some(other => isWithin(typos, word, other)))
    return Fit.typo;
  return fit;
}

function shareOf({ word, needle }: Spelling, form: Form): number {
  const end = form.indexOf('|');
  let repeats = 1;
  for (let at = form.indexOf(needle); at >= 0 && repeats < MOST_REPEATS; repeats++) {
    at = form.indexOf(needle, at + 1);
    if (at < 0 || at > end) break;
  }
  return (repeats * (word.length + 1)) / (end - 1);
}

/** 3 for the very text, 2 for it in another case, 1 for the same words, or else 0. */
function samenessOf(pattern: Pattern, document: Passage, fits: number): number {
  const { terms, line } = pattern;
  const areWhole = fits === terms.length * Fit.whole;
  let best = 0;
  for (let each: Passage | undefined = document; each; each = each.next) {
    const { form } = each;
    if (form.startsWith(line)) {
      const text = tidy(each.text);
      best = Math.max(best, text === pattern.text ? 3 : text.toLowerCase() === pattern.lowerText ? 2 : 1);
    } else if (areWhole && isRespelling(pattern, form)) {
      best = Math.max(best, 1);
    }
  }
  return best;
}

/** Whether a form has the typed words and no others, in another spelling or order. */
function isRespelling({ terms, length }: Pattern, form: Form): boolean {
  const isWhole = (term: Term): boolean => term.some(({ word }) => form.includes(` ${word} `));
  let at = 0;
  for (let words = 0; words < length && at >= 0; words++) at = form.indexOf(' ', at + 1);
  return form[at + 1] === '|' && terms.length === length && terms.every(isWhole);
}

/** 2 if a text has these very characters on their own, 1 if they only begin something longer, or else 0. */
function literalFit(literal: string, document: Passage): number {
  let fit = 0;
  for (let each: Passage | undefined = document; each; each = each.next) {
    const lower = each.text.toLowerCase();
    for (let at = lower.indexOf(literal); at >= 0; at = lower.indexOf(literal, at + literal.length)) {
      if (LEADS_IN.test(lower.slice(Math.max(at - 2, 0), at))) continue;
      const end = at + literal.length;
      if (!GOES_ON.test(lower.slice(end, end + 2))) return 2;
      fit = 1;
    }
  }
  return fit;
}
