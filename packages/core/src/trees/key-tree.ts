import { Topics } from '../reactive/topics.ts';
import { reader } from '../reactive/tracking.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { type CompareAt, type Entry, BTree } from './b-tree.ts';
import { backlogged, FEW_ENTRIES, type Lagging } from './backlog.ts';
import { type Column, entryOf, entryOrder, type Ordering, tuplesOf } from './columns.ts';
import { type Cut, type Detail } from './intervals.ts';
import { type Cells, cellsOf, sortedPositions } from './sort.ts';
import { createSpanReaders, type SpanReaders } from './span-readers.ts';

/** The entries that are not among the others. */
export function without(entries: readonly Entry[], others: readonly Entry[]): readonly Entry[] {
  if (equal(entries, others)) return [];
  const ids = new Set(others.map(valueId));
  return entries.filter(entry => !ids.has(valueId(entry)));
}

/**
 * Row keys in the order of some columns, and the watchers of parts of that order. Every lookup index is one.
 * It holds no rows, so an edit of other fields leaves it alone. Each write is all or nothing.
 */
export class KeyTree implements Ordering, Lagging {
  readonly columns: readonly Column[];
  readonly keyDesc: boolean;
  readonly compareAt: CompareAt;
  /** Whether a row can have several entries, or none. */
  readonly isMulti: boolean;
  /** Woken when a value gains its first row or loses its last, and when one that several rows share gains or loses one. */
  private buckets: Topics<'values' | 'clashes'> | undefined;
  /** Kept alive for as long as this tree is read. */
  readonly owner: unknown;
  private readers: SpanReaders | undefined;
  readonly isCollated: boolean;
  private settled: BTree;
  /** Batches that came while nobody was reading. One large merge costs much less than many small ones. */
  private readonly waiting: Cells[] = [];
  /** Once their merge has begun, the positions of the entries that are left, in sorted order. */
  private unmerged: Int32Array | undefined;
  lag = 0;

  constructor(ordering: Ordering, owner?: unknown) {
    this.columns = ordering.columns;
    this.keyDesc = ordering.keyDesc;
    this.owner = owner;
    this.compareAt = entryOrder(ordering);
    this.settled = new BTree(this.columns.length + 1, this.compareAt);
    this.isCollated = this.columns.some(column => column.collation);
    this.isMulti = this.columns.some(column => column.each);
  }

  get btree(): BTree {
    if (this.lag > 0) this.settle();
    return this.settled;
  }

  rank(cut: Cut): number {
    return this.btree.rank(cut.values, cut.after);
  }

  /** For each stretch of entries that share their first `width` values: its first entry and its size. O(log n) each. */
  stretches(width = this.columns.length, start = 0, end = this.btree.size): [first: Entry, size: number][] {
    const found: [Entry, number][] = [];
    for (let rank = start; rank < end;) {
      const entry = this.btree.at(rank);
      // At least one, also under a comparator that contradicts itself.
      const size = Math.max(Math.min(this.btree.rank(entry.slice(0, width), true), end) - rank, 1);
      found.push([entry, size]);
      rank += size;
    }
    return found;
  }

  entries(row: object, key: Key): Entry[] {
    if (!this.isMulti) return [entryOf(this.columns, row, key)];
    return tuplesOf(this.columns, row)
      .map(tuple => [...tuple, key])
      .sort((a, b) => this.compareAt(a, b, 0))
      .filter((entry, i, all) => i === 0 || this.compareAt(entry, all[i - 1]!, 0) !== 0);
  }

  /** Has the present reader, if any, depend on the entries between two cuts. */
  watch(low: Cut, high: Cut, detail: Detail): void {
    if (reader) (this.readers ??= createSpanReaders(this)).track(low, high, detail);
  }

  watchBuckets(what: 'values' | 'clashes'): void {
    if (reader) (this.buckets ??= new Topics(this)).track(what);
  }

  add(row: object, key: Key): void {
    this.replace([], this.entries(row, key));
  }

  remove(row: object, key: Key): void {
    this.replace(this.entries(row, key), []);
  }

