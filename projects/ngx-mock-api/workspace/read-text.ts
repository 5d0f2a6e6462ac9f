import { decodeFile } from 'ngx-mock-api/internal';
import { readFileSync, statSync } from 'node:fs';

/** `undefined` for what is no file. A byte in another encoding, as in an old comment, spoils only itself. */
export function readText(path: string): string | undefined {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  return isFile ? decodeFile(readFileSync(path), { isWhole: false }) : undefined;
}
