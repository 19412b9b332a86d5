import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/run.js';
import { filesIn } from './workspace.ts';

const pages = filesIn('.')
  .map(file => posix.normalize(file))
  .filter(file => file.endsWith('.md') || file === 'llms.txt');
const read = (page: string) => readFileSync(join(root, page), 'utf8');
const withoutBlocks = (markdown: string) => markdown.replace(/^( *)```[^]*?^\1```/gm, '');

/** The targets of a page's relative links and images. */
function linksIn(markdown: string): string[] {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/(?:\]\(|^\[[^\]]+\]: +)([^)\s]+)/gm)]
    .map(match => decodeURI(match[1]!))
    .filter(target => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives a page's headings. */
function anchorsIn(markdown: string): string[] {
  const names = [...withoutBlocks(markdown).matchAll(/^#+ (.*)/gm)].map(match =>
    match[1]!
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, at) => {
    const repeats = names.slice(0, at).filter(other => other === name).length;
    return repeats > 0 ? `${name}-${repeats}` : name;
  });
}

function follow(page: string, link: string): { file: string; anchor: string | undefined } {
  const [path, anchor] = link.split('#');
  return { file: path ? posix.join(posix.dirname(page), path) : page, anchor };
}

function resolves(page: string, link: string): boolean {
  const { file, anchor } = follow(page, link);
  if (!existsSync(join(root, file))) return false;
  return !anchor || !file.endsWith('.md') || anchorsIn(read(file)).includes(anchor);
}

test('every relative link leads to a file, and to a heading in it', () => {
  const links = pages.flatMap(page => linksIn(read(page)).map(link => [page, link] as const));
  expect(links).toContainEqual(['README.md', 'CONTRIBUTING.md']);
  expect(links.filter(([page, link]) => !resolves(page, link))).toEqual([]);
});

test('the index of the manual lists every guide', () => {
  const listed = linksIn(read('docs/README.md')).map(link => follow('docs/README.md', link).file);
  expect(filesIn('docs/guides').filter(page => !listed.includes(page))).toEqual([]);
});

test('links and headings are read as GitHub reads them', () => {
  const markdown = [
    '## 1. `createRows`, [again](a.md#b)',
    '## Errors',
    '```sh\n# No heading, and [no](link)\n```',
    '## Errors',
    '![A chart](c.svg), `list[0](d)`, [the web](https://example.com)',
    '[e]: e.md',
  ].join('\n');
  expect(anchorsIn(markdown)).toEqual(['1-createrows-again', 'errors', 'errors-1']);
  expect(linksIn(markdown)).toEqual(['a.md#b', 'c.svg', 'e.md']);
  expect([resolves('docs/a.md', 'none.md'), resolves('docs/a.md', '../README.md#none')]).toEqual([
    false,
    false,
  ]);
});
