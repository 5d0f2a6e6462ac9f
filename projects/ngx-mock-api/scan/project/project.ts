import { isObject } from 'ngx-mock-api/internal';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { readText } from './read-text';
import { type Options, servedBuild, type Target } from './served-build';

/** An app as `ng serve` builds it. Its paths are absolute. */
export interface Project {
  readonly name: string;
  /** The workspace's folder, from which files are named in a report. */
  readonly root: string;
  readonly tsconfig: string;
  readonly main?: string;
  /** The file that stands in for another. */
  readonly replacements: ReadonlyMap<string, string>;
  /** The code that stands in for a global name. */
  readonly defines: Options;
  readonly baseHref: string;
}

type Targets = Record<string, Target | undefined>;

const WORKSPACE_FILES = ['angular.json', 'nx.json'];
const DEEPEST_NX_PROJECT = 5;

/** The nearest folder at or above this one that is an Angular or an Nx workspace. */
export function findWorkspace(folder: string): string | undefined {
  if (WORKSPACE_FILES.some((name) => existsSync(join(folder, name)))) return folder;
  return dirname(folder) === folder ? undefined : findWorkspace(dirname(folder));
}

export function findProject(folder: string, wanted: string | undefined): Project {
  const root = findWorkspace(folder);
  if (!root) throw new Error('Found no angular.json or nx.json here or above. Run it in your app, or give --tsconfig.');
  const apps = definitionsIn(root).flatMap(([name, { projectType, architect, targets = architect }]) =>
    projectType === 'application' && isObject(targets) && targets['build'] ? { name, targets: targets as Targets } : [],
  );
  const app = wanted === undefined ? apps.length === 1 && apps[0] : apps.find(({ name }) => name === wanted);
  if (app) return projectOf(root, app.name, (target) => app.targets[target]);
  if (!apps.length) throw new Error('This workspace has no application with a build target. Give --tsconfig.');
  const problem = wanted ? `"${wanted}" is no application of this workspace.` : 'Which application is to be read?';
  throw new Error(`${problem} Pass --project with one of: ${apps.map(({ name }) => name).join(', ')}.`);
}

export function projectOf(root: string, name: string, read: (target: string) => Target | undefined): Project {
  const { target, buildOptions } = servedBuild(read);
  const options = { ...read(target)?.options, ...buildOptions };
  const pathOf = (value: unknown): string | undefined => (typeof value === 'string' ? resolve(root, value) : undefined);
  const tsconfig = pathOf(options['tsConfig']);
  if (!tsconfig) throw new Error(`The "${target}" target of "${name}" has no "tsConfig". Give --tsconfig.`);
  const swaps = [options['fileReplacements']].flat().filter(isObject);
  const index = pathOf(isObject(options['index']) ? options['index']['input'] : options['index']);
  const main = pathOf(options['browser'] ?? options['main']);
  return {
    name,
    root,
    tsconfig,
    main,
    replacements: new Map(
      swaps.map((swap) => [
        pathOf(swap['replace'] ?? swap['src']) ?? '',
        pathOf(swap['with'] ?? swap['replaceWith']) ?? '',
      ]),
    ),
    defines: isObject(options['define']) ? options['define'] : {},
    baseHref: `${options['baseHref'] ?? baseHrefIn(index ?? (main && join(main, '..', 'index.html'))) ?? '/'}`,
  };
}

/** A project of which only its TypeScript configuration is known. */
export function projectAt(tsconfig: string): Project {
  const root = dirname(tsconfig);
  return { name: basename(root), root, tsconfig, replacements: new Map(), defines: {}, baseHref: '/' };
}

function definitionsIn(root: string): [name: string, definition: Options][] {
  const angularJson = join(root, 'angular.json');
  const listed = existsSync(angularJson) ? Object.entries(readJson(angularJson)['projects'] ?? {}) : [];
  const inline = listed.filter((entry): entry is [string, Options] => isObject(entry[1]));
  if (inline.length) return inline;
  return nxProjectFiles(root, 0).map((path) => {
    const definition = readJson(path);
    return [`${definition['name'] ?? basename(dirname(path))}`, definition];
  });
}

function nxProjectFiles(folder: string, depth: number): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === 'project.json') return path;
    const isSearched = entry.isDirectory() && !/^(\.|(node_modules|dist|tmp)$)/.test(entry.name);
    return isSearched && depth < DEEPEST_NX_PROJECT ? nxProjectFiles(path, depth + 1) : [];
  });
}

function readJson(path: string): Options {
  const { config, error } = ts.parseConfigFileTextToJson(path, readText(path) ?? '');
  if (error) throw new Error(`${path} is no valid JSON: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`);
  return config as Options;
}

function baseHrefIn(index: string | undefined): string | undefined {
  return /<base\s+href=["']([^"']*)["']/i.exec((index && readText(index)) ?? '')?.[1];
}
