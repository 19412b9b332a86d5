import { parseArgs } from 'node:util';
import { ALL_CITIES } from '../city.ts';
import type { Suite } from '../suite.ts';

const FLAGS = `Usage: npm run bench -- [options]

  --suite a,b       only these suites
  --contender a,b   only the contenders whose names start like this
  --measure a,b     only these measures
  --rows n          the size of the data set (${ALL_CITIES})
  --rounds n        how often each contender takes its turn; slow ones sit some out (5)
  --profile         take a CPU profile of one measure for one contender
  --save file       keep this run's samples as JSON
  --beside file     fill in what this run leaves out from samples kept earlier
  --write           update the tables and the chart of docs/performance.md
`;

export function usage(suites: readonly Suite[]): string {
  const lines = suites.map(
    ({ name, contenders, measures }) =>
      `${name}\n  contenders: ${contenders.join('; ')}\n  measures: ${measures.map(each => each.name).join(', ')}`,
  );
  return [FLAGS, ...lines].join('\n');
}

export interface Options {
  /** What to run, each suite narrowed to the contenders and measures asked for. */
  selected: Suite[];
  rows: number;
  rounds: number;
  help?: boolean;
  profile?: boolean;
  write?: boolean;
  save?: string;
  beside?: string;
}

function wholeNumber(flag: string, text: string, least: number): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= least) return value;
  throw new Error(`--${flag} takes a whole number of at least ${least}, not "${text}".`);
}

/** A test for names. A word that matches none of `known` is a typo, and must not shrink the run in silence. */
function filter(
  flag: string,
  list: string | undefined,
  known: string[],
  matches = (name: string, word: string) => name === word,
): (name: string) => boolean {
  const words = list?.split(',');
  const stray = words?.find(word => !known.some(name => matches(name, word)));
  if (stray !== undefined) throw new Error(`No ${flag} is called "${stray}". See --help for the names.`);
  return name => words?.some(word => matches(name, word)) ?? true;
}

export function parseOptions(args: string[], suites: readonly Suite[]): Options {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { suite, contender, measure, rows, rounds, ...rest } = parseArgs({
    args,
    options: {
      suite: text,
      contender: text,
      measure: text,
      rows: text,
      rounds: text,
      save: text,
      beside: text,
      profile: flag,
      write: flag,
      help: flag,
    },
  }).values;

  const bare = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, '');
  const names = (list: readonly { name: string }[]) => list.map(each => each.name);
  const hasSuite = filter('suite', suite, names(suites));
  const hasMeasure = filter('measure', measure, names(suites.flatMap(each => each.measures)));
  const contenders = suites.flatMap(each => each.contenders);
  const hasContender = filter('contender', contender, contenders, (name, word) =>
    bare(name).startsWith(bare(word)),
  );
  const selected = suites
    .filter(each => hasSuite(each.name))
    .map(each => ({
      ...each,
      contenders: each.contenders.filter(hasContender),
      measures: each.measures.filter(({ name }) => hasMeasure(name)),
    }))
    .filter(each => each.contenders.length > 0 && each.measures.length > 0);

  const figures = selected.reduce((sum, each) => sum + each.contenders.length * each.measures.length, 0);
  if (figures === 0) throw new Error('No suite has those contenders and measures. See --help.');
  if (rest.profile && figures > 1) throw new Error('--profile needs one --suite, --contender and --measure.');
  if (rest.write && (contender || measure || rows || rest.beside || rest.profile)) {
    throw new Error('--write publishes whole tables from one run, so it can be narrowed by --suite alone.');
  }
  return {
    ...rest,
    selected,
    rows: rows ? wholeNumber('rows', rows, 1000) : ALL_CITIES,
    rounds: rounds ? wholeNumber('rounds', rounds, 1) : 5,
  };
}
