import type { Tree } from '@angular-devkit/schematics';
import { decodeFile } from 'ngx-mock-api/internal';
import { posix } from 'node:path';
import ts from 'typescript';

/** How many constants and imports are followed, which may lead in a circle. */
export const MOST_HOPS = 20;

/** `undefined` for a file that is missing, or that would not be the same once it is written back. */
export function readSource(tree: Tree, path: string): ts.SourceFile | undefined {
  const bytes = tree.exists(path) ? tree.read(path) : null;
  const text = bytes?.toString() ?? '';
  if (!bytes?.equals(Buffer.from(text)) || text.includes('\0')) return undefined;
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** A file of the app. An import from a package is not followed. */
export function importedSource(tree: Tree, specifier: ts.Node | undefined): ts.SourceFile | undefined {
  if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
  const importer = specifier.getSourceFile().fileName;
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    fileExists: (path) => !path.includes('/node_modules/') && tree.exists(path),
    readFile: (path) => {
      const bytes = tree.read(path);
      return bytes ? decodeFile(bytes, { isWhole: false }) : undefined;
    },
    readDirectory: () => [],
  };
  const from = posix.join('/', importer);
  const options = { ...aliasesAround(from, host), moduleResolution: ts.ModuleResolutionKind.Bundler };
  const path = ts.resolveModuleName(specifier.text, from, options, host).resolvedModule?.resolvedFileName;
  return path?.endsWith('.ts') ? readSource(tree, importer.startsWith('/') ? path : path.slice(1)) : undefined;
}

/** The options of the nearest tsconfig, among which are its `paths` and its `baseUrl`. */
function aliasesAround(file: string, host: ts.ParseConfigHost): ts.CompilerOptions {
  const path = ts.findConfigFile(posix.dirname(file), host.fileExists);
  const config: unknown = path && ts.readConfigFile(path, host.readFile).config;
  return path && config ? ts.parseJsonConfigFileContent(config, host, posix.dirname(path)).options : {};
}

export function findAll<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** The name of the function that a call calls, by which it was imported. */
export function calleeOf({ expression }: ts.CallExpression): string | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text;
  if (!ts.isIdentifier(expression)) return undefined;
  const imported = findAll(expression.getSourceFile(), ts.isImportSpecifier).find(
    ({ name }) => name.text === expression.text,
  );
  return imported?.propertyName?.text ?? expression.text;
}

/** What an expression stands for: past casts, constants and imports, as far as that is certain. */
export function valueOf(tree: Tree, node: ts.Node, depth = 0): ts.Node {
  const isWrapper = ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node);
  const named = ts.isIdentifier(node) ? declared(tree, node.getSourceFile(), node.text) : undefined;
  const inner = isWrapper ? node.expression : named;
  return inner && depth < MOST_HOPS ? valueOf(tree, inner, depth + 1) : node;
}

/** A name that is declared twice in a file, in whatever scopes, could mean either. */
function declared(tree: Tree, file: ts.SourceFile, name: string): ts.Node | undefined {
  const [declaration, another] = findAll(file, isDeclaration).filter((each) => each.name?.getText() === name);
  if (!declaration || another) return undefined;
  if (ts.isClassDeclaration(declaration)) return declaration;
  if (ts.isVariableDeclaration(declaration)) {
    return ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? declaration.initializer : undefined;
  }
  const source = importedSource(tree, ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier);
  const exportName = ts.isImportSpecifier(declaration) ? (declaration.propertyName?.text ?? name) : 'default';
  return source && exported(tree, source, exportName);
}

function exported(tree: Tree, file: ts.SourceFile, name: string, depth = 0): ts.Node | undefined {
  if (depth > MOST_HOPS) return undefined;
  if (name === 'default') {
    const isDefault = (each: ts.ClassDeclaration): boolean =>
      !!(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Default);
    return (
      file.statements.find(ts.isExportAssignment)?.expression ??
      file.statements.filter(ts.isClassDeclaration).find(isDefault)
    );
  }
  for (const { exportClause, moduleSpecifier } of file.statements.filter(ts.isExportDeclaration)) {
    const listed =
      exportClause && ts.isNamedExports(exportClause)
        ? exportClause.elements.find((each) => each.name.text === name)
        : undefined;
    if (exportClause && !listed) continue;
    const ownName = listed?.propertyName?.text ?? name;
    if (!moduleSpecifier) return declared(tree, file, ownName);
    const source = importedSource(tree, moduleSpecifier);
    const found = source && exported(tree, source, ownName, depth + 1);
    if (found || listed) return found;
  }
  return declared(tree, file, name);
}

function isDeclaration(node: ts.Node): node is ts.NamedDeclaration {
  return [
    ts.isVariableDeclaration,
    ts.isClassDeclaration,
    ts.isFunctionDeclaration,
    ts.isParameter,
    ts.isBindingElement,
    ts.isImportSpecifier,
    ts.isImportClause,
  ].some((test) => test(node));
}

export function importPath(importer: string, imported: string): string {
  const path = pathFrom(importer, imported).replace(/\.ts$/, '');
  return path.startsWith('.') ? path : `./${path}`;
}

/** The way from the folder of a file to something else in the workspace. */
export function pathFrom(file: string, other: string): string {
  return posix.relative(posix.join('/', file, '..'), posix.join('/', other));
}

/** The path with this start and end, and a number between them if it is taken. */
export function freePath(tree: Tree, start: string, end: string): string {
  let path = start + end;
  for (let count = 2; tree.exists(path); count++) path = `${start}-${count}${end}`;
  return path;
}
