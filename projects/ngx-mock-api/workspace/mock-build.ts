import { isObject } from 'ngx-mock-api/internal';
import { dirname, resolve, sep } from 'node:path';
import { appsIn, type BuildSettings, findWorkspace, settingsOf } from './project';
import { servedBuild } from './served-build';

/** What an app's `mock` configuration says of how its mock files are compiled. */
export interface MockBuild extends BuildSettings {
  /** The file that turns the mocks on. */
  readonly twin: string;
  /** By extension. */
  readonly loaders: Readonly<Record<string, unknown>>;
}

/** Those of the workspace around a folder. */
function mockBuildsAround(folder: string): MockBuild[] {
  const root = findWorkspace(folder);
  if (!root) return [];
  return appsIn(root).flatMap(({ targets }) => {
    const build = targets[servedBuild((name) => targets[name]).target];
    const options = { ...build?.options, ...build?.configurations?.['mock'] };
    const settings = settingsOf(root, options);
    const twin = [...settings.replacements.values()].find((path) => /mock-(providers|imports)\.mock\.ts$/.test(path));
    return twin ? { ...settings, twin, loaders: isObject(options['loader']) ? options['loader'] : {} } : [];
  });
}

/** The build whose mocks' folder has this file, or else the only one. */
export function mockBuildOf(entry: string): MockBuild | undefined {
  const builds = mockBuildsAround(dirname(entry));
  const own = builds.find(({ twin }) => resolve(entry).startsWith(dirname(twin) + sep));
  return own ?? (builds.length === 1 ? builds[0] : undefined);
}

export function defaultEntry(folder: string): string {
  const twins = mockBuildsAround(folder).map(({ twin }) => twin);
  if (twins.length === 1) return twins[0];
  throw new Error(
    twins.length
      ? `Several apps have mocks. Name the file to serve, one of: ${twins.join(', ')}.`
      : 'Found no app with mocks here. Name a file that exports "mocks", a db.json or an OpenAPI document.',
  );
}
