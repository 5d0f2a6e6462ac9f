import { expect, it } from 'vitest';
import { aspNet } from '../../../spec-support/contracts/asp-net';
import { blog } from '../../../spec-support/contracts/blog';
import { django } from '../../../spec-support/contracts/django';
import { fastApi } from '../../../spec-support/contracts/fast-api';
import { nest } from '../../../spec-support/contracts/nest';
import { springdoc } from '../../../spec-support/contracts/springdoc';
import { untidy } from '../../../spec-support/contracts/untidy';
import { Contract } from '../document/contract';
import { operationsOf } from '../document/operation';
import { explain, explanationAsText } from './explain';
import { Model } from './model';

const contracts = Object.entries({ 'asp-net': aspNet, blog, django, 'fast-api': fastApi, nest, springdoc, untidy });
const modelOf = (document: object) => new Model(operationsOf(new Contract(document)));

it.each(contracts)('the model of the contract %s is the one that was reviewed', (name, document) =>
  expect(`${explanationAsText(explain(modelOf(document)))}\n`).toMatchFileSnapshot(
    `../../../spec-support/models/${name}.txt`,
  ),
);

it.each(contracts)('the model of the contract %s is the same whichever operation is asked for first', (_, document) => {
  const expected = explain(modelOf(document));
  for (const at of expected.operations.keys()) {
    const model = modelOf(document);
    model.planOf(model.operations[at]);
    expect(explain(model)).toEqual(expected);
  }
});
