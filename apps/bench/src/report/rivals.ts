import type { Measure, Medians, Suite, Target, Verdict } from '../suite.ts';
import { formatFigure, formatRatio, threeDigits } from './figures.ts';

/** These do only the core of the work, with no index and no query. They show the least that it can cost. */
const FLOORS = ['Map', 'idb', 'Solid store'];

export interface Rival {
  name: string;
  /** The rival's figure over Rowdex's: above 1, Rowdex wins. */
  ratio: number;
}

/** The contender that the target names, or else the best peer. */
export function rivalOf({ name, target }: Measure, medians: Medians, suite: Suite): Rival | undefined {
  const own = medians(name, 'Rowdex');
  const peers = suite.contenders.filter(each => each !== 'Rowdex' && !FLOORS.includes(each));
  const rivals = (target?.against ? [target.against] : peers).flatMap(rival => {
    const figure = medians(name, rival);
    // A count of zero has no ratio.
    return !own || !figure ? [] : [{ name: rival, ratio: figure / own }];
  });
  return rivals.sort((a, b) => a.ratio - b.ratio)[0];
}

function judge(bound: Target['aim'], unit: string, own?: number, ratio?: number): string {
  if (!bound) return '';
  const outcome = (holds: boolean | undefined) => (holds === undefined ? '' : holds ? ': holds' : ': MISSED');
  if ('atMost' in bound) {
    return formatFigure(bound.atMost, unit) + outcome(own === undefined ? undefined : own <= bound.atMost);
  }
  const words =
    bound.ratio > 1
      ? `${bound.ratio}×`
      : bound.ratio < 1
        ? `within ${threeDigits(1 / bound.ratio)}×`
        : 'equal';
  return words + outcome(ratio === undefined ? undefined : ratio >= bound.ratio);
}

/** Sets the contender called Rowdex against its rival and its target. For figures where less is better. */
export const againstRivals: Verdict = {
  heads: ['Rowdex is'],
  goals: ['Reach', 'Aim'],
  cells(measure, medians, suite) {
    const { name, unit, target } = measure;
    const rival = rivalOf(measure, medians, suite);
    return [
      rival ? `${formatRatio(rival.ratio, unit)} than ${rival.name}` : '',
      ...[target?.reach, target?.aim].map(bound => judge(bound, unit, medians(name, 'Rowdex'), rival?.ratio)),
    ];
  },
};
