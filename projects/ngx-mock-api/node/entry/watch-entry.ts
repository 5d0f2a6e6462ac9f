import { reasonOf } from 'ngx-mock-api/internal';
import {
  concat,
  defer,
  EMPTY,
  filter,
  ignoreElements,
  interval,
  mergeAll,
  type Observable,
  repeat,
  take,
  timer,
} from 'rxjs';
import type { Program } from './bundle';
import { dataProgram, isDataFile } from './data-file';
import { WatchedFiles } from './watched-files';

const POLL_MS = 200;
/** A file that an import misses may appear anywhere, so code that does not compile is tried again this often. */
const RETRY_MS = 1000;

/** Loads the entry as it is now, or fails with the reason. */
type Load = () => Promise<Program>;

/**
 * Emits now, and after each change to a file that the entry is made of. It does not use esbuild's watch mode, whose
 * process may outlive one that is killed.
 */
export function watchEntry(path: string): Observable<Load> {
  return isDataFile(path) ? watchData(path) : watchCode(path);
}

function watchData(path: string): Observable<Load> {
  return defer(() => {
    const files = new WatchedFiles();
    files.add(path);
    const load: Load = () => dataProgram(path, files);
    return concat([load], whenChanged(files));
  }).pipe(repeat());
}

function watchCode(path: string): Observable<Load> {
  let last: string | undefined;
  const compileOnce = async (): Promise<Observable<Load>> => {
    const { bundle, programOf } = await import('./bundle');
    const files = new WatchedFiles();
    const outcome = await bundle(path, files).then(
      (code) => ({ code, error: undefined }),
      (error: unknown) => ({ code: undefined, error }),
    );
    const { code, error } = outcome;
    const load: Load = async () => (code === undefined ? Promise.reject(error) : programOf(code, path));
    // A folder also changes for an editor's own files.
    const text = code ?? reasonOf(error);
    const isNew = text !== last;
    last = text;
    return concat(
      isNew ? [load] : EMPTY,
      code === undefined ? timer(RETRY_MS).pipe(ignoreElements()) : whenChanged(files),
    );
  };
  return defer(compileOnce).pipe(mergeAll(), repeat());
}

function whenChanged(files: WatchedFiles): Observable<never> {
  // With thousands of fixtures, looking so often would keep a core busy.
  return interval(Math.max(POLL_MS, files.count / 2)).pipe(
    filter(() => files.haveChanged),
    take(1),
    ignoreElements(),
  );
}
