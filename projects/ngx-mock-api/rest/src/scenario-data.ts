import { inject, type InjectionToken } from '@angular/core';
import { defineMocks, type Mocks, ɵwithLifecycle as withLifecycle } from 'ngx-mock-api';
import { badValue, isObject, mockError, show } from 'ngx-mock-api/internal';
import { definitions } from './define-db';
import { readSeed } from './storage/seed';

/** Some collections of a database. A record may leave properties out. */
export type DataFor<Members> = {
  readonly [Name in keyof Members]?: Members[Name] extends { all(): (infer Item)[] }
    ? readonly Partial<Item>[]
    : Members[Name] extends { get(): infer Value }
      ? Partial<Value>
      : never;
};

/**
 * A set without routes. While it is active, a database has this data in place of its own, and takes writes on it.
 *
 * ```ts
 * provideMockApi({ mocks, scenarios: { empty: scenarioData(db, { tickets: [] }) } });
 * ```
 */
export function scenarioData<Members>(db: InjectionToken<Members>, data: NoInfer<DataFor<Members>>): Mocks {
  const definition = definitions.get(db);
  if (!definition) throw mockError(`scenarioData got ${show(db)}. Give it the result of defineDb, or a backend's db.`);
  if (!isObject(data)) throw badValue("A scenario's data", data, 'an object such as { posts: [] }');
  const members = readSeed(data, {});
  const set = defineMocks({});
  return withLifecycle(set, { setUp: () => inject(definition.store).standInWhileActive(set, members) });
}
