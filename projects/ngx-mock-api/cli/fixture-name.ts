import { httpUrl, reasonOf } from 'ngx-mock-api/internal';
import { fileNames } from '../fixtures/src/naming/file-names';
import { readArguments, UsageError } from './arguments';
import { belowBase, OWN_ORIGIN } from './base';

export function fixtureName(args: string[]): void {
  const text = { type: 'string' } as const;
  const { positionals, values } = readArguments(args, ['METHOD', 'URL'], { body: text, base: text, layout: text });
  const { base, layout = 'nested' } = values;
  const [method, address] = positionals;
  const url = httpUrl(address, httpUrl(base ?? '')?.origin ?? OWN_ORIGIN);
  if (!/^[a-z-]+$/i.test(method)) throw new UsageError(`"${method}" is no method. Give one such as GET, then the URL.`);
  if (!url) throw new UsageError(`"${address}" is no http or https URL, and no path.`);
  if (layout !== 'nested' && layout !== 'flat') throw new UsageError(`--layout is "${layout}". Give nested or flat.`);
  const segments = belowBase(base)(url);
  if (!segments) throw new UsageError(`${address} is not below ${base}.`);
  const request = { method: method.toUpperCase(), segments, query: url.searchParams, body: parseBody(values.body) };
  console.log(`${fileNames(request, layout)[0]}.json`);
}

function parseBody(json = 'null'): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new UsageError(`--body is not valid JSON (${reasonOf(error)}). Check the quotes that your shell needs.`);
  }
}
