import type { BuildResult, Plugin } from 'esbuild';
import { mockError } from 'ngx-mock-api/internal';
import { statSync, unwatchFile, watchFile } from 'node:fs';
import { resolve } from 'node:path';
import { Observable } from 'rxjs';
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

/** Emits now, and after each change to a file that the entry is made of. Each value loads the entry as it then is. */
export function watchEntry(path: string): Observable<() => Promise<Program>> {
  return isDataFile(path) ? watchData(path) : watchCode(path);
}

function watchData(path: string): Observable<() => Promise<Program>> {
  return new Observable((subscriber) => {
    const onChange = (): void => subscriber.next(() => dataProgram(path));
    watchFile(path, { interval: POLL_MS }, onChange);
    onChange();
    return () => unwatchFile(path, onChange);
  });
}

function watchCode(path: string): Observable<() => Promise<Program>> {
  return new Observable((subscriber) => {
    const watch = async (): Promise<void> => {
      const [{ context }, { bundleOptions, programOf }] = await Promise.all([import('esbuild'), import('./bundle')]);
      const options = bundleOptions(path);
      const listening: Plugin = {
        name: 'listening',
        setup: (build) => build.onEnd((result) => subscriber.next(async () => programOf(result, path))),
      };
      const watcher = await context({ ...options, plugins: [...(options.plugins ?? []), listening] });
      subscriber.add(() => void watcher.dispose());
      await watcher.watch();
    };
    watch().catch((error: unknown) => subscriber.error(error));
  });
}
