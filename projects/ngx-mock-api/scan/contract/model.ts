import { Contract } from '../../openapi/src/document/contract';
import { operationsOf } from '../../openapi/src/document/operation';
import { Model } from '../../openapi/src/infer/model';

/** What `openApiBackend` makes of a document without any option. */
export function modelOf(document: unknown): Model {
  return new Model(operationsOf(new Contract(document)));
}
