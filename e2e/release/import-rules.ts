import { posix } from 'node:path';
import {
  isExportDeclaration,
  isImportDeclaration,
  isImportTypeNode,
  SyntaxKind,
  type Node,
} from 'typescript/ast';
import type { API } from 'typescript/sync';
import { entries } from './workspace.ts';

/** What the shipped source of each package may import. `type` allows types alone. */
const LAYOUT: Record<string, string[]> = {
  core: ['fractional-indexing'],
  persist: ['rowdex'],
  idb: ['rowdex', 'rowdex/persist'],
  solid: ['rowdex', 'solid-js'],
  search: ['rowdex'],
  cache: ['rowdex', 'type rowdex/persist'],
  redis: ['rowdex', 'rowdex/persist'],
  sync: ['rowdex', 'type rowdex/persist'],
  postgres: ['rowdex', 'type rowdex/sync'],
  react: ['rowdex', 'react'],
  devtools: ['rowdex', 'type rowdex/persist', 'type rowdex/sync'],
  nats: ['rowdex', 'rowdex/persist', '@nats-io/jetstream', '@nats-io/nats-core'],
};

export interface Import {
  /** The importing file, from the root. */
  file: string;
  specifier: string;
  /** The file that a relative import names, from the root. */
  target: string | undefined;
  /** Whether the compiler erases it. `import { type T }` stays, and still loads its module. */
  erased: boolean;
}

function isErased({ parent }: Node): boolean {
  if (isImportDeclaration(parent)) return parent.importClause?.phaseModifier === SyntaxKind.TypeKeyword;
  if (isExportDeclaration(parent)) return parent.isTypeOnly;
  return isImportTypeNode(parent.parent);
}

/** Every import of a file: static, dynamic, in a type, or as a re-export. */
export function importsOf(compiler: API, file: string, text: string): Import[] {
  return compiler.createSourceFile(`/${file}`, text).sourceFile.imports.map(node => {
    const specifier = node.getText().slice(1, -1);
    const target = specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : undefined;
    return { file, specifier, target, erased: isErased(node) };
  });
}

const packageOf = (file: string) => /^packages\/([^/]+)\//.exec(file)?.[1];
const isShipped = (file: string) => /^packages\/[^/]+\/src\//.test(file) && !/\.test\.tsx?$/.test(file);

/** Whether an import goes around a public entry. Tests may share what is in a package's `test/` folder. */
export function reachesInternals({ file, specifier, target }: Import): boolean {
  if (!target) return /^@?rowdex\//.test(specifier) && !entries.some(entry => entry.specifier === specifier);
  if (target.startsWith('dist/')) return true;
  return /^packages\/[^/]+\/src\//.test(target) && packageOf(target) !== packageOf(file);
}

/** Whether shipped code imports what its package may not. */
export function breaksLayout({ file, specifier, target, erased }: Import): boolean {
  if (!isShipped(file)) return false;
  if (target) return !isShipped(target) || packageOf(target) !== packageOf(file);
  const allowed = LAYOUT[packageOf(file)!] ?? [];
  return !allowed.includes(specifier) && !(erased && allowed.includes(`type ${specifier}`));
}

/** The folders of the core, bottom to top. Those of one layer do not know each other. */
const CORE_LAYERS = [
  ['realms.ts'],
  ['errors.ts'],
  ['values'],
  ['reactive'],
  ['trees'],
  ['rows'],
  ['query'],
  ['indexes'],
  ['db'],
  ['derived', 'references', 'history', 'backup'],
  ['inspect'],
  ['index.ts'],
];

/** Whether a file of the core imports, even as a type, from a folder that is not below its own. */
export function breaksLayers({ file, target, erased }: Import): boolean {
  if (!target || !isShipped(file) || packageOf(file) !== 'core') return false;
  const [from, to] = [file, target].map(path => path.replace('packages/core/src/', ''));
  // A collection starts queries, and a query names its collection.
  if (erased && from === 'query/query.ts' && to === 'db/collection.ts') return false;
  const [own, other] = [from, to].map(path => path.split('/')[0]);
  const [high, low] = [own, other].map(folder => CORE_LAYERS.findIndex(layer => layer.includes(folder)));
  return own !== other && !(low >= 0 && low < high);
}

/** The cycles among modules that load each other. Types may refer to each other freely. */
export function cyclesIn(imports: readonly Import[]): string[] {
  const loads = imports.filter(({ target, erased }) => target && !erased);
  const finished = new Set<string>();

  function visit(file: string, path: readonly string[]): string[] {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(' → ')];
    if (finished.has(file)) return [];
    const cycles = loads
      .filter(each => each.file === file)
      .flatMap(each => visit(each.target!, [...path, file]));
    finished.add(file);
    return cycles;
  }
  return loads.flatMap(({ file }) => visit(file, []));
}
