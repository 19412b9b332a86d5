import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readPublicApis, type Declared, type PublicApi } from './public-api.ts';
import { entries, scratchFolder } from './workspace.ts';

const scratch = scratchFolder();
const apis = readPublicApis(entries.map(entry => entry.types));
const names = (list: Declared[]) => list.map(each => each.name);

function snapshotOf(specifier: string, { exported, implied }: PublicApi): string {
  const parts = [
    `// The public API of ${specifier}. After a deliberate change, run: npm run update-api`,
    ...exported.map(each => each.text),
    ...(implied.length > 0 ? ['// Not exported, but part of the types above.'] : []),
    ...implied.map(each => each.text),
  ];
  return `${parts.join('\n\n')}\n`;
}

describe.each(entries.map((entry, index) => [entry.specifier, entry.folder, apis[index]!] as const))(
  '%s',
  (specifier, folder, api) => {
    test('matches its snapshot', async () => {
      await expect(snapshotOf(specifier, api)).toMatchFileSnapshot(`api/${folder}.txt`);
    });

    test('has a doc comment on every export', () => {
      expect(names(api.exported.filter(each => !each.documented))).toEqual([]);
    });

    test('has no `any` in its types', () => {
      expect(names([...api.exported, ...api.implied].filter(each => each.usesAny))).toEqual([]);
    });
  },
);

test('the reader follows re-exports and unexported types, and tells `any` the type from the word', () => {
  writeFileSync(join(scratch, 'index.d.ts'), `export { open, size } from './open.js';`);
  writeFileSync(
    join(scratch, 'open.d.ts'),
    `export interface Options { extra: any }
     export interface Unused {}
     /** Takes any options. */
     export declare function open(options: Options, any: 'any'): void;
     export declare const size: number;`,
  );
  expect(readPublicApis([join(scratch, 'index.d.ts')])).toEqual([
    {
      exported: [
        {
          name: 'open',
          text: `function open(options: Options, any: 'any'): void;`,
          documented: true,
          usesAny: false,
        },
        { name: 'size', text: 'const size: number;', documented: false, usesAny: false },
      ],
      implied: [
        { name: 'Options', text: 'interface Options { extra: any }', documented: false, usesAny: true },
      ],
    },
  ]);
});
