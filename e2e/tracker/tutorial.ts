import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/run.js';

/** A project's text, by path. */
export type Files = Record<string, string>;

/** The files of Vite's template that the tutorial replaces. */
const TEMPLATE: Files = { 'index.html': '', 'tsconfig.json': '' };
const BLOCK = /^(?:(Create|Replace|Change) `(.+)`:\n\n)?```(\w*)\n([^]*?)^```$/gm;

/** Applies a diff as a reader would, for whom each part must fit one place only. */
function change(path: string, text: string, diff: string): string {
  return diff.split(/^@@\n/m).reduce((text, part) => {
    const lines = part.split('\n').slice(0, -1);
    const without = (mark: string) =>
      `\n${lines.flatMap(line => (line.startsWith(mark) ? [] : `${line.slice(1)}\n`)).join('')}`;
    const pieces = `\n${text}`.split(without('+'));
    if (pieces.length !== 2) throw new Error(`This fits ${pieces.length - 1} places in ${path}:\n${part}`);
    return pieces.join(without('-')).slice(1);
  }, text);
}

/** The project after a reader has followed a page. */
export function follow(markdown: string, before: Files): Files {
  const files = { ...before };
  for (const [, verb, path = '', language, code = ''] of markdown.matchAll(BLOCK)) {
    if (language === 'sh') continue;
    if (!verb) throw new Error(`This block names no file:\n${code}`);
    if (path in files === (verb === 'Create')) throw new Error(`"${verb}" is the wrong word for ${path}.`);
    files[path] = verb === 'Change' ? change(path, files[path]!, code) : code;
  }
  return files;
}

/** The steps in the order of the tutorial's table, each with the project and the packages that it ends in. */
export function readSteps(): { page: string; files: Files; packages: string[] }[] {
  const read = (page: string) => readFileSync(join(root, 'docs', page), 'utf8');
  let files = TEMPLATE;
  let packages = ['vite'];
  return read('tutorial.md')
    .match(/tutorial\/[\w-]+\.md/g)!
    .map(page => {
      const words =
        read(page)
          .match(/(?<=^npm install ).*/gm)
          ?.join(' ')
          .split(' ') ?? [];
      const names = words.filter(word => !word.startsWith('-'));
      packages = [
        ...packages,
        ...names.map(name => name.replace(/.*rowdex.*/, 'rowdex').replace(/@\d+$/, '')),
      ];
      files = follow(read(page), files);
      return { page, files, packages };
    });
}
