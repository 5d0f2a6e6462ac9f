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

/**
 * Adds `start:mock`, or a name of its own for a second app, and returns the command that serves the mocked app. It first
 * brings a `scanned` contract up to date.
 */
export function addScripts(tree: Tree, app: App, scanned: string | undefined): string {
  const manifest = new JSONFile(tree, '/package.json');
  // Nx refuses the ng command, and always wants a project's name.
  const tool = tree.exists('/nx.json') ? 'nx serve' : 'ng serve';
  const isNamed = tool === 'nx serve' || !app.isOnlyProject;
  if (isNamed && !isSafeInShell(app.name)) return `${tool} <project> -c mock`;
  const serve = isNamed ? `${tool} ${app.name} -c mock` : `${tool} -c mock`;
  const project = isNamed ? ` --project ${app.name}` : '';
  const scan = scanned && isSafeInShell(scanned) ? `ngx-mock-api scan${project} --out ${scanned} --update && ` : '';
  const add = (script: string, command: string): void => {
    if (manifest.get(['scripts', script]) === undefined) manifest.modify(['scripts', script], command, false);
  };
  for (const script of app.isOnlyProject ? ['start:mock'] : ['start:mock', `start:mock:${app.name}`]) {
    if (manifest.get(['scripts', script]) === undefined && startHookOf(tree)) add(`pre${script}`, 'npm run prestart');
    add(script, scan + serve);
    if (`${manifest.get(['scripts', script])}`.split(' && ').at(-1) === serve) return `npm run ${script}`;
  }
  return serve;
}

/** What the app runs before each start, unless that only makes a certificate for the real backend's sake. */
export function startHookOf(tree: Tree): string | undefined {
  const hook = new JSONFile(tree, '/package.json').get(['scripts', 'prestart']);
  return typeof hook === 'string' && !/^[^&;]*(aspnetcore-https|dev-certs)[^&;]*$/.test(hook) ? hook : undefined;
}

export function checkCommandOf({ name, isOnlyProject }: App): string {
  const project = isOnlyProject ? '' : ` --project ${isSafeInShell(name) ? name : '<project>'}`;
  return `npx ngx-mock-api check-app${project}`;
}

/** A project's name is any text in angular.json. */
function isSafeInShell(name: string): boolean {
  return /^[\w@./-]+$/.test(name);
}
