import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/run.js';

export interface Example {
  /** The page and the line of the opening fence, such as `docs/cache.md:12`. */
  place: string;
  /** From a first line such as `// store.ts`, by which the page's other examples import it. Otherwise from its line. */
  file: string;
  /** Padded with blank lines, so that a line number in an error is that of the page. */
  code: string;
  /** JSX, a `no-run` fence and a `declare` each say that an example needs more than Node. */
  runs: boolean;
}

const FENCE = /^( *)```(tsx?|typescript)\b(.*)\n([^]*?)^\1```/gm;

/** The TypeScript examples of a Markdown page. */
export function examplesIn(page: string, markdown = readFileSync(join(root, page), 'utf8')): Example[] {
  return [...markdown.matchAll(FENCE)].map(({ 2: language, 3: words = '', 4: code = '', index }) => {
    const line = markdown.slice(0, index).split('\n').length;
    return {
      place: `${page}:${line}`,
      file: /^ *\/\/ ([\w.-]+\.tsx?)\n/.exec(code)?.[1] ?? `${line}.${language === 'tsx' ? 'tsx' : 'ts'}`,
      code: '\n'.repeat(line) + code,
      runs: language !== 'tsx' && !words.includes('no-run') && !/^ *declare /m.test(code),
    };
  });
}
