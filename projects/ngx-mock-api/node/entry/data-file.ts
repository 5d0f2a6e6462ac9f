import { isObject, mockError, reasonOf, roundingIn, warn } from 'ngx-mock-api/internal';
import { dirname, resolve } from 'node:path';
import { readText } from '../../workspace/read-text';
import type { Program } from './bundle';
import type { WatchedFiles } from './watched-files';

/** In JSON: a reference that does not start with `#`, or a discriminator's mapping. */
const MAY_NAME_A_FILE = /"\$ref"\s*:\s*"[^#]|"mapping"/;

export function isDataFile(path: string): boolean {
  return /\.(json|ya?ml)$/i.test(path);
}

/** A `db.json` or an OpenAPI document, as if it were a module that exports its mocks. */
export async function dataProgram(path: string, files?: WatchedFiles): Promise<Program> {
  const text = readText(path) ?? '';
  const content = /\.json$/i.test(path) ? parsed(path, text) : undefined;
  if (isObject(content) && !['openapi', 'swagger'].some((name) => /^[23]/.test(`${content[name]}`))) {
    const rounding = roundingIn(content, text);
    if (rounding) warn(`In ${path}, ${rounding} Put it in quotes.`);
    const { defineDb, restMocks } = await import('ngx-mock-api/rest');
    return () => {
      const db = defineDb(content);
      return { db, mocks: restMocks(db) };
    };
  }
  const { openApiBackend } = await import('ngx-mock-api/openapi');
  // With a loader, the whole document is first searched for its other files.
  const load = content === undefined || MAY_NAME_A_FILE.test(text) ? loaderBeside(path, files) : undefined;
  return () => {
    const backend = openApiBackend(text, { load });
    return { backend, mocks: backend };
  };
}

/** Reads the other files of a contract. */
export function loaderBeside(path: string, files?: WatchedFiles): (file: string) => string {
  return (file) => {
    const otherPath = resolve(dirname(path), file);
    files?.add(otherPath);
    const other = readText(otherPath);
    if (other === undefined) throw mockError(`there is no such file beside ${path}`);
    return other;
  };
}

function parsed(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw mockError(`${path} is no valid JSON: ${reasonOf(error)}`);
  }
}
