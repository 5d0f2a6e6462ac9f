import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { calleeOf, findAll, importedSource, readSource } from './source-files';

export interface Bootstrap {
  readonly isModule: boolean;
  /** Each call that starts the app. With more than one, which of them runs cannot be told. */
  readonly calls: readonly ts.CallExpression[];
}

/** How the app starts: in its main file, or in a file that this imports for its effect alone. */
export function findBootstrap(tree: Tree, main: string): Bootstrap {
  const file = readSource(tree, main);
  const own = file ? bootstrapCalls(file) : [];
  const calls = own.length || !file ? own : importedForEffect(tree, file).flatMap(bootstrapCalls);
  return { isModule: calls.some((call) => calleeOf(call) === 'bootstrapModule'), calls };
}

function bootstrapCalls(file: ts.SourceFile): ts.CallExpression[] {
  const starters = ['bootstrapApplication', 'bootstrapModule'];
  return findAll(file, ts.isCallExpression).filter((call) => starters.includes(calleeOf(call) ?? ''));
}

function importedForEffect(tree: Tree, file: ts.SourceFile): ts.SourceFile[] {
  const specifiers = [
    ...file.statements
      .filter(ts.isImportDeclaration)
      .flatMap((each) => (each.importClause ? [] : each.moduleSpecifier)),
    ...findAll(file, ts.isCallExpression).flatMap((call) =>
      call.expression.kind === ts.SyntaxKind.ImportKeyword ? call.arguments[0] : [],
    ),
  ];
  return specifiers.flatMap((specifier) => importedSource(tree, specifier) ?? []);
}
