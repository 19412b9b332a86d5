import { equal } from '../values/equal.ts';
import { isPlainObject } from '../values/kinds.ts';
import { partAt, type Segment, withPart } from '../values/patch.ts';
import { type Issue, type Judge, pathOf, type Verdict } from './schema.ts';

/** The values to try in place of one that the schema refuses, best first. */
export type StandIns = (value: unknown, issue: Issue) => unknown[];

export interface Trial {
  /** The row as the schema was last given it. */
  readonly input: unknown;
  readonly verdict: Verdict;
  /** The places that it refused at first. */
  readonly refused: readonly Segment[][];
}

/** Replaces what the schema refuses, to learn what it makes of the rest. A value that nothing can replace stays. */
export function withStandIns(run: Judge, row: unknown, standIns: StandIns): Trial {
  const untried = new Map<string, unknown[]>();
  const refused: Segment[][] = [];
  for (let input = row; ;) {
    const verdict = run(input);
    const judged = input;
    const round = new Set<string>();
    for (const issue of verdict.issues ?? []) {
      for (const path of issue.keys?.map(key => [...pathOf(issue), key]) ?? [pathOf(issue)]) {
        const id = path.map(String).join('\0');
        const parent = partAt(input, path.slice(0, -1));
        const isPlace = Array.isArray(parent)
          ? id && Number(path.at(-1)) < parent.length
          : isPlainObject(parent);
        if (!id || !isPlace || round.has(id)) continue;
        round.add(id);
        const value = partAt(row, path);
        if (!untried.has(id)) refused.push(path);
        const left = untried.get(id) ?? [value, ...standIns(value, issue).reverse()];
        untried.set(id, left);
        if (left.length > 0) input = withPart(input, path, left.pop());
      }
    }
    if (input === judged) return { input, verdict, refused };
  }
}

/** The texts that a schema may have parsed this value from, if it is the result of a transform. */
export function asText(value: unknown): string[] {
  if ((value ?? null) === null || typeof value === 'string') return [];
  try {
    const time = (value as Date).toJSON?.();
    return time ? [time, time.slice(0, 10)] : [isPlainObject(value) ? JSON.stringify(value) : String(value)];
  } catch {
    return [];
  }
}

/** Judges a row in which values may be the schema's own output already. */
export function judgeOutput(run: Judge, row: unknown): Verdict {
  const { verdict, refused } = withStandIns(run, row, asText);
  const comesBack = (path: Segment[]): boolean => equal(partAt(row, path), partAt(verdict.value, path));
  return !verdict.issues && refused.every(comesBack) ? verdict : run(row);
}
