import { Contract } from '../../openapi/src/document/contract';
import { operationsOf } from '../../openapi/src/document/operation';
import { Model } from '../../openapi/src/infer/model';
import { once } from '../code/look-ups';

/** What `openApiBackend` makes of a document without any option. */
export const modelOf = once((document: object): Model => new Model(operationsOf(new Contract(document))));
