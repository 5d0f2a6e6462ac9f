import { isSecretHeader, PREFIX, reasonOf, segmentsOf } from 'ngx-mock-api/internal';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { type RecordedAnswer, type RecordedCall, readRecording } from '../fixtures/src/har/recording';
import { type Finder, redact } from '../fixtures/src/secrets/redact';
import { finalAnswers, isApiCall } from './api-calls';
import { readArguments, UsageError } from './arguments';
import { assignFiles, type Candidate } from './assign-files';
import { belowBase } from './base';
import { fixtureContent } from './fixture-content';
import { FixtureFolder } from './fixture-folder';
import { ImportReport } from './import-report';
import { KnownSecrets } from './known-secrets';
import { readHarFile } from './read-har-file';

/** What a packed body may grow to. */
const MOST_UNPACKED = { maxOutputLength: 128 * 2 ** 20 };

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
  const known = new KnownSecrets(calls);
  const report = new ImportReport(others);
  const skip = (call: RecordedCall, reason: string): void => report.skipped(reason, labelOf(call, known.find));

  const candidates: Candidate[] = [];
  finalAnswers(calls).forEach((answer, at) => {
    const segments = pathBelowBase(calls[at].url);
    const candidate = segments ? candidateOf(calls[at], segments, answer) : `not below ${base}`;
    if (typeof candidate === 'string') skip(calls[at], candidate);
    else candidates.push(candidate);
  });

  for (const assignment of assignFiles(candidates, known.find)) {
    const { call, answer } = assignment;
    const obstacle = 'whyNot' in assignment ? assignment.whyNot : folder.obstacleTo(assignment.file);
    if (obstacle) skip(call, obstacle);
    if (obstacle || 'whyNot' in assignment) continue;
    const { text, removed } = fixtureContent(answer, known);
    folder.write(assignment.file, text);
    report.wrote(assignment.file, call.url.origin, [...secretNamesIn(call), ...removed]);
    if (answer.status >= 400) report.keptError(assignment.file, answer.status);
  }
  console.log(report.text({ out, dryRun }));
  if (!candidates.length) throw new Error(`Found no API call to write${base ? ` below ${base}` : ''}.`);
}

function readCalls(path: string): ReturnType<typeof readRecording> {
  const text = readHarFile(path);
  try {
    return readRecording(text, (bytes, coding) =>
      (coding === 'br' ? brotliDecompressSync : unzipSync)(bytes, MOST_UNPACKED),
    );
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`, { cause: error });
  }
}

/** Gives the reason where the call is not worth a fixture. */
function candidateOf(
  call: RecordedCall,
  segments: readonly string[],
  answer: RecordedAnswer | string,
): Candidate | string {
  if (!isApiCall(call, answer)) return 'no API call, but a page, script, style, image or font';
  if (typeof answer === 'string') return answer;
  if (answer.status === 501 && `${answer.body}`.includes(PREFIX)) return 'no server answered it: the mocks refused it';
  if (answer.isCancelled) return 'the app cancelled it';
  return answer.status === 0 ? 'it failed or was blocked' : { call, segments, answer };
}

/** Nothing of a request is written, but its user wants to hear that its secrets were seen. */
function secretNamesIn({ headers, url, body }: RecordedCall): string[] {
  return [
    ...[...headers].filter(([name, values]) => isSecretHeader(name, values.join())).map(([name]) => name),
    ...[url.searchParams, body].flatMap((content) => redact(content).secrets.map(({ name }) => name)),
  ];
}

/** Without the query, and without any secret in the path, since reports end up in CI logs. */
function labelOf({ method, url }: RecordedCall, findKnown: Finder | undefined): string {
  const path = segmentsOf(url).map((segment) => encodeURIComponent(redact(segment, findKnown).value));
  return `${method} ${url.origin}/${path.join('/')}`;
}
