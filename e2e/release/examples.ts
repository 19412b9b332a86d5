export interface Example {
  /** The page and the line of the opening fence, such as `docs/cache.md:12`. */
  place: string;
  extension: 'ts' | 'tsx';
  /** Padded with blank lines, so that a line number in an error is that of the page. */
  code: string;
  /** JSX, a `no-run` fence and a `declare` each say that an example needs more than Node. */
  runs: boolean;
}

const FENCE = /^( *)```(tsx?|typescript)\b(.*)\n([^]*?)^\1```/gm;

/** The TypeScript examples of a Markdown page. */
export function examplesIn(page: string, markdown: string): Example[] {
  return [...markdown.matchAll(FENCE)].map(({ 2: language, 3: words = '', 4: code = '', index }) => {
    const line = markdown.slice(0, index).split('\n').length;
    return {
      place: `${page}:${line}`,
      extension: language === 'tsx' ? 'tsx' : 'ts',
      code: '\n'.repeat(line) + code,
      runs: language !== 'tsx' && !words.includes('no-run') && !/^ *declare /m.test(code),
    };
  });
}
