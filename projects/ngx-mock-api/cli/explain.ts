import { mockError, printable } from 'ngx-mock-api/internal';
import { loaderBeside } from '../node/entry/data-file';
import { operationsOf } from '../openapi/src/document/operation';
import { readContract } from '../openapi/src/document/read-contract';
import { explain, explanationAsText } from '../openapi/src/infer/explain';
import { Model } from '../openapi/src/infer/model';
import { readText } from '../workspace/read-text';
import { readArguments } from './arguments';

export async function explainContract(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, ['CONTRACT'], { json: { type: 'boolean' } });
  const [path] = positionals;
  const text = readText(path);
  if (text === undefined) throw mockError(`There is no file ${path}. Name an OpenAPI document in JSON or YAML.`);
  const source = readContract(text, { load: loaderBeside(path) });
  const explanation = explain(new Model(operationsOf(typeof source === 'function' ? await source() : source)));
  console.log(values.json ? JSON.stringify(explanation, null, 2) : printable(explanationAsText(explanation)));
}
