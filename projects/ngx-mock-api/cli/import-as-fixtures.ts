import type { RecordedCall } from '../fixtures/src/har/recording';
import { finalAnswers } from './api-calls';
import { assignFiles, type Candidate } from './assign-files';
import { belowBase } from './base';
import { fixtureContent } from './fixture-content';
import { FixtureFolder } from './fixture-folder';
import { labelOf, type Recording, secretNamesIn, whyUnusable } from './har-calls';
import { ImportReport } from './import-report';
import { KnownSecrets } from './known-secrets';

export interface ImportOptions {
  readonly out: string;
  readonly base?: string;
  readonly force: boolean;
  readonly dryRun: boolean;
}

/** Writes a file for each API call of a recording. */
export function importAsFixtures(read: () => Recording, { out, base, force, dryRun }: ImportOptions): void {
  const pathBelowBase = belowBase(base);
  const folder = new FixtureFolder(out, { force, dryRun });
  const { calls, others } = read();
  const known = new KnownSecrets(calls);
  const report = new ImportReport(others);
  const skip = (call: RecordedCall, reason: string): void => report.skipped(reason, labelOf(call, known.find));

  const candidates: Candidate[] = [];
  finalAnswers(calls).forEach((answer, at) => {
    const segments = pathBelowBase(calls[at].url);
    const reason = segments ? whyUnusable(calls[at], answer) : `not below ${base}`;
    if (reason) skip(calls[at], reason);
    else if (segments && typeof answer !== 'string') candidates.push({ call: calls[at], segments, answer });
  });

  for (const assignment of assignFiles(candidates, known.find)) {
    const { call, answer } = assignment;
    const obstacle = 'whyNot' in assignment ? assignment.whyNot : folder.obstacleTo(assignment.file);
    if (obstacle) skip(call, obstacle);
    if (obstacle || 'whyNot' in assignment) continue;
    const { text, removed } = fixtureContent(answer, known);
    folder.write(assignment.file, text);
    report.wrote(assignment.file, call.url.origin);
    report.removed([...secretNamesIn(call), ...removed]);
    if (answer.status >= 400) report.keptError(assignment.file, answer.status);
  }
  console.log(report.text({ out, dryRun }));
  if (!candidates.length) throw new Error(`Found no API call to write${base ? ` below ${base}` : ''}.`);
}
