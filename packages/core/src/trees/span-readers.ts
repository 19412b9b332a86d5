import { Topics } from '../reactive/topics.ts';
import { reader, wakeEdge } from '../reactive/tracking.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import type { CompareAt, Entry } from './b-tree.ts';
import { COUNT, type Cut, type Detail, Intervals, isBefore, ORDER, ROWS } from './intervals.ts';

const DETAILS = 3;

/** Who has read which stretch of one tree. Those of one value are found by hashing; only ranges need a search. */
export class SpanReaders {
  private readonly compareAt: CompareAt;
  private readonly isCollated: boolean;
  private readonly owner: unknown;
  private readonly ranges: Intervals;
  /** By the number of leading values that are fixed, then by detail. */
  private readonly exact: (Topics | undefined)[] = [];

  constructor(compareAt: CompareAt, isCollated: boolean, owner: unknown) {
    this.compareAt = compareAt;
    this.isCollated = isCollated;
    this.owner = owner;
    this.ranges = new Intervals(compareAt);
  }

  get isEmpty(): boolean {
    return this.ranges.isEmpty && !this.exact.some(topics => topics?.rings.size);
  }

  /** Has the present reader, which there must be, depend on the entries between two cuts. */
  track(low: Cut, high: Cut, detail: Detail): void {
    const { values } = low;
    // Under a collation, values that differ can sort as equal.
    if (values === high.values && high.after && !low.after && !this.isCollated) {
      const topics = (this.exact[values.length * DETAILS + detail] ??= new Topics(this.owner));
      return topics.track(idOf(values, values.length));
    }
    const drop = (): void => this.ranges.delete(node);
    const interval = { low, high, detail, reader: reader!, run: 0, sibling: undefined, drop };
    const node = this.ranges.add(interval);
    reader!.take(interval);
  }

  /**
   * Tells of an entry that has come (`inside`) or gone. `others` are its row's entries on the other side of the
   * change: a stretch that holds one of them keeps its count, and where the row `keptPlace`, its order.
   */
  wake(entry: Entry, inside: boolean, others: readonly Entry[], keptPlace: boolean): void {
    const { compareAt, exact } = this;
    const notice = { key: entry.at(-1) as Key, inside };
    const least = (stays: boolean): Detail => (!stays ? COUNT : keptPlace ? ROWS : ORDER);
    for (let slot = 0; slot < exact.length; slot++) {
      const topics = exact[slot];
      if (!topics) continue;
      const fixed = Math.floor(slot / DETAILS);
      const id = idOf(entry, fixed);
      if (topics.has(id) && slot % DETAILS >= least(others.some(other => idOf(other, fixed) === id)))
        topics.wake(id, notice);
    }
    this.ranges.around(entry, interval => {
      const { low, high, detail } = interval;
      const holds = (other: Entry): boolean =>
        isBefore(compareAt, low, other) && !isBefore(compareAt, high, other);
      if (detail === ROWS || detail >= least(others.some(holds))) wakeEdge(interval, notice);
    });
  }
}

function idOf(values: Entry, fixed: number): unknown {
  return fixed && valueId(fixed === 1 ? values[0] : values.slice(0, fixed));
}
