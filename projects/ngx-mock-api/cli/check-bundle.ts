import { PREFIX } from 'ngx-mock-api/internal';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readArguments } from './arguments';

export function checkBundle(args: string[]): void {
  const [folder] = readArguments(args, ['DIR'], {}).positionals;
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${folder} is no folder. Give the output folder of a build, such as dist/my-app.`);
  }
  const scripts = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => /\.[cm]?js$/i.test(path) && statSync(path).isFile());
  if (!scripts.length)
    throw new Error(`${folder} holds no scripts, so there is nothing to check. Build the app first.`);

  // A minifier renames everything, but keeps the text of the library's messages.
  const tainted = scripts.filter((path) => readFileSync(path).includes(PREFIX));
  if (tainted.length) {
    throw new Error(
      `The library is in:\n${tainted.map((path) => `  ${path}\n`).join('')}Import it only from files that the mock configuration swaps in.`,
    );
  }
  console.log(`The library is in none of the ${scripts.length} scripts in ${folder}.`);
}
