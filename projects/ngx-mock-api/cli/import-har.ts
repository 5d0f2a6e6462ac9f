import { readArguments, UsageError } from './arguments';
import { readCalls, type Recording } from './har-calls';
import { importAsFixtures } from './import-as-fixtures';

export async function importHar(args: string[]): Promise<void> {
  const { positionals, values } = readArguments(args, ['FILE'], {
    out: { type: 'string' },
    'as-data': { type: 'string' },
    contract: { type: 'string' },
    base: { type: 'string' },
    'dry-run': { type: 'boolean' },
    force: { type: 'boolean' },
  });
  const { out, 'as-data': dataFile, contract, base, force = false, 'dry-run': dryRun = false } = values;
  // It may be large, so it is read only once all else has been found in order.
  const read = (): Recording => readCalls(positionals[0]);
  if (dataFile === undefined) {
    if (contract !== undefined) throw new UsageError('--contract goes with --as-data OUT.json.');
    if (!out) throw new UsageError('--out DIR is missing.');
    return importAsFixtures(read, { out, base, force, dryRun });
  }
  if (out !== undefined)
    throw new UsageError('Give --out for fixtures, or --as-data for one file of records, and not both.');
  if (!dataFile || !contract)
    throw new UsageError('--as-data OUT.json needs --contract CONTRACT, which says what the records are.');
  return (await import('./import-as-data')).importAsData(read, { contract, out: dataFile, base, force, dryRun });
}
