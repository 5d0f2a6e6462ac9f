import { isObject } from 'ngx-mock-api/internal';
import type { Keeper, ValuePath } from '../answers/made-up-log';
import { isCollection, type Resource } from '../infer/types';
import type { Records } from './records';
import { computedNamesOf } from './rules';
import type { Seeder } from './seeder';

/** Where a value in an answer about `resource` is kept. */
export function keeperOf(
  path: ValuePath,
  value: unknown,
  resource: Resource,
  records: Records,
  seeder: Seeder,
): Keeper {
  if (JSON.stringify(seeder.data).includes(JSON.stringify(value))) return 'user';
  const property = `${path.at(-1)}`;
  const owner = path.slice(0, -1).reduce(resourceBelow, resource);
  if (computedNamesOf(records.ruled.rules, owner).includes(property)) return 'user';
  const rows = records.store.transact(() =>
    isCollection(owner) ? records.store.table(owner.name)?.rows : [records.store.value(owner.name)],
  );
  if (!rows?.some((row) => isObject(row) && row[property] === value)) return undefined;
  return property in seeder.byRule(owner, 0) ? 'user' : { resource: owner.name };
}

/** A step that leads to no other record, as a wrapper's does, stays with the same one. */
function resourceBelow(resource: Resource, step: string | number): Resource {
  const relation =
    resource.references.find(({ embedded }) => embedded === step) ??
    resource.children.find(({ property }) => property === step);
  return relation?.target ?? resource;
}
