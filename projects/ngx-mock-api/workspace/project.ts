import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { isObject } from 'ngx-mock-api/internal';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { filesBelow } from './files-below';
import { readText } from './read-text';
import { type Options, servedBuild, type Target } from './served-build';

/** What a build's options say of how code is compiled. Its paths are absolute. */
export interface BuildSettings {
  readonly tsconfig?: string;
  /** The file that stands in for another. */
  readonly replacements: ReadonlyMap<string, string>;
  /** The code that stands in for a global name. */
  readonly defines: Options;
}

/** An app as `ng serve` builds it. */
export interface Project extends BuildSettings {
  readonly name: string;
  /** The workspace's folder, from which files are named in a report. */
  readonly root: string;
  readonly tsconfig: string;
  readonly main?: string;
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
  const apps = appsIn(root);
  const app = wanted === undefined ? apps.length === 1 && apps[0] : apps.find(({ name }) => name === wanted);
  if (app) return projectOf(root, app.name, (target) => app.targets[target]);
  if (!apps.length) throw new Error('This workspace has no application with a build target. Give --tsconfig.');
  const problem = wanted ? `"${wanted}" is no application of this workspace.` : 'Which application is to be read?';
  throw new Error(`${problem} Pass --project with one of: ${apps.map(({ name }) => name).join(', ')}.`);
}

export function appsIn(root: string): { readonly name: string; readonly targets: Targets }[] {
  return definitionsIn(root).flatMap(([name, { projectType, architect, targets = architect }]) =>
    projectType === 'application' && isObject(targets) && targets['build'] ? { name, targets: targets as Targets } : [],
  );
}

export function projectOf(root: string, name: string, read: (target: string) => Target | undefined): Project {
  const { target, buildOptions } = servedBuild(read);
  const options = { ...read(target)?.options, ...buildOptions };
  const { tsconfig, ...settings } = settingsOf(root, options);
  if (!tsconfig) throw new Error(`The "${target}" target of "${name}" has no "tsConfig". Give --tsconfig.`);
  const main = pathIn(root, options['browser'] ?? options['main']);
  const index = pathIn(root, isObject(options['index']) ? options['index']['input'] : options['index']);
  const baseHref = options['baseHref'] ?? baseHrefIn(index ?? (main && join(main, '..', 'index.html'))) ?? '/';
  return { ...settings, name, root, tsconfig, main, baseHref: `${baseHref}` };
}

export function settingsOf(root: string, options: Options): BuildSettings {
  const swaps = [options['fileReplacements']].flat().filter(isObject);
  const pairs = swaps.map((swap) => [swap['replace'] ?? swap['src'], swap['with'] ?? swap['replaceWith']]);
  return {
    tsconfig: pathIn(root, options['tsConfig']),
    replacements: new Map(
      pairs.map(([replaced, standIn]) => [resolve(root, `${replaced}`), resolve(root, `${standIn}`)]),
    ),
    defines: isObject(options['define']) ? options['define'] : {},
  };
}

function pathIn(root: string, value: unknown): string | undefined {
  return typeof value === 'string' ? resolve(root, value) : undefined;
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
  return filesBelow(root, { name: /^project\.json$/, depth: DEEPEST_NX_PROJECT }).map((path) => {
    const definition = readJson(path);
    return [`${definition['name'] ?? basename(dirname(path))}`, definition];
  });
}

function readJson(path: string): Options {
  const errors: ParseError[] = [];
  const content: unknown = parse(readText(path) ?? '', errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first)
    throw new Error(`${path} is no valid JSON: ${printParseErrorCode(first.error)} at character ${first.offset}.`);
  return isObject(content) ? content : {};
}

function baseHrefIn(index: string | undefined): string | undefined {
  return /<base\s+href=["']([^"']*)["']/i.exec((index && readText(index)) ?? '')?.[1];
}
