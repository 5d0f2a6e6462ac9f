import type { Tree } from '@angular-devkit/schematics';
import { isObject } from 'ngx-mock-api/internal';
import { fileNameOf } from '../../scan/code/places';
import { shapeOf } from '../../scan/document/write-document';
import type { Scan } from '../../scan/scan';
import { filesBelow } from '../../workspace/files-below';
import type { App } from './app';
import { type GivenFile, readGivenFile } from './given-file';

export interface WorkspaceContract {
  readonly name: string;
  readonly file: GivenFile;
  /** How many of the paths that the app asks for it has. */
  readonly covered: number;
}

const SEARCH = { name: /(api|swagger|contract|spec)[\w.-]*\.(json|ya?ml)$/i, depth: 4, mostBytes: 20 * 2 ** 20 };
const MOST_FILES_READ = 20;

/** The OpenAPI document in the workspace that has the most of the app's paths. */
export async function findWorkspaceContract(
  tree: Tree,
  app: App,
  root: string,
  scanned: Scan,
): Promise<WorkspaceContract | undefined> {
  const names = filesBelow(root, SEARCH)
    .map((path) => fileNameOf(path, root))
    .filter((name) => !/(^|\/)tsconfig[^/]*$/.test(name));
  const found: WorkspaceContract[] = [];
  for (const name of names.slice(0, MOST_FILES_READ)) {
    const file = await readGivenFile(tree, app, '--openapi', name).catch(() => undefined);
    const { paths, openapi, swagger } = isObject(file?.content) ? file.content : {};
    if (!file || !isObject(paths) || !(openapi ?? swagger)) continue;
    const endings = Object.keys(paths).map(shapeOf).filter(Boolean);
    const covered = pathsOf(scanned).filter((path) => endings.some((ending) => path.endsWith(ending))).length;
    found.push({ name, file, covered });
  }
  return found.sort((a, b) => b.covered - a.covered).at(0);
}

export function offerOf({ name, covered }: WorkspaceContract, scanned: Scan): string {
  return (
    `${name} is a contract with ${covered} of the ${pathsOf(scanned).length} paths that the app asks for. To make the backend ` +
    `from that, at the URL that the app calls, revert this command and run it again with --openapi ${name}`
  );
}

function pathsOf({ requests }: Scan): string[] {
  return [...new Set(requests.map(({ path }) => shapeOf(path)))];
}
