import { Topics } from '../reactive/topics.ts';
import { reader, wakeEdge } from '../reactive/tracking.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import type { CompareAt, Entry } from './b-tree.ts';
import {
  around,
  COUNT,
  type Cut,
  type Detail,
  type Interval,
  type Intervals,
  isBetween,
  ORDER,
  ROWS,
  toggled,
} from './intervals.ts';

const DETAILS = 3;

/** Who has read which stretch of one tree. Those of one value are found by hashing; only ranges need a search. */
export interface SpanReaders {
  isEmpty(): boolean;
  /** Has the present reader, which there must be, depend on the entries between two cuts. */
  track(low: Cut, high: Cut, detail: Detail): void;
  /**
   * Tells of an entry that has come (`inside`) or gone. `other` is an entry of its row on the other side of the
   * change: a stretch that holds it too keeps its count, and where the row `keptPlace`, its order.
   */
  wake(entry: Entry, inside: boolean, other?: Entry, keptPlace?: boolean): void;
}

/** The tree is kept alive for as long as anything is read. */
export function createSpanReaders(tree: { compareAt: CompareAt; isCollated: boolean }): SpanReaders {
  const { compareAt } = tree;
  /** By the number of leading values that are fixed, then by detail. It has holes. */
  const exact: Topics[] = [];
  let ranges: Intervals;
  let serial = 0;
  return {
    isEmpty: () => !ranges && !exact.some(topics => topics.rings.size),

    track(low, high, detail) {
      const { values } = low;
      // Under a collation, values that differ can sort as equal.
      if (values === high.values && high.after && !low.after && !tree.isCollated)
        return (exact[values.length * DETAILS + detail] ??= new Topics(tree)).track(
          idOf(values, values.length),
        );
      const interval: Interval = {
        low,
        high,
        detail,
        serial: serial++,
        priority: Math.random(),
        reach: high,
        left: undefined,
        right: undefined,
        reader: reader!,
        run: 0,
        nextEdge: undefined,
        drop: () => void (ranges = toggled(compareAt, ranges, interval)),
      };
      ranges = toggled(compareAt, ranges, interval);
      reader!.take(interval);
    },

    wake(entry, inside, other, keptPlace) {
      const notice = { key: entry.at(-1) as Key, inside };
      const least = (stays?: boolean): Detail => (!stays ? COUNT : keptPlace ? ROWS : ORDER);
      exact.forEach((topics, slot) => {
        const fixed = Math.floor(slot / DETAILS);
        const id = idOf(entry, fixed);
        if (topics.has(id) && slot % DETAILS >= least(other && idOf(other, fixed) === id))
          topics.wake(id, notice);
      });
      around(compareAt, ranges, entry, interval => {
        const { detail } = interval;
        if (detail === ROWS || detail >= least(other && isBetween(compareAt, interval, other)))
          wakeEdge(interval, notice);
      });
    },
  };
}

function idOf(values: Entry, fixed: number): unknown {
  return fixed && valueId(fixed === 1 ? values[0] : values.slice(0, fixed));
}
