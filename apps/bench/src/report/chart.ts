import type { Measure } from '../suite.ts';
import { formatRatio } from './figures.ts';
import type { Rival } from './rivals.ts';

export interface Bar {
  measure: Measure;
  rival: Rival;
}

const WIDTH = 900;
const ROW = 26;
const TOP = 64;
const PLOT = { left: 330, right: 660 };

const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  .paper { fill: #fff } .grid { stroke: #d1d9e0 } .quiet { fill: #59636e }
  .win { fill: #0969da } .loss { fill: #bc4c00 }
  @media (prefers-color-scheme: dark) {
    text { fill: #f0f6fc }
    .paper { fill: #0d1117 } .grid { stroke: #3d444d } .quiet { fill: #9198a1 }
    .win { fill: #4493f8 } .loss { fill: #db6d28 }
  }`;

const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** An SVG of Rowdex's ratio to its rival in each measure. The scale is logarithmic, so a loss shows like a win. */
export function chartOf(bars: readonly Bar[]): string {
  const powers = bars.map(({ rival }) => Math.log10(rival.ratio));
  const least = Math.floor(Math.min(0, ...powers));
  const most = Math.ceil(Math.max(1, ...powers));
  const x = (power: number) =>
    Math.round(PLOT.left + ((power - least) / (most - least)) * (PLOT.right - PLOT.left));
  const bottom = TOP + bars.length * ROW;
  const title = 'Rowdex beside the best peer, or beside a bare baseline (logarithmic scale)';

  const grid = Array.from({ length: most - least + 1 }, (_, step) => least + step).flatMap(power => [
    `<path class="grid" d="M${x(power)} ${TOP - 4}V${bottom}"/>`,
    `<text class="quiet" x="${x(power)}" y="${TOP - 10}" text-anchor="middle">${10 ** power}×</text>`,
  ]);
  const rows = bars.flatMap(({ measure, rival }, index) => {
    const y = TOP + index * ROW;
    const [from, to] = [x(0), x(powers[index]!)];
    const words = `${formatRatio(rival.ratio, measure.unit)} than ${rival.name}`;
    return [
      `<text x="${PLOT.left - 12}" y="${y + 16}" text-anchor="end">${escape(measure.title)}</text>`,
      `<rect class="${rival.ratio >= 1 ? 'win' : 'loss'}" x="${Math.min(from, to)}" y="${y + 4}" width="${Math.max(1, Math.abs(to - from))}" height="16"/>`,
      `<text x="${PLOT.right + 12}" y="${y + 16}">${escape(words)}</text>`,
    ];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 16}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}\n</style>`,
    '<rect class="paper" width="100%" height="100%"/>',
    `<text x="${WIDTH / 2}" y="26" text-anchor="middle">${title}</text>`,
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
