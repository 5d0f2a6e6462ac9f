import { expect, it } from 'vitest';
import { aspNet } from '../../../spec-support/contracts/asp-net';
import { blog } from '../../../spec-support/contracts/blog';
import { django } from '../../../spec-support/contracts/django';
import { fastApi } from '../../../spec-support/contracts/fast-api';
import { nest } from '../../../spec-support/contracts/nest';
import { springdoc } from '../../../spec-support/contracts/springdoc';
import { Contract } from '../document/contract';
import { operationsOf } from '../document/operation';
import { Resources } from './find-resources';
import { roleOf } from './roles';

function modelOf(document: object) {
  const operations = operationsOf(new Contract(document));
  const resources = new Resources(operations);
  const collections = resources.all.flatMap(({ name, key, references, children }) => [
    `${name} ${key ?? '(single)'}`,
    ...references.map((each) => `  ${name}.${each.keyMember ?? each.embedded} -> ${each.target.name}.${each.by}`),
    ...children.map((each) => `  ${name}.${each.member} <- ${each.target.name}`),
  ]);
  const kinds = operations.map((operation) => {
    const role: any = roleOf(operation, resources);
    const resource = role?.home?.collection ?? role?.collection ?? role?.single;
    return `${operation.name} ${role?.does ?? 'sample'} ${resource?.name ?? ''}`.trim();
  });
  return [...collections, '', ...kinds, ''].join('\n');
}

it.each(Object.entries({ 'asp-net': aspNet, blog, django, 'fast-api': fastApi, nest, springdoc }))(
  'the model of the contract %s is the one that was reviewed',
  (name, document) => expect(modelOf(document)).toMatchFileSnapshot(`../../../spec-support/models/${name}.txt`),
);
