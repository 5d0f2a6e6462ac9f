import { printable, reasonOf } from 'ngx-mock-api/internal';
import { version } from '../package.json';
import { checkTypeScript } from '../scan/code/check-typescript';
import { UsageError } from './arguments';
import { checkBundle } from './check-bundle';
import { fixtureName } from './fixture-name';
import { importHar } from './import-har';

/** One may give an exit code. */
const COMMANDS = new Map<string, (args: string[]) => unknown>([
  ['check-app', async (args) => (await import('./check-app')).checkScreens(args)],
  ['scan', scanApp],
  ['serve', async (args) => (await import('./serve')).serve(args)],
  ['explain', async (args) => (await import('./explain')).explainContract(args)],
  ['import-har', importHar],
  ['fixture-name', fixtureName],
  ['check-bundle', checkBundle],
]);

const HELP = `Usage: ngx-mock-api <command>

  check-app [--project NAME | --url URL] [--scenario NAME] [--user NAME] [--ignore ROUTE]... [--out DIR] [--json]
      Opens every screen of the app on its mocks, and says which are broken and why.
      --url       An app that "ng serve -c mock" is serving already.
      --user      Who signs in at the app's form. NAME:PASSWORD gives the password too.
      --ignore    A route to leave out, such as /orders/:id or /admin/**.
      --out       The folder for the page with the pictures. .ngx-mock-api/check-app unless given.
      --json      As JSON.

  scan [--project NAME | --tsconfig FILE] [--base URL] --out FILE [--update | --check | --force]
      Reads the app's code, and writes what it expects of its backend as an OpenAPI document.
      --base     The API's URL or path, where the code does not tell.
      --update   Writes the file anew if the app has changed, unless you have edited it.
      --check    Writes nothing. Exits with 1, and says what differs, if the app has changed.
      --force    Overwrites the file.

  serve [ENTRY] [--port N] [--host ADDRESS] [--scenario NAME] [--state FILE] [--proxy UPSTREAM] [--allow-origin ORIGIN] [--allow-host NAME]
      Serves mocks over HTTP: the app's own, a module that exports "mocks", a db.json or an OpenAPI document.
      --port          3000 unless given, and 0 for a free one.
      --host          The address to listen on. Loopback unless given.
      --state         A snapshot to start from, as the panel exports it. Nothing is persisted then.
      --proxy         The real server, for what is not mocked and for the option "real".
      --allow-origin  A page that may call it, beside those on this machine.
      --allow-host    A name by which it may be called, beside those of loopback.

  explain CONTRACT [--json]
      Prints what openApiBackend makes of an OpenAPI document: its collections, what each operation does, and why.
      --json     As JSON.

  import-har FILE --out DIR [--base URL] [--dry-run] [--force]
      Writes the API calls of a HAR recording as fixtures, without their secrets.
      --base     Takes only the calls below this URL or path, and names the files from there.
      --dry-run  Reports what it would do, and writes nothing.
      --force    Overwrites files that exist.

  import-har FILE --contract CONTRACT --as-data OUT.json [--base URL] [--dry-run] [--force]
      Writes the records of a HAR recording as one file, for the option "data" of openApiBackend.
      --base     Where the API is in the recording, unless the contract's servers say so.

  fixture-name METHOD URL [--body JSON] [--base URL] [--layout nested|flat]
      Prints the most specific file for a request.

  check-bundle DIR
      Fails if a build holds the library, or holds no scripts at all.

The manual is in node_modules/ngx-mock-api: README.md, and the folder docs.
Exit codes: 0 for success, 1 for a failure, 2 for wrong arguments.`;

/** Only this command needs TypeScript, which is the app's own and slow to load. */
async function scanApp(args: string[]): Promise<number> {
  checkTypeScript(import.meta.url);
  return (await import('./scan-app')).scanApp(args);
}

/** Gives the exit code. */
export async function runCommand(args: readonly string[]): Promise<number> {
  const [name, ...rest] = args;
  try {
    const command = COMMANDS.get(name);
    if (args.includes('--help') || args.includes('-h')) console.log(HELP);
    else if (name === '--version') console.log(version);
    else if (command) return Number((await command(rest)) ?? 0);
    else throw new UsageError(name ? `There is no command "${name}".` : 'Name a command.');
    return 0;
  } catch (error) {
    console.error(printable(reasonOf(error)) + (error instanceof UsageError ? `\n\n${HELP}` : ''));
    return error instanceof UsageError ? 2 : 1;
  }
}
