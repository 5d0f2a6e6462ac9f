import type { Tree } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import type { App } from './app';
import type { MockFiles } from './mock-files';
import { type Options, servedBuild, type Target } from '../../workspace/served-build';

/** What the mock files cannot do without. */
export interface BuildNeeds {
  readonly tsConfig?: string;
  /** The extensions of the files that are imported as text. */
  readonly loaded: readonly string[];
  readonly polyfill: boolean;
}

/**
 * Adds `mock` to the build and serve targets, after what `ng serve` uses, and returns what is left to do by hand.
 */
export function addConfigurations(tree: Tree, { name }: App, files: MockFiles, needed: BuildNeeds): string[] {
  // JSONFile edits in place, which keeps comments and line endings.
  const workspace = new JSONFile(tree, '/angular.json');
  const targets = ['projects', name, workspace.get(['projects', name, 'architect']) ? 'architect' : 'targets'];
  const read = (target: string): Target | undefined => workspace.get([...targets, target]) as Target | undefined;
  const add = (target: string, mock: Options): void =>
    workspace.modify([...targets, target, 'configurations', 'mock'], mock as never, false);
  const leftToDo: string[] = [];

  const served = servedBuild(read);
  const build = read(served.target);
  const replacement = { replace: files.list, with: files.twin };
  const existing = build?.configurations?.['mock'];
  const needs = optionsFor(needed, { ...build?.options, ...(existing ?? served.buildOptions) });
  if (!existing) {
    add(served.target, mockOptions(build?.options, served.buildOptions, replacement, needs));
  } else if (!JSON.stringify(existing).includes(files.twin)) {
    leftToDo.push(
      `"${name}" has a "mock" build configuration already. In angular.json, add this to its "fileReplacements":\n  ${JSON.stringify(replacement)}`,
    );
    if (Object.keys(needs).length) leftToDo.push(`Give that configuration these options:\n  ${JSON.stringify(needs)}`);
  }
  if (existing && isOptimised({ ...build?.options, ...existing })) {
    leftToDo.push(
      'The mocks stay off in an optimised build. In the "mock" build configuration, set "optimization": false.',
    );
  }

  const serve = read('serve');
  const buildTarget = `${name}:${served.target}:mock`;
  if (!serve) {
    leftToDo.push(`"${name}" has no serve target. Have your dev server build "${buildTarget}".`);
  } else if (!serve.configurations?.['mock']) {
    add('serve', { ...served.serveOptions, buildTarget });
  } else if (!/:(.*,)?mock\b/.test(`${serve.configurations['mock']['buildTarget']}`)) {
    leftToDo.push(`"${name}" has a "mock" serve configuration already. In it, set "buildTarget": "${buildTarget}".`);
  }
  return leftToDo;
}

/** A configuration's list or table replaces the one in force, so what that has is repeated. */
function optionsFor({ tsConfig, loaded, polyfill }: BuildNeeds, inForce: Options): Options {
  const loaders = Object.fromEntries(loaded.map((extension) => [extension, 'text']));
  return {
    ...(tsConfig && { tsConfig }),
    ...(loaded.length && { loader: { ...(inForce['loader'] as Options), ...loaders } }),
    ...(polyfill && { polyfills: ['ngx-mock-api/early', inForce['polyfills'] ?? []].flat() }),
  };
}

function mockOptions(common: Options | undefined, served: Options, replacement: object, needs: Options): Options {
  const inForce = { ...common, ...served };
  return {
    ...served,
    ...needs,
    ...(isOptimised(inForce) && { optimization: false }),
    // Budgets are meant for an optimised build without mocks.
    ...(inForce['budgets'] !== undefined && { budgets: [] }),
    // A configuration's list replaces the one in the options, so the entries in force are repeated.
    fileReplacements: [...((inForce['fileReplacements'] ?? []) as unknown[]), replacement],
  };
}

function isOptimised({ optimization = true }: Options): boolean {
  return typeof optimization === 'object' ? (optimization as Options)['scripts'] !== false : !!optimization;
}
