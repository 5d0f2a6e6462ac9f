import { printable } from 'ngx-mock-api/internal';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { findProject, projectAt } from '../workspace/project';
import { reportOf } from '../scan/report';
import { scan } from '../scan/scan';
import { readArguments, UsageError } from './arguments';
import { belowBase } from './base';

export function scanApp(args: string[]): void {
  const text = { type: 'string' } as const;
  const options = { project: text, tsconfig: text, base: text, out: text, force: { type: 'boolean' } } as const;
  const { project, tsconfig, base, out, force } = readArguments(args, [], options).values;
  if (!out) throw new UsageError('--out is missing.');
  if (project !== undefined && tsconfig !== undefined) throw new UsageError('Give --project or --tsconfig, not both.');
  belowBase(base);
  const existing = statSync(out, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error(`${out} is a folder. Give a file, such as src/mocks/openapi.json.`);
  if (existing && !force) throw new Error(`${out} exists. Pass --force to overwrite it.`);

  const found = scan(tsconfig === undefined ? findProject(process.cwd(), project) : projectAt(resolve(tsconfig)), base);
  console.log(printable(reportOf(found)));
  if (!found.operationCount) throw new Error('\nFound no call to an API, so nothing was written.');
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, found.document);
  console.log(`\nWrote ${out}.`);
}
