import { printable } from 'ngx-mock-api/internal';
import { explain, explanationAsText } from '../openapi/src/infer/explain';
import { readArguments } from './arguments';
import { readModel } from './read-model';

export async function explainContract(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, ['CONTRACT'], { json: { type: 'boolean' } });
  const explanation = explain(await readModel(positionals[0]));
  console.log(values.json ? JSON.stringify(explanation, null, 2) : printable(explanationAsText(explanation)));
}
