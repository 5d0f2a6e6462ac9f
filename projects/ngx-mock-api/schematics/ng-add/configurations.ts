import type { Tree } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import type { App } from './app';
import type { MockFiles } from './mock-files';

type Options = Record<string, unknown>;

interface Target {
  readonly options?: Options;
  readonly configurations?: Record<string, Options | undefined>;
}

/** Adds `mock` to the build and serve targets, and returns what is left to do by hand. */
export function addConfigurations(tree: Tree, { name }: App, files: MockFiles): string[] {
  // JSONFile edits in place, which keeps comments and line endings.
  const workspace = new JSONFile(tree, '/angular.json');
  const targets = ['projects', name, workspace.get(['projects', name, 'architect']) ? 'architect' : 'targets'];
  const read = (target: string): Target | undefined => workspace.get([...targets, target]) as Target | undefined;
  const add = (target: string, mock: Options): void =>
    workspace.modify([...targets, target, 'configurations', 'mock'], mock as never, false);
  const leftToDo: string[] = [];

  const build = read('build');
  const replacement = { replace: files.list, with: files.twin };
  const { development, mock } = build?.configurations ?? {};
  const effective = { ...build?.options, ...(mock ?? development) };
  if (!mock) {
    // A configuration's list replaces the one in the options, so the entries in force are repeated.
    const fileReplacements = [...((effective['fileReplacements'] ?? []) as unknown[]), replacement];
    add('build', { optimization: false, ...development, fileReplacements });
  } else if (!JSON.stringify(mock).includes(files.twin)) {
    leftToDo.push(
      `"${name}" has a "mock" build configuration already. In angular.json, add this to its "fileReplacements":\n  ${JSON.stringify(replacement)}`,
    );
  }
  const optimization = mock ? (effective['optimization'] ?? true) : development?.['optimization'];
  if (optimization === true || (optimization && (optimization as Options)['scripts'] !== false)) {
    leftToDo.push(
      'The mocks stay off in an optimised build. In the "mock" build configuration, set "optimization": false.',
    );
  }

  const serve = read('serve');
  const buildTarget = `${name}:build:mock`;
  if (!serve) {
    leftToDo.push(`"${name}" has no serve target. Have your dev server build "${buildTarget}".`);
  } else if (!serve.configurations?.['mock']) {
    add('serve', { ...serve.configurations?.['development'], buildTarget });
  } else if (!/:build:(.*,)?mock\b/.test(`${serve.configurations['mock']['buildTarget']}`)) {
    leftToDo.push(`"${name}" has a "mock" serve configuration already. In it, set "buildTarget": "${buildTarget}".`);
  }
  return leftToDo;
}
