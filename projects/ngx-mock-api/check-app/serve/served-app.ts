import { resolve } from 'node:path';
import { filesBelow } from '../../workspace/files-below';
import { appsIn, findWorkspace } from '../../workspace/project';
import { readText } from '../../workspace/read-text';

export interface ServedApp {
  readonly root: string;
  readonly name: string;
}

const USUAL_PORT = 4200;
/** A text in quotes that starts as a path does, up to a wildcard. */
const QUOTED_PATH = /["'`]\^?(\/(?:[\w/-]|\.(?![*+]))+)/g;

/** The app of the workspace around a folder that has a `mock` configuration to serve. */
export function findServedApp(folder: string, wanted: string | undefined): ServedApp {
  const root = findWorkspace(folder);
  if (!root) throw new Error('Found no angular.json or nx.json here or above. Run it in your app, or give --url.');
  const apps = appsIn(root);
  const names = apps.filter(({ targets }) => targets['serve']?.configurations?.['mock']).map(({ name }) => name);
  const name = wanted ?? (names.length === 1 ? names[0] : undefined);
  if (name !== undefined && names.includes(name)) return { root, name };
  if (wanted !== undefined && !apps.some((app) => app.name === wanted))
    throw new Error(
      `"${wanted}" is no application of this workspace. It has: ${apps.map((app) => app.name).join(', ')}.`,
    );
  if (wanted === undefined && names.length)
    throw new Error(`Several apps have mocks. Pass --project with one of: ${names.join(', ')}.`);
  throw new Error(
    `${wanted ? `"${wanted}" has no` : 'No app here has a'} "mock" configuration to serve. Run "ng add ngx-mock-api", or give --url.`,
  );
}

/** The app's usual port, where its settings name that: a sign-in comes back to the address that they give. */
export function statedPortOf({ root, name }: ServedApp): number | undefined {
  const serve = appsIn(root).find((app) => app.name === name)?.targets['serve'];
  const port = Number({ ...serve?.options, ...serve?.configurations?.['mock'] }['port'] ?? USUAL_PORT);
  const settings = filesBelow(root, { name: /^(environment|(app\.|auth\.)?config)[\w.-]*\.(ts|json)$/, depth: 6 });
  return settings.some((path) => readText(path)?.includes(`//localhost:${port}`)) ? port : undefined;
}

/**
 * The starts of the paths that a dev server of this workspace may hand to a backend. A proxy's file may be code, which
 * is not run: each path in quotes counts.
 */
export function proxiedPathsAround(folder: string): string[] {
  const root = findWorkspace(folder);
  if (!root) return [];
  const options = appsIn(root).flatMap(({ targets: { serve } }) => [
    serve?.options,
    ...Object.values(serve?.configurations ?? {}),
  ]);
  const files = options.map((each) => each?.['proxyConfig']).filter((file) => typeof file === 'string');
  const texts = [...files, 'proxy.conf.json'].map((file) => readText(resolve(root, file)) ?? '');
  return [...new Set(texts.flatMap((text) => [...text.matchAll(QUOTED_PATH)].map(([, path]) => path)))];
}
