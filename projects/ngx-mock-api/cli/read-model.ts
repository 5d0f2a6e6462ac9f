import { mockError } from 'ngx-mock-api/internal';
import { loaderBeside } from '../node/entry/data-file';
import { operationsOf } from '../openapi/src/document/operation';
import { readContract } from '../openapi/src/document/read-contract';
import { Model } from '../openapi/src/infer/model';
import { readText } from '../workspace/read-text';

/** What `openApiBackend` would make of the contract in a file. */
export async function readModel(path: string): Promise<Model> {
  const text = readText(path);
  if (text === undefined) throw mockError(`There is no file ${path}. Name an OpenAPI document in JSON or YAML.`);
  const source = readContract(text, { load: loaderBeside(path) });
  return new Model(operationsOf(typeof source === 'function' ? await source() : source));
}
