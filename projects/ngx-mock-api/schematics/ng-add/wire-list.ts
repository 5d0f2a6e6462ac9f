import { callRule, type SchematicContext, type Tree } from '@angular-devkit/schematics';
import { addRootImport, addRootProvider } from '@schematics/angular/utility';
import { posix } from 'node:path';
import type { App } from './app';
import type { MockFiles } from './mock-files';

/** Angular's helpers find the file to change, so the path to import from is known only afterwards. */
const PLACEHOLDER = '__ngx-mock-api-list__';

/** Spreads the list into the app's root. Where it cannot, it changes nothing and returns what to do by hand. */
export async function wireList(tree: Tree, context: SchematicContext, app: App, files: MockFiles): Promise<string[]> {
  if (isImported(tree, app, files)) return [];
  const spread = `...${files.listName}`;
  const draft = await draftWiring(tree, context, app, files.listName).catch(() => undefined);
  const path = draft?.actions.map((action) => action.path).find((each) => draft.read(each)?.includes(PLACEHOLDER));
  const text = path && draft?.read(path)?.toString();

  if (!path || !text || !text.includes(spread)) {
    const place = app.hasAppModule
      ? 'the "imports" of your root NgModule'
      : 'the "providers" of your application config';
    const from = importPath(path ?? posix.join(app.sourceRoot, 'app', 'app.ts'), files.list);
    return [
      `Add this to ${place}:\n  ${spread}\nand import it in that file:\n  import { ${files.listName} } from '${from}';`,
    ];
  }
  const wired = text.replace(PLACEHOLDER, () => importPath(path, files.list));
  tree.overwrite(path, tree.readText(path).includes('\r\n') ? wired.replace(/\r?\n/g, '\r\n') : wired);
  return [];
}

function draftWiring(tree: Tree, context: SchematicContext, app: App, listName: string): Promise<Tree> {
  const add = app.hasAppModule ? addRootImport : addRootProvider;
  const rule = add(app.name, ({ code, external }) => code`...${external(listName, PLACEHOLDER)}`);
  return new Promise((resolve, reject) =>
    callRule(rule, tree.branch(), context).subscribe({ next: resolve, error: reject }),
  );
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

function importPath(importer: string, imported: string): string {
  const path = posix.relative(posix.join('/', importer, '..'), posix.join('/', imported)).replace(/\.ts$/, '');
  return path.startsWith('.') ? path : `./${path}`;
}
