import { type Index, type IndexContext, type Key, type Query, sorted, type SortedIndex } from 'rowdex';
import type { Document } from './document.ts';
import type { Pattern } from './pattern.ts';
import { scoreOf } from './score.ts';

/** Stands in for a row whose score is known. */
class Hit {
  readonly score: number;

  constructor(score: number) {
    this.score = score;
  }
}

/**
 * The matches of one search as a sorted index of their own, best first and then by key. So its query counts and
 * pages in O(log n), and its watchers follow single rows, as with any other index.
 */
export class Ranking<Row extends object, K extends Key> {
  readonly pattern: Pattern;
  readonly query: Query<Row, K>;
  private readonly index: Index<Row | Hit, SortedIndex<Row, number, K>>;

  constructor(context: IndexContext<Row, K>, pattern: Pattern, documentOf: (row: Row, key: Key) => Document) {
    this.pattern = pattern;
    // Queries and watchers hold this selector, and through it the ranking, which nothing else keeps alive.
    const place = (row: Row | Hit): number =>
      row instanceof Hit
        ? -row.score
        : -scoreOf(this.pattern, documentOf(row, this.query.collection.keyOf(row)));
    this.index = sorted<Row, typeof place, K>(place).create(context) as typeof this.index;
    this.query = this.index.handle.range({ lt: 0 });
  }

  /** Takes in documents that have been scored, and match. */
  addMany(matches: readonly Document[]): void {
    this.index.addMany!(
      matches.map(({ score }) => new Hit(score)),
      matches.map(({ key }) => key),
    );
  }

  /** Follows a write. One that leaves the text alone counts too, because a watcher may be showing the row. */
  replace(key: Key, before: Document | undefined, after: Document | undefined): void {
    const was = before ? scoreOf(this.pattern, before) : 0;
    const is = after ? scoreOf(this.pattern, after) : 0;
    if (was > 0 && is > 0) this.index.update!(new Hit(was), new Hit(is), key);
    else if (was > 0) this.index.remove(new Hit(was), key);
    else if (is > 0) this.index.add(new Hit(is), key);
  }
}
