import { isIdentifier, isSourceFile, SyntaxKind, type Node } from 'typescript/ast';
import { API, ModuleKind, SymbolFlags, type Checker, type Symbol as Name } from 'typescript/sync';

export interface Declared {
  name: string;
  /** Its declarations, without comments. */
  text: string;
  documented: boolean;
  usesAny: boolean;
}

export interface PublicApi {
  exported: Declared[];
  /** What the exports mention and no entry exports. Users cannot name these, but still depend on their shape. */
  implied: Declared[];
}

function nodesIn(node: Node): Node[] {
  return [node, ...[...node.childrenIter()].flatMap(nodesIn)];
}

/** The top-level statements that declare a name. A member, a parameter or another package's name has none. */
function statementsOf(name: Name): Node[] {
  return name.declarations.flatMap(handle => {
    if (String(handle.path).includes('/node_modules/')) return [];
    const node = handle.resolve()!;
    const statement = node.kind === SyntaxKind.VariableDeclaration ? node.parent.parent : node;
    return !isSourceFile(statement) && isSourceFile(statement.parent) ? statement : [];
  });
}

function textOf(statement: Node): string {
  return statement
    .getText()
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ *\/\*\*[^]*?\*\/\n/gm, '')
    .replace(/^ *(#private;|private (?!constructor).*)\n/gm, '');
}

function describe(name: string, target: Name, checker: Checker): Declared {
  const statements = statementsOf(target);
  const text = statements.map(textOf).join('\n');
  return {
    name,
    text: name === target.name ? text : `${text}\nexport { ${target.name} as ${name} };`,
    documented: checker.getDocumentationCommentOfSymbol(target).trim() !== '',
    usesAny: statements.flatMap(nodesIn).some(node => node.kind === SyntaxKind.AnyKeyword),
  };
}

/** Reads the API of each of these declaration files. */
export function readPublicApis(files: readonly string[]): PublicApi[] {
  const compiler = new API();
  try {
    const program = compiler.createProgram(files, { module: ModuleKind.NodeNext, types: [] });
    const { checker } = program.getProject();
    const resolve = (name: Name) => (name.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name);
    const exportsByFile = files.map(file => {
      const module = program.getSourceFile(file);
      if (!module) throw new Error(`${file} is missing. Run "npm run build" first.`);
      return checker.getExportsOfModule(checker.getSymbolAtLocation(module)!);
    });
    const everyExport = new Set(exportsByFile.flat().map(resolve));
    const inOrder = (list: Declared[]) => list.sort((a, b) => a.name.localeCompare(b.name, 'en'));

    return exportsByFile.map(exports => {
      const reached = new Set(exports.map(resolve));
      // A set's iterator also visits what is added on the way.
      for (const name of reached) {
        const mentions = checker.getSymbolAtLocation(
          statementsOf(name).flatMap(nodesIn).filter(isIdentifier),
        );
        for (const each of mentions.filter(mention => mention !== undefined).map(resolve)) {
          if (!everyExport.has(each) && statementsOf(each).length > 0) reached.add(each);
        }
      }
      const implied = [...reached].filter(name => !everyExport.has(name));
      return {
        exported: inOrder(exports.map(name => describe(name.name, resolve(name), checker))),
        implied: inOrder(implied.map(name => describe(name.name, name, checker))),
      };
    });
  } finally {
    compiler.close();
  }
}
