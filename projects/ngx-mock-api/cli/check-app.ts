import { httpUrl, printable, reasonOf } from 'ngx-mock-api/internal';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkApp } from '../check-app/check-app';
import { pageOf } from '../check-app/report/page';
import { jsonOf, tableOf } from '../check-app/report/terminal';
import { isIgnored } from '../check-app/tour/itinerary';
import { readArguments, UsageError } from './arguments';

const USUAL_FOLDER = join('.ngx-mock-api', 'check-app');

/** Gives the exit code. */
export async function checkScreens(args: string[]): Promise<number> {
  const [one, many] = [{ type: 'string' }, { type: 'string', multiple: true }] as const;
  const known = {
    project: one,
    url: one,
    scenario: one,
    user: one,
    ignore: many,
    out: one,
    json: { type: 'boolean' },
  } as const;
  const { project, url, scenario, user, ignore: ignored = [], out, json } = readArguments(args, [], known).values;
  if (url !== undefined && project !== undefined) throw new UsageError('Give --project or --url, not both.');
  const appUrl = url === undefined ? undefined : httpUrl(url);
  if (url !== undefined && !appUrl)
    throw new UsageError(`--url is "${url}". Give a whole URL, such as http://localhost:4200.`);
  const [name, password] = user?.split(/:(.*)/s) ?? [];
  const report = prepareReport(out);
  const say = (line: string): void => console.error('%s', printable(line));

  const result = await checkApp({ url: appUrl, project, scenario, ignored, credentials: { name, password }, say });
  writeFileSync(report, pageOf(result, scenario));
  for (const each of ignored.filter((given) => !result.skipped.some(({ route }) => isIgnored(route, [given]))))
    say(`--ignore ${each} names no route. Write it as the report does, as in /orders/:id or /admin/**.`);
  process.stdout.write(json ? `${jsonOf(result)}\n` : `\n${printable(tableOf(result))}\n`);
  (json ? console.error : console.log)('%s', `The pictures, calls and problems are in ${report}`);
  return result.screens.some(({ problems }) => problems.length) ? 1 : 0;
}

/** Before the check, so that its minutes are not lost to a folder that cannot be made. */
function prepareReport(out: string | undefined): string {
  const folder = out ?? USUAL_FOLDER;
  try {
    mkdirSync(folder, { recursive: true });
    if (out === undefined) writeFileSync(join(folder, '.gitignore'), '*\n');
  } catch (error) {
    throw new Error(`The report cannot go to ${folder} (${reasonOf(error)}). Give --out a folder.`);
  }
  return join(folder, 'index.html');
}
