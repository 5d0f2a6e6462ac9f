import { reasonOf } from 'ngx-mock-api/internal';
import { version } from '../package.json';
import { UsageError } from './arguments';
import { checkBundle } from './check-bundle';
import { fixtureName } from './fixture-name';
import { importHar } from './import-har';

const COMMANDS = new Map([
  ['import-har', importHar],
  ['fixture-name', fixtureName],
  ['check-bundle', checkBundle],
]);

const HELP = `Usage: ngx-mock-api <command>

  import-har FILE --out DIR [--base URL] [--dry-run] [--force]
      Writes the API calls of a HAR recording as fixtures, without their secrets.
      --base     Takes only the calls below this URL or path, and names the files from there.
      --dry-run  Reports what it would do, and writes nothing.
      --force    Overwrites files that exist.

  fixture-name METHOD URL [--body JSON] [--base URL] [--layout nested|flat]
      Prints the most specific file for a request.

  check-bundle DIR
      Fails if a build holds the library, or holds no scripts at all.

Exit codes: 0 for success, 1 for a failure, 2 for wrong arguments.`;

/** Gives the exit code. */
export function runCommand(args: readonly string[]): number {
  const [name, ...rest] = args;
  try {
    const command = COMMANDS.get(name);
    if (args.includes('--help') || args.includes('-h')) console.log(HELP);
    else if (name === '--version') console.log(version);
    else if (command) command(rest);
    else throw new UsageError(name ? `There is no command "${name}".` : 'Name a command.');
    return 0;
  } catch (error) {
    console.error(reasonOf(error) + (error instanceof UsageError ? `\n\n${HELP}` : ''));
    return error instanceof UsageError ? 2 : 1;
  }
}