  update(before: object, after: object, key: Key): void {
    const old = this.entries(before, key);
    const next = this.entries(after, key);
    if (this.isMulti) this.replace(without(old, next), without(next, old));
    else if (!equal(old, next)) return this.replace(old, next);
    for (const entry of next) this.readers?.wake(entry, true, entry, true);
  }

  addMany(rows: readonly object[], keys: readonly Key[]): void {
    // Merging visits every leaf, which pays once the batch is about as large as their number.
    const isSmall = rows.length < 16 || rows.length < Math.min(this.settled.size / 64, 1000);
    if ((isSmall && this.lag === 0) || this.isMulti)
      return this.replace(
        [],
        rows.flatMap((row, i) => this.entries(row, keys[i]!)),
      );
    const cells = cellsOf(this.columns, rows, keys);
    if (this.unmerged) this.settle();
    this.waiting.push(cells);
    this.lag += rows.length;
    if (backlogged && !backlogged.has(this)) backlogged.set(this, FEW_ENTRIES);
    // A user's comparator may throw, and has to do so now.
    if ((!backlogged && this.lag >= FEW_ENTRIES) || this.isCollated) this.settle();
    this.buckets?.wake('values');
    this.buckets?.wake('clashes');
    const { readers } = this;
    if (!readers || readers.isEmpty()) return;
    const entry: unknown[] = [];
    for (let row = 0; row < rows.length; row++) {
      for (let i = 0; i < cells.length; i++) entry[i] = cells[i]![row];
      readers.wake(entry, true);
    }
  }

  settle(most = this.lag): void {
    const { unmerged } = this;
    const [first, ...rest] = this.waiting.splice(0);
    if (!first) return;
    const cells = unmerged ? first : first.map((column, i) => column.concat(...rest.map(batch => batch[i])));
    // A batch on which a comparator throws is dropped.
    this.unmerged = undefined;
    this.lag = 0;
    const positions = unmerged ?? sortedPositions(this, cells);
    if (most > 0) this.settled.merge(cells, positions.subarray(0, most));
    if (most >= positions.length) return;
    this.waiting.push(cells);
    this.unmerged = positions.subarray(most);
    this.lag = this.unmerged.length;
  }

  private replace(old: readonly Entry[], next: readonly Entry[]): void {
    let from = 0;
    let to = 0;
    let inserted = 0;
    for (const entry of old) {
      this.wakeBucket(entry);
      from = this.btree.remove(entry);
      if (Number.isNaN(from)) this.rebuildWithout(entry.at(-1));
    }
    try {
      for (; inserted < next.length; inserted++) {
        to = this.btree.insert(next[inserted]!);
        this.wakeBucket(next[inserted]!);
      }
    } catch (error) {
      // A user's comparator refused a new value.
      this.replace(next.slice(0, inserted), old);
      throw error;
    }
    const { readers } = this;
    if (!readers) return;
    const keptPlace = old.length === 1 && next.length === 1 && from === to;
    for (const entry of old) readers.wake(entry, false, next[0], keptPlace);
    for (const entry of next) readers.wake(entry, true, old[0], keptPlace);
  }

  /** For when values are not what they were on insertion: a Date was mutated, or a selector is impure. */
  private rebuildWithout(key: unknown): void {
    const old = this.btree;
    let isFound = false;
    this.settled = new BTree(old.width, this.compareAt);
    for (let rank = 0; rank < old.size; rank++) {
      const entry = old.at(rank);
      if (!isFound && equal(entry.at(-1), key)) isFound = true;
      else this.settled.insert(entry);
    }
  }

  /** Called while the entry is in the tree. */
  private wakeBucket(entry: Entry): void {
    if (!this.buckets?.rings.size) return;
    const values = entry.slice(0, -1);
    const rows = this.btree.rank(values, true) - this.btree.rank(values, false);
    if (rows > 1) this.buckets.wake('clashes');
    // Under a collation, equal values may differ in spelling, and any of them may be the one that is listed.
    if (rows === 1 || this.isCollated) this.buckets.wake('values');
  }
}
