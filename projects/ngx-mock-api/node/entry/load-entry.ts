import { mockError } from 'ngx-mock-api/internal';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { defaultEntry } from '../../workspace/mock-build';
import type { Program } from './bundle';
import { dataProgram, isDataFile } from './data-file';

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
  const { bundle, programOf } = await import('./bundle');
  return programOf(await bundle(path), path);
}
