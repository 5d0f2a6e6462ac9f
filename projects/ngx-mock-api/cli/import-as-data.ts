import { counted, losesDigits, parseOrKeep, redact } from 'ngx-mock-api/internal';
import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { RecordedAnswer, RecordedCall } from '../fixtures/src/har/recording';
import { findingsIn } from '../openapi/src/infer/findings';
import { finalAnswers, isApiCall } from './api-calls';
import { UsageError } from './arguments';
import { FixtureFolder } from './fixture-folder';
import { labelOf, type Recording, secretNamesIn, whyUnusable } from './har-calls';
import type { ImportOptions } from './import-as-fixtures';
import { ImportReport } from './import-report';
import { KnownSecrets } from './known-secrets';
import { operationFinder } from './operation-finder';
import { readModel } from './read-model';
import { RecordedData } from './recorded-data';

interface Options extends ImportOptions {
  readonly contract: string;
}

/** Writes the records of a recording as one file, for the option `data` of `openApiBackend`. */
export async function importAsData(
  read: () => Recording,
  { contract, out, base, force, dryRun }: Options,
): Promise<void> {
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`${out} is a folder. Give --as-data a file.`);
  const folder = new FixtureFolder(dirname(out), { force, dryRun });
  const obstacle = folder.obstacleTo(basename(out));
  if (obstacle) throw new Error(`Nothing was written: ${obstacle}.`);
  const model = await readModel(contract);
  const operationOf = operationFinder(model.operations, base);
  const { calls, others } = read();
  const known = new KnownSecrets(calls);
  const report = new ImportReport(others);
  const recorded = new RecordedData(model.resources);

  /** Gives the reason where the call says nothing of the data. */
  const take = (call: RecordedCall, answer: RecordedAnswer): string | undefined => {
    const { method, url } = call;
    const operation = operationOf(method, url);
    if (!operation) return 'the contract has no such operation';
    if (answer.status >= 300) return 'the server answered with an error';
    const text = typeof answer.body === 'string' ? answer.body : 'null';
    if (losesDigits(text)) report.rounded(labelOf(call, known.find));
    const { value: body, secrets } = redact(parseOrKeep(text), known.find, {
      isHarmless: isCountedKey,
      knowsMoreNames: true,
    });
    // A key in the path may be a secret too.
    const cleanUrl = new URL(labelOf(call, known.find).slice(method.length + 1) + url.search);
    const findings = findingsIn({
      operation,
      plan: model.planOf(operation),
      url: cleanUrl,
      status: answer.status,
      body,
    });
    for (const finding of findings) recorded.take(finding);
    report.removed([...secretNamesIn(call), ...(findings.length ? secrets.map(({ name }) => name) : [])]);
    return findings.length ? undefined : 'its answer has no record of a collection';
  };
  finalAnswers(calls).forEach((answer, at) => {
    const call = calls[at];
    if (!isApiCall(call, answer)) return;
    const reason = whyUnusable(call, answer) ?? take(call, answer as RecordedAnswer);
    if (reason) report.skipped(reason, labelOf(call, known.find));
  });

  const data = recorded.finish();
  const contents = Object.entries(data).map(([name, value]) =>
    Array.isArray(value) ? `${name}: ${counted(value.length, 'record')}` : name,
  );
  if (contents.length) folder.write(basename(out), `${JSON.stringify(data, null, 2)}\n`);
  console.log(report.textForData(contents, { out, dryRun }));
  if (!contents.length)
    throw new Error(
      "Found no record to write. If the API has another path in the recording than the contract's servers, give that as --base.",
    );
}

/** Such as the `sessionId` of a conference's talk. Without it, records would lose each other. */
function isCountedKey(name: string, value: string | number): boolean {
  return /ids?$/i.test(name) && Number.isInteger(value) && Number(value) < 1_000_000;
}
