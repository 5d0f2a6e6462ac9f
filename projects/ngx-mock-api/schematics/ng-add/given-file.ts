import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { decodeFile, reasonOf } from 'ngx-mock-api/internal';
import { readFileSync, statSync } from 'node:fs';
import { isAbsolute, posix, relative, resolve } from 'node:path';
import { isJsonText, parseYaml } from '../../openapi/src/document/parse';
import { findWorkspace } from '../../workspace/project';
import type { App } from './app';

const MOST_MEGABYTES = 50;

/** A file of the user's that the mocks are made from. */
export interface GivenFile {
  readonly content: unknown;
  /** Its place in the workspace, if the app's build can import it from there as it is. */
  readonly path?: string;
}

export async function readGivenFile(tree: Tree, app: App, flag: string, given: string): Promise<GivenFile> {
  const { bytes, path } = locate(tree, flag, given);
  try {
    const text = decodeFile(bytes);
    const isJson = isJsonText(text);
    const isUtf8 = bytes.toString().replace(/^\ufeff/, '') === text;
    const fitsBuild = isJson ? given.endsWith('.json') : app.hasLoaders && /\.ya?ml$/.test(given);
    const content = isJson || flag === '--db' ? JSON.parse(text) : await parseYaml(text);
    return { content, path: isUtf8 && fitsBuild ? path : undefined };
  } catch (error) {
    throw new SchematicsException(`${given}, which was given as ${flag}, cannot be read: ${reasonOf(error)}`);
  }
}

/** From the folder in which the command was typed, or else from the workspace's. */
function locate(tree: Tree, flag: string, given: string): { readonly bytes: Buffer; readonly path?: string } {
  const fromRoot = relative(findWorkspace(process.cwd()) ?? '.', resolve(given));
  const path = [fromRoot, given]
    .filter((each) => !isAbsolute(each))
    .map((each) => posix.normalize(each.replaceAll('\\', '/')))
    .find((each) => !each.startsWith('../') && isFile(tree, each));
  const size = statSync(given, { throwIfNoEntry: false })?.isFile() ? statSync(given).size : undefined;
  if (size !== undefined && size > MOST_MEGABYTES * 2 ** 20)
    throw new SchematicsException(`${given} is larger than the ${MOST_MEGABYTES} MB that a mock build can take.`);
  const bytes = path ? tree.read(path) : size !== undefined && readFileSync(given);
  if (!bytes)
    throw new SchematicsException(`${flag} is "${given}", which is no file. Give the path of one on this machine.`);
  return { bytes, path };
}

function isFile(tree: Tree, path: string): boolean {
  try {
    return !!tree.read(path);
  } catch {
    // Reading a folder throws.
    return false;
  }
}
