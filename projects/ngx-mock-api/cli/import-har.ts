import { isSecretName, reasonOf, segmentsOf } from 'ngx-mock-api/internal';
import { type RecordedAnswer, type RecordedCall, readRecording } from '../fixtures/src/har/recording';
import { fileNames } from '../fixtures/src/naming/file-names';
import { finalAnswers, isApiCall } from './api-calls';
import { readArguments, UsageError } from './arguments';
import { belowBase } from './base';
import { fixtureContent } from './fixture-content';
import { FixtureFolder } from './fixture-folder';
import { ImportReport } from './import-report';
import { readHarFile } from './read-har-file';
import { Secrets } from './secrets';

/** Leaves room for the folder itself within what file systems allow for a path. */
const LONGEST_PATH = 800;

export function importHar(args: string[]): void {
  const { positionals, values } = readArguments(args, ['FILE'], {
    out: { type: 'string' },
    base: { type: 'string' },
    'dry-run': { type: 'boolean' },
    force: { type: 'boolean' },
  });
  const { out, base, force = false, 'dry-run': dryRun = false } = values;
  if (!out) throw new UsageError('--out DIR is missing.');
  const pathBelowBase = belowBase(base);
  const folder = new FixtureFolder(out, { force, dryRun });
  const { calls, others } = readCalls(positionals[0]);
  const secrets = new Secrets(calls);
  const report = new ImportReport(others);
  /** By lower-case name, since Windows and macOS take two spellings for one file. */
  const taken = new Map<string, string>();

  /** Writes a call's fixture, or gives the reason why not. */
  const importCall = (call: RecordedCall, answer: RecordedAnswer | string): string | undefined => {
    const segments = pathBelowBase(call.url);
    if (!segments) return `not below ${base}`;
    if (!isApiCall(call, answer)) return 'no API call, but a page, script, style, image or font';
    if (typeof answer === 'string') return answer;
    if (answer.status === 0) return 'it failed or was blocked';
    const name = nameOf(call, segments, secrets);
    if (name.length > LONGEST_PATH) return 'its path is too long for a file';
    const earlier = taken.get(name.toLowerCase());
    if (earlier)
      return earlier === name ? 'a repeat; the first answer is kept' : `only letter case sets it apart from ${earlier}`;
    taken.set(name.toLowerCase(), name);
    const obstacle = folder.write(name, () => fixtureContent(answer, secrets));
    if (obstacle) return obstacle;
    for (const header of call.headers.keys()) if (isSecretName(header)) secrets.removed.add(header);
    report.wrote(name, call.url.origin);
    return undefined;
  };

  finalAnswers(calls).forEach((answer, at) => {
    const reason = importCall(calls[at], answer);
    if (reason) report.skipped(reason, labelOf(calls[at], secrets));
  });
  console.log(report.text({ out, dryRun, removed: [...secrets.removed] }));
  if (!taken.size) throw new Error(`Found no API call to write${base ? ` below ${base}` : ''}.`);
}

function readCalls(path: string): ReturnType<typeof readRecording> {
  const text = readHarFile(path);
  try {
    return readRecording(text);
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`, { cause: error });
  }
}

/** A hash would let a secret be guessed and checked, so a request that carried one gets the name for any query and body. */
function nameOf({ method, url, body }: RecordedCall, segments: readonly string[], secrets: Secrets): string {
  const query = url.searchParams;
  const safeSegments = segments.map((segment) => (secrets.scrub(segment) === segment ? segment : null));
  const hasSecret = [
    secrets.scrub(query) !== query,
    secrets.scrub(body) !== body,
    safeSegments.includes(null),
  ].includes(true);
  const details = hasSecret ? { query: new URLSearchParams(), body: null } : { query, body };
  return `${fileNames({ method, segments: safeSegments, ...details })[0]}.json`;
}

/** Without the query, and without any secret in the path, since reports end up in CI logs. */
function labelOf({ method, url }: RecordedCall, secrets: Secrets): string {
  const path = segmentsOf(url).map((segment) => encodeURIComponent(secrets.scrub(segment)));
  return `${method} ${url.origin}/${path.join('/')}`;
}
