// Chrome and Node each run a part of the specs, so a line counts as covered where either has run it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { root } from './run.mjs';

const library = join(root, 'projects', 'ngx-mock-api');
const folder = join(root, 'tmp', 'coverage');
const STEPS = ['karma', 'node'];
const TEST_CODE = /\.spec\.ts$|(^|\/)(spec-support|conformance|type-tests)\//;

export function reportCoverage() {
  const files = coverageByFile();
  const folders = new Map();
  for (const [file, lines] of files) {
    const name = file.split('/')[0];
    folders.set(name, [...(folders.get(name) ?? []), ...lines.values()]);
  }
  for (const [name, lines] of [...folders, ['all', [...folders.values()].flat()]]) {
    const percent = ((100 * lines.filter(Boolean).length) / lines.length).toFixed(1);
    console.log(`${name.padEnd(12)} ${percent.padStart(5)}% of ${lines.length} lines`);
  }
  const list = join(folder, 'uncovered.txt');
  writeFileSync(list, files.flatMap(([file, lines]) => uncoveredIn(file, lines)).join(''));
  console.log(
    `The other lines are listed in ${relative(root, list)}. What a spec runs in another process is among them.`,
  );
}

/** Each source file, with whether each of its lines has run. */
function coverageByFile() {
  const reports = STEPS.map(readReport);
  const files = [...new Set(reports.flatMap((report) => [...report.keys()]))].filter((file) => !TEST_CODE.test(file));
  return files.sort().map((file) => [file, merge(reports.map((report) => report.get(file)).filter(Boolean))]);
}

/** The two compilers differ a little in which lines they count, so only those that both count are kept. */
function merge(runs) {
  const numbers = [...runs[0].keys()].filter((number) => runs.every((lines) => lines.has(number)));
  return new Map(numbers.map((number) => [number, runs.some((lines) => lines.get(number))]));
}

function readReport(step) {
  const path = join(folder, step, 'lcov.info');
  if (!existsSync(path)) throw new Error(`There is no ${relative(root, path)}. Run: npm test -- ${step} coverage`);
  const records = readFileSync(path, 'utf8').matchAll(/^SF:(.+)$([^]*?)^end_of_record/gm);
  return new Map(
    [...records].map(([, file, record]) => [
      relative(library, resolve(root, file)).replaceAll('\\', '/'),
      new Map([...record.matchAll(/^DA:(\d+),(\d+)/gm)].map(([, number, runs]) => [+number, +runs > 0])),
    ]),
  );
}

function uncoveredIn(file, lines) {
  const numbers = [...lines].filter(([, hasRun]) => !hasRun).map(([number]) => number);
  return numbers.length ? `${file}: ${numbers.join(' ')}\n` : [];
}
