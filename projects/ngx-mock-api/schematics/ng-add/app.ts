import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { type ProjectDefinition, readWorkspace } from '@schematics/angular/utility';
import { isStandaloneApp } from '@schematics/angular/utility/ng-ast-utils';
import { posix } from 'node:path';

export interface App {
  readonly name: string;
  readonly project: ProjectDefinition;
  readonly sourceRoot: string;
  readonly isOnlyProject: boolean;
  readonly hasAppModule: boolean;
  /** The line ending for new files. */
  readonly eol: string;
}

export async function findApp(tree: Tree, wanted: string | undefined): Promise<App> {
  const { projects } = await readWorkspace(tree);
  const apps = [...projects].filter(([, { extensions }]) => extensions['projectType'] === 'application');
  const found = wanted ? apps.find(([name]) => name === wanted) : apps.length === 1 && apps[0];
  if (!found) {
    const problem = wanted ? `"${wanted}" is no application of this workspace.` : 'Which application is to be mocked?';
    const names = apps.map(([name]) => name).join(', ');
    throw new SchematicsException(
      names ? `${problem} Pass --project with one of: ${names}.` : 'This workspace has no application to mock.',
    );
  }
  const [name, project] = found;
  const build = project.targets.get('build');
  if (!build) throw new SchematicsException(`"${name}" has no build target in angular.json. Add one first.`);
  const main = build.options?.['browser'] ?? build.options?.['main'];
  const mainText = typeof main === 'string' && tree.exists(main) ? tree.readText(main) : '';
  return {
    name,
    project,
    sourceRoot: project.sourceRoot ?? posix.join(project.root, 'src'),
    isOnlyProject: projects.size === 1,
    hasAppModule: mainText.includes('bootstrapModule') && !isStandaloneApp(tree, main as string),
    eol: mainText.includes('\r\n') ? '\r\n' : '\n',
  };
}
