import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import { JSONFile } from '@schematics/angular/utility/json-file';
import { name as packageName, version } from '../../package.json';
import type { App } from './app';

/** `ng add` saves it there itself, but not when the package was installed beforehand. */
export function saveAsDevDependency(tree: Tree, context: SchematicContext): void {
  const manifest = new JSONFile(tree, '/package.json');
  const misplaced = manifest.get(['dependencies', packageName]) as string | undefined;
  if (!manifest.get(['devDependencies', packageName])) {
    manifest.modify(['devDependencies', packageName], misplaced ?? `^${version}`);
  }
  if (misplaced) {
    manifest.remove(['dependencies', packageName]);
    context.addTask(new NodePackageInstallTask());
  }
}

/** Adds `start:mock`, or a name of its own for a second app, and returns the command that serves the mocked app. */
export function addScript(tree: Tree, app: App): string {
  const manifest = new JSONFile(tree, '/package.json');
  // Nx refuses the ng command, and always wants a project's name.
  const serve = tree.exists('/nx.json') ? 'nx serve' : 'ng serve';
  const isNamed = serve === 'nx serve' || !app.isOnlyProject;
  const command = isNamed ? `${serve} ${app.name} -c mock` : `${serve} -c mock`;
  if (isNamed && !isSafeInShell(app.name)) return `${serve} <project> -c mock`;
  for (const script of app.isOnlyProject ? ['start:mock'] : ['start:mock', `start:mock:${app.name}`]) {
    if (manifest.get(['scripts', script]) === undefined) manifest.modify(['scripts', script], command, false);
    if (manifest.get(['scripts', script]) === command) return `npm run ${script}`;
  }
  return command;
}

export function checkCommandOf({ name, isOnlyProject }: App): string {
  const project = isOnlyProject ? '' : ` --project ${isSafeInShell(name) ? name : '<project>'}`;
  return `npx ngx-mock-api check-app${project}`;
}

/** A project's name is any text in angular.json. */
function isSafeInShell(name: string): boolean {
  return /^[\w@./-]+$/.test(name);
}
