import type { BuildResult } from 'esbuild';
import { mockError } from 'ngx-mock-api/internal';
import { statSync, unwatchFile, watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { defaultEntry } from '../../workspace/mock-build';
import type { Program } from './bundle';
import { dataProgram, isDataFile } from './data-file';

const POLL_MS = 200;

/** The absolute path of the file that was named, or else of the app's own. */
export function entryPath(given: string | undefined): string {
  if (given !== undefined && typeof given !== 'string')
    throw mockError(
      "Give the path of the mocks' file, such as 'src/mocks/mock-providers.mock.ts', and not what it exports.",
    );
  const path = given === undefined ? defaultEntry(process.cwd()) : resolve(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw mockError(`${path} is no file. Name a file that exports "mocks", a db.json or an OpenAPI document.`);
  return path;
}

export async function loadEntry(path: string): Promise<Program> {
  if (isDataFile(path)) return dataProgram(path);
  const [{ build }, { bundleOptions, programOf }] = await Promise.all([import('esbuild'), import('./bundle')]);
  // A failure has the messages that a result would have.
  const result = await build(bundleOptions(path)).catch((error: BuildResult) =>
    error.errors ? error : Promise.reject(error),
  );
  return programOf(result, path);
}

/** Calls back now, and after each change to a file that the entry is made of. It gives the function that stops this. */
export async function watchEntry(
  path: string,
  onLoad: (program: Promise<Program>) => void,
): Promise<() => Promise<void>> {
  if (isDataFile(path)) {
    const load = (): void => onLoad(dataProgram(path));
    watchFile(path, { interval: POLL_MS }, load);
    load();
    return async () => unwatchFile(path, load);
  }
  const [{ context }, { bundleOptions, programOf }] = await Promise.all([import('esbuild'), import('./bundle')]);
  const options = bundleOptions(path);
  const onEnd = (result: BuildResult): void => onLoad(new Promise((done) => done(programOf(result, path))));
  const listening = {
    name: 'listening',
    setup: (build: { onEnd(callback: typeof onEnd): void }) => build.onEnd(onEnd),
  };
  const watcher = await context({ ...options, plugins: [...(options.plugins ?? []), listening] });
  await watcher.watch();
  return () => watcher.dispose();
}
