import { type Document, entriesIn } from './document.ts';
import type { Pattern, Term } from './pattern.ts';

/** Searches are filed under so many characters of a word at most. */
const LONGEST_ANCHOR = 12;
/** Scoring a row for so many searches costs less than finding out which of them it concerns. */
const FEW_SEARCHES = 8;

interface Filed<Search extends object> {
  readonly id: unknown;
  readonly search: WeakRef<Search>;
  /** Any document that matches has an entry that starts with one of these. */
  readonly anchors: readonly string[];
}

/** The searches that someone still holds, filed so that a write meets only those that it may concern. */
export class Searches<Search extends { readonly pattern: Pattern }> {
  private readonly byId = new Map<unknown, Filed<Search>>();
  private readonly byAnchor = new Map<string, Set<Filed<Search>>>();
  private readonly collected = new FinalizationRegistry<Filed<Search>>(filed => this.forget(filed));

  get(id: unknown): Search | undefined {
    return this.byId.get(id)?.search.deref();
  }

  add(id: unknown, search: Search): void {
    const filed = { id, search: new WeakRef(search), anchors: this.anchorsOf(search.pattern) };
    this.byId.set(id, filed);
    for (const anchor of filed.anchors) {
      this.byAnchor.set(anchor, (this.byAnchor.get(anchor) ?? new Set()).add(filed));
    }
    this.collected.register(search, filed);
  }

  /** Visits, once each, the searches that either document may match. */
  visit(before: Document | undefined, after: Document | undefined, visit: (search: Search) => void): void {
    if (this.byId.size === 0) return;
    const concerned = this.byId.size <= FEW_SEARCHES ? this.byId : this.anchoredIn(new Set([before, after]));
    for (const filed of concerned.values()) {
      const search = filed.search.deref();
      if (search) visit(search);
    }
  }

  private anchoredIn(documents: Iterable<Document | undefined>): Set<Filed<Search>> {
    const starts = new Set(['']);
    for (const document of documents) {
      for (const entry of document ? entriesIn(document) : []) {
        for (let end = Math.min(entry.length, LONGEST_ANCHOR); end > 0; end--)
          starts.add(entry.slice(0, end));
      }
    }
    const found = new Set<Filed<Search>>();
    for (const start of starts) this.byAnchor.get(start)?.forEach(filed => found.add(filed));
    return found;
  }

  private anchorsOf({ terms, needsAll }: Pattern): string[] {
    const ofTerm = (term: Term): string[] =>
      term.map(({ start, typos }) => (typos > 0 ? '' : start.slice(0, LONGEST_ANCHOR)));
    if (!needsAll || terms.length < 2) return terms.flatMap(ofTerm);
    // One term will do. The least crowded tells this search from the others.
    const crowd = ([anchor]: string[]): number =>
      anchor ? (this.byAnchor.get(anchor)?.size ?? 0) : Infinity;
    return terms.map(ofTerm).reduce((best, next) => (crowd(next) < crowd(best) ? next : best));
  }

  private forget(filed: Filed<Search>): void {
    // The same words may have been searched for again since.
    if (this.byId.get(filed.id) === filed) this.byId.delete(filed.id);
    for (const anchor of filed.anchors) {
      const peers = this.byAnchor.get(anchor);
      if (peers?.delete(filed) && peers.size === 0) this.byAnchor.delete(anchor);
    }
  }
}
