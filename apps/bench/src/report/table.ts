import type { Medians, Suite } from '../suite.ts';
import { formatFigure } from './figures.ts';

/** A header, then a row for each measure. A contender with no figure at all gets no column. */
export function tableOf(suite: Suite, medians: Medians, withGoals = true): string[][] {
  const contenders = suite.contenders.filter(contender =>
    suite.measures.some(({ name }) => medians(name, contender) !== undefined),
  );
  const rows = suite.measures.map(measure => [
    measure.title,
    ...contenders.map(contender => {
      const figure = medians(measure.name, contender);
      return figure === undefined ? '' : formatFigure(figure, measure.unit);
    }),
    ...(suite.verdict?.cells(measure, medians, suite) ?? []),
  ]);
  const { heads = [], goals = [] } = suite.verdict ?? {};
  const head = ['Work', ...contenders, ...heads, ...(withGoals ? goals : [])];
  return [head, ...rows.map(row => row.slice(0, head.length))];
}

/** Padded, so that it also reads well in a terminal. */
export function markdownTable([head = [], ...rows]: string[][]): string {
  const widths = head.map((title, column) =>
    Math.max(3, title.length, ...rows.map(row => row[column]?.length ?? 0)),
  );
  const line = (cells: string[]) =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  return [head, widths.map(width => '-'.repeat(width)), ...rows].map(line).join('\n');
}
