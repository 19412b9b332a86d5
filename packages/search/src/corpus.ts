import { createBacklog } from './backlog.ts';
import { type Document, entriesIn } from './document.ts';
import type { Pattern, Term } from './pattern.ts';
import { scoreOf } from './score.ts';
import { sieveOf } from './sieve.ts';
import { isWithin } from './typos.ts';
import { Vocabulary } from './vocabulary.ts';
import { work } from './work.ts';

/**
 * Code that never pauses gives the backlog no turn, so searches work it off as well: each twice as much as the
 * last, up to one part in this many. The first keystrokes then pay little, and only so many searches meet it.
 */
const PARTS = 32;
const FIRST_PART = 64;

/** Documents by their words. A write only joins a backlog, and a search reads what still waits there one by one. */
export interface Corpus {
  add(document: Document): void;
  delete(document: Document): void;
  /** The documents that match, each with its `score`, in no order. A pattern is good for one call. */
  find(pattern: Pattern): Document[];
}

export function createCorpus(): Corpus {
  const vocabulary = new Vocabulary<Document>();
  const backlog = createBacklog(file);
  let part = 0;

  /** Brings the vocabulary up to date with a document that has come or gone. */
  function file(document: Document): number {
    work.filed++;
    let characters = 0;
    for (const entry of entriesIn(document)) {
      if (document.isStale) vocabulary.delete(entry, document);
      else vocabulary.add(entry, document);
      characters += entry.length;
    }
    return characters;
  }

  function catchUp(): void {
    const { length } = backlog.waiting;
    if (length === 0) part = 0;
    else part = Math.max(FIRST_PART, part, Math.min(2 * part, length / PARTS));
    backlog.advance(part);
  }

  function reachOf(term: Term): number {
    return term.reduce((sum, { start, typos }) => sum + (typos > 0 ? Infinity : vocabulary.count(start)), 0);
  }

  /** Visits every filed document that has the term, and perhaps others. */
  function visitCandidates(term: Term, visit: (document: Document) => void): void {
    for (const { word, start, typos } of term) {
      vocabulary.visit(start, visit);
      if (typos > 0) vocabulary.visit('', visit, other => isWithin(typos, word, other));
    }
  }

  function find(pattern: Pattern): Document[] {
    const { terms, needsAll } = pattern;
    if (terms.length === 0) return [];
    catchUp();

    const matches: Document[] = [];
    const consider = (document: Document, possible?: readonly Term[]): void => {
      if (document.isStale || document.scoredFor === pattern.serial) return;
      if (scoreOf(pattern, document, possible) > 0) matches.push(document);
    };

    if (backlog.waiting.length > 0)
      for (const document of backlog.waiting.filter(sieveOf(pattern))) consider(document);
    if (needsAll || terms.length === 1) {
      const reaches = terms.map(reachOf);
      const rarest = reaches.reduce((best, reach, i) => (reach < reaches[best]! ? i : best), 0);
      visitCandidates(terms[rarest]!, document => consider(document));
    } else {
      for (const [document, possible] of termsByCandidate(terms)) consider(document, possible);
    }
    return matches;
  }

  /** Trying every term on every candidate would be quadratic in a long text that matches by any word. */
  function termsByCandidate(terms: readonly Term[]): Map<Document, Term[]> {
    const found = new Map<Document, Term[]>();
    for (const term of terms) {
      visitCandidates(term, document => {
        const own = found.get(document);
        if (!own) found.set(document, [term]);
        else if (own.at(-1) !== term) own.push(term);
      });
    }
    return found;
  }

  return {
    find,
    add: backlog.add,
    delete(document) {
      document.isStale = true;
      if (!backlog.cancel(document)) backlog.add(document);
    },
  };
}
