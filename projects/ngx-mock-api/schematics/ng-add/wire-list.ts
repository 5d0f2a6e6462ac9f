import type { Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import ts from 'typescript';
import type { App } from './app';
import type { MockFiles } from './mock-files';
import { type Edit, editForModule, editForStandalone } from './safe-edits';
import { findAll, importPath, valueOf } from './source-files';

/** Spreads the list into the app's root. Where it cannot do so safely, it changes nothing and returns what to do by hand. */
export function wireList(tree: Tree, app: App, files: MockFiles): string[] {
  if (isImported(tree, app, files)) return [];
  const { calls, isModule } = app.bootstrap;
  const edit = calls.length === 1 ? (isModule ? editForModule : editForStandalone)(tree, calls[0]) : undefined;
  const text = edit && applied(edit, files);
  if (!edit || !text) return [byHand(tree, app, files)];
  tree.overwrite(edit.file.fileName, text);
  return [];
}

/** The file's new text, unless that would not parse as well as the old. */
function applied({ file, insertions }: Edit, { list, listName }: MockFiles): string | undefined {
  const isTaken = findAll(file, ts.isIdentifier).some(({ text }) => text === listName);
  const name = isTaken ? `${listName}OfMockApi` : listName;
  const eol = file.text.includes('\r\n') ? '\r\n' : '\n';
  const statement = `import { ${isTaken ? `${listName} as ` : ''}${name} } from '${importPath(file.fileName, list)}';`;
  const lastImport = file.statements.filter(ts.isImportDeclaration).at(-1);
  const endOfImports = lastImport && (ts.getTrailingCommentRanges(file.text, lastImport.end)?.at(-1) ?? lastImport).end;
  const importing = endOfImports
    ? ([endOfImports, eol + statement] as const)
    : ([file.statements[0].getStart(file, true), statement + eol + eol] as const);
  const text = [importing, ...insertions(`...${name}`)]
    .sort(([a], [b]) => a - b)
    .reduceRight((result, [position, added]) => result.slice(0, position) + added + result.slice(position), file.text);
  return syntaxErrorsIn(text) ? undefined : text;
}

function syntaxErrorsIn(text: string): number {
  return ts.transpileModule(text, { reportDiagnostics: true }).diagnostics?.length ?? 0;
}

function byHand(tree: Tree, app: App, { list, listName }: MockFiles): string {
  const { calls, isModule } = app.bootstrap;
  const root = calls[0]?.arguments[isModule ? 0 : 1] ?? calls[0];
  const path = root ? valueOf(tree, root).getSourceFile().fileName : posix.join(app.sourceRoot, 'app', 'app.config.ts');
  const place = isModule ? 'the "imports" of your root NgModule' : 'the "providers" of your application config';
  return [
    `${root ? `Start at ${path}` : 'Found no call that starts the app'}. Add this to ${place}:`,
    `  ...${listName}`,
    `and import it in that file (the path is from ${posix.dirname(path)}):`,
    `  import { ${listName} } from '${importPath(path, list)}';`,
  ].join('\n');
}

function isImported(tree: Tree, app: App, { list, listName }: MockFiles): boolean {
  const statement = new RegExp(
    `^\\s*import\\s*{[^}]*\\b${listName}\\b[^}]*}\\s*from\\s*['"].*${posix.basename(list, '.ts')}['"]`,
    'm',
  );
  let found = false;
  tree.getDir(app.sourceRoot).visit((path, entry) => {
    found ||= /(?<!\.spec)\.ts$/.test(path) && statement.test(entry?.content.toString() ?? '');
  });
  return found;
}
