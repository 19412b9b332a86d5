import type { Trigger } from 'rowdex';
import type { Document } from './document.ts';
import type { Pattern, Term } from './pattern.ts';
import { scoreOf } from './score.ts';

/** Watches are filed under so many characters of a word at most. */
const LONGEST_ANCHOR = 12;
// A trigger does not tell when its last reader has gone, so abandoned watches gather. Past either limit all are
// woken, and only those that are still read come back.
const MOST_WATCHES = 20_000;
const MOST_IDLE_TESTS = 100_000;

/** The readers of one search. It ends when they are woken, and their next read starts another. */
export interface Watch {
  readonly trigger: Trigger;
  /** Whether the ranking is as it was when the watch began. */
  isCurrent: boolean;
}

interface FiledWatch extends Watch {
  readonly id: unknown;
  readonly pattern: Pattern;
  /** Any document that matches has an entry that starts with one of these. */
  readonly anchors: readonly string[];
}

/** The watched searches of an index, filed so that an edit meets only those that it may concern. */
export interface Watches {
  of(id: unknown, pattern: Pattern): Watch;
  /** Wakes the searches in which the row enters, leaves or changes its score. */
  changed(before: Document | undefined, after: Document | undefined): void;
  wakeAll(): void;
}

export function createWatches(createTrigger: () => Trigger): Watches {
  const byId = new Map<unknown, FiledWatch>();
  const byAnchor = new Map<string, Set<FiledWatch>>();
  /** Shared by the searches that found no room. */
  let overflow: Watch | undefined;
  let idleTests = 0;

  function anchorsOf({ terms, needsAll }: Pattern): string[] {
    const ofTerm = (term: Term): string[] =>
      term.map(({ start, typos }) => (typos > 0 ? '' : start.slice(0, LONGEST_ANCHOR)));
    if (!needsAll || terms.length < 2) return terms.flatMap(ofTerm);
    // One term will do. The least crowded tells this search from the others.
    const crowd = ([anchor]: string[]): number => (anchor ? (byAnchor.get(anchor)?.size ?? 0) : Infinity);
    return terms.map(ofTerm).reduce((best, next) => (crowd(next) < crowd(best) ? next : best));
  }

  function concerned(documents: (Document | undefined)[]): Set<FiledWatch> {
    const starts = new Set(['']);
    for (const entry of documents.flatMap(document => document?.entries() ?? [])) {
      for (let end = Math.min(entry.length, LONGEST_ANCHOR); end > 0; end--) starts.add(entry.slice(0, end));
    }
    const watches = new Set<FiledWatch>();
    for (const start of starts) byAnchor.get(start)?.forEach(watch => watches.add(watch));
    return watches;
  }

  function forget(watch: FiledWatch): void {
    byId.delete(watch.id);
    for (const anchor of watch.anchors) {
      const peers = byAnchor.get(anchor);
      if (peers?.delete(watch) && peers.size === 0) byAnchor.delete(anchor);
    }
  }

  function wakeAll(): void {
    const all = overflow ? [overflow, ...byId.values()] : [...byId.values()];
    byId.clear();
    byAnchor.clear();
    overflow = undefined;
    idleTests = 0;
    all.forEach(end);
  }

  return {
    wakeAll,
    of(id, pattern) {
      const known = byId.get(id);
      if (known) return known;
      if (byId.size >= MOST_WATCHES) return (overflow ??= { trigger: createTrigger(), isCurrent: true });
      const watch = { id, pattern, anchors: anchorsOf(pattern), trigger: createTrigger(), isCurrent: true };
      byId.set(id, watch);
      for (const anchor of watch.anchors)
        byAnchor.set(anchor, (byAnchor.get(anchor) ?? new Set()).add(watch));
      return watch;
    },
    changed(before, after) {
      if (byId.size === 0) return;
      if (overflow || idleTests > MOST_IDLE_TESTS) return wakeAll();
      for (const watch of concerned([before, after])) {
        const [was, is] = [before, after].map(document => (document ? scoreOf(watch.pattern, document) : 0));
        if (was === is) {
          idleTests++;
        } else {
          forget(watch);
          end(watch);
        }
      }
    },
  };
}

function end(watch: Watch): void {
  watch.isCurrent = false;
  watch.trigger.notify();
}
