import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';
import type { Target } from '../../workspace/served-build';
import { type Bootstrap, findBootstrap } from './bootstrap';

export interface App {
  readonly name: string;
  readonly targetNamed: (name: string) => Target | undefined;
  readonly main: string;
  /** Whether its builder has the `loader` option. */
  readonly hasLoaders: boolean;
  readonly sourceRoot: string;
  readonly isOnlyProject: boolean;
  readonly bootstrap: Bootstrap;
  /** The line ending for new files. */
  readonly eol: string;
}

export async function findApp(tree: Tree, wanted: string | undefined): Promise<App> {
  const { projects } = await readWorkspace(tree);
  const apps = [...projects].filter(([, { extensions }]) => extensions['projectType'] === 'application');
  // Nx calls a project of end-to-end tests an application too.
  const built = apps.filter(([, { targets }]) => targets.has('build'));
  const choices = built.length ? built : apps;
  const found = wanted ? apps.find(([name]) => name === wanted) : choices.length === 1 && choices[0];
  if (!found) {
    const problem = wanted ? `"${wanted}" is no application of this workspace.` : 'Which application is to be mocked?';
    const names = choices.map(([name]) => name).join(', ');
    throw new SchematicsException(
      names ? `${problem} Pass --project with one of: ${names}.` : 'This workspace has no application to mock.',
    );
  }
  const [name, project] = found;
  const build = project.targets.get('build');
  if (!build) throw new SchematicsException(`"${name}" has no build target in angular.json. Add one first.`);
  const sourceRoot = project.sourceRoot ?? posix.join(project.root, 'src');
  const main = `${build.options?.['browser'] ?? build.options?.['main'] ?? posix.join(sourceRoot, 'main.ts')}`;
  return {
    name,
    // A copy, since what the workspace gives is a proxy that records changes.
    targetNamed: (target) => JSON.parse(JSON.stringify(project.targets.get(target) ?? null)) ?? undefined,
    main,
    hasLoaders: build.builder.endsWith(':application'),
    sourceRoot,
    isOnlyProject: projects.size === 1,
    bootstrap: findBootstrap(tree, main),
    eol: tree.read(main)?.includes('\r\n') ? '\r\n' : '\n',
  };
}
