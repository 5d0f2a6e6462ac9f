import { counted, isObject, parseOrKeep, printable, reasonOf } from 'ngx-mock-api/internal';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { differencesBetween } from '../scan/contract/differences';
import { withNamesKept } from '../scan/contract/kept-names';
import { type Document, isUntouched, restamped, stampOf, textOf } from '../scan/contract/stamp';
import { linesOf } from '../scan/needs';
import { asText, reportOf, section, unseenIn } from '../scan/report';
import { type Scan, scan } from '../scan/scan';
import { whyUnmocked } from '../scan/sign-in/unmocked-sign-in';
import { findProject, projectAt } from '../workspace/project';
import { readText } from '../workspace/read-text';
import { readArguments, UsageError } from './arguments';
import { belowBase } from './base';

const TEXT = { type: 'string' } as const;
const FLAG = { type: 'boolean' } as const;
const OPTIONS = { project: TEXT, tsconfig: TEXT, base: TEXT, out: TEXT, force: FLAG, update: FLAG, check: FLAG };

/** Gives the exit code. */
export function scanApp(args: string[]): number {
  const { project, tsconfig, base, out, force, update, check } = readArguments(args, [], OPTIONS).values;
  if (!out) throw new UsageError('--out is missing.');
  if (project !== undefined && tsconfig !== undefined) throw new UsageError('Give --project or --tsconfig, not both.');
  if ([force, update, check].filter(Boolean).length > 1)
    throw new UsageError('Give only one of --force, --update and --check.');
  belowBase(base);
  const existing = statSync(out, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error(`${out} is a folder. Give a file, such as src/mocks/openapi.json.`);
  if (existing && !force && !update && !check)
    throw new Error(`${out} exists. Pass --update, or --force to overwrite it.`);
  if (!existing && check) throw new Error(`There is no ${out} to check. Scan without --check to write it.`);

  const earlier = existing && documentIn(out);
  const scanNow = (): Scan =>
    scan(
      tsconfig === undefined ? findProject(process.cwd(), project) : projectAt(resolve(tsconfig)),
      base ?? (earlier && !force ? stampOf(earlier)?.base : undefined),
    );
  if (check) return checkContract(out, earlier, scanNow());
  if (update && existing) updateContract(out, earlier, scanNow);
  else writeContract(out, earlier, scanNow());
  return 0;
}

function writeContract(out: string, earlier: Document | undefined, found: Scan): void {
  const signIn = found.findSignIn();
  const unmocked = signIn && whyUnmocked(signIn);
  console.log(printable(reportOf(found, unmocked ? [unmocked] : [])));
  if (!found.operationCount) throw new Error('\nFound no call to an API, so nothing was written.');
  write(out, earlier, found);
  const needs = section('Beside the contract, the app needs:', linesOf(found.needs, []));
  say(...(earlier ? changesSince(earlier, found) : needs), '', `Wrote ${out}.`);
}

/** It runs before the dev server, which has to start whatever it finds. */
function updateContract(out: string, earlier: Document | undefined, scanNow: () => Scan): void {
  if (!earlier)
    return say(`${out} is no JSON object, so it stays as it is. Mend it, or pass --force to write it anew.`);
  let found: Scan;
  try {
    found = scanNow();
  } catch (error) {
    return say(`The scan failed, so ${out} stays as it is: ${reasonOf(error)}`);
  }
  if (!found.operationCount) return say(`The scan found no call to an API, so ${out} stays as it is.`);
  const changes = changesSince(earlier, found);
  const gaps = gapsOf(found);
  if (!changes.length) return say(`${out} is up to date.`, ...gaps);
  if (!isUntouched(earlier)) {
    const why = stampOf(earlier) ? 'has been edited' : 'may have been edited';
    return say(
      ...changes,
      '',
      `${out} ${why}, so it stays as it is. Add these by hand, or pass --force to write it anew.`,
    );
  }
  write(out, earlier, found);
  say(...changes, '', `Wrote ${out}.`, ...gaps);
}

function checkContract(out: string, earlier: Document | undefined, found: Scan): number {
  if (!earlier) throw new Error(`${out} is no JSON object. Mend it, or pass --force to write it anew.`);
  const changes = changesSince(earlier, found);
  if (!changes.length) say(`${out} is up to date.`, ...gapsOf(found));
  else say(...changes, '', `${out} is out of date. Scan again with ${isUntouched(earlier) ? '--update' : '--force'}.`);
  return changes.length ? 1 : 0;
}

/** What the app asks for in another way. An edit of the contract is no change of the app. */
function changesSince(earlier: Document, { document }: Scan): string[] {
  const [before, now] = [stampOf(earlier), stampOf(document)];
  const differences = before?.findings === now?.findings ? [] : differencesBetween(earlier, document);
  const needs = before ? now?.needs.filter((need) => !before.needs.includes(need)) : [];
  return [...section('The app differs from the contract:', differences), ...section('It now also needs:', needs ?? [])];
}

/** "Up to date" must not read as "complete". */
function gapsOf(found: Scan): string[] {
  const count = found.calls.filter(({ problem }) => problem).length + unseenIn(found).length;
  return count
    ? [`The scan could not read ${counted(count, 'place')} in the app. A scan to another --out lists them.`]
    : [];
}

function write(out: string, earlier: Document | undefined, { document }: Scan): void {
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, textOf(earlier ? restamped(withNamesKept(earlier, document)) : document));
}

/** `undefined` for a file that is no JSON object. */
function documentIn(path: string): Document | undefined {
  const content = parseOrKeep(readText(path) ?? '');
  return isObject(content) ? content : undefined;
}

function say(...lines: string[]): void {
  console.log(asText(lines));
}
