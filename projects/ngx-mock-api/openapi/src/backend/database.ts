import type { InjectionToken } from '@angular/core';
import { isObject, mockError } from 'ngx-mock-api/internal';
import {
  ɵcheckReplacements as checkReplacements,
  ɵdefineStore as defineStore,
  ɵmemberIn as memberIn,
  type ɵSeed as Seed,
  type ɵStore as Store,
} from 'ngx-mock-api/rest';
import type { Resources } from '../resources/find-resources';
import { isCollection, type Resource } from '../resources/model';
import { keysIn } from './rows';
import { Seeder, type Seeding } from './seeder';

/** What Angular and `await` look for on any object. */
const ASKED_OF_ANYTHING = ['ngOnDestroy', 'then', ...Object.getOwnPropertyNames(Object.prototype)];

/** A database whose members are a contract's resources. `loaded` gives those, or `undefined` while it is loading. */
export function defineDatabase(
  loaded: () => Resources | undefined,
  seeding: Seeding,
  persist: string | undefined,
): { readonly db: InjectionToken<object>; readonly store: InjectionToken<Store> } {
  const resources = (): Resources => {
    const found = loaded();
    if (!found)
      throw mockError('The contract has not been loaded yet. Use its data after "await backend.whenReady()".');
    return found;
  };
  const seedFor = (own: Seeding): Seed => {
    let seeder: Seeder | undefined;
    return {
      data: {},
      fill: (name) => {
        if (!seeder) checkData(own.data, resources());
        const resource = resources().named(name);
        return resource && (seeder ??= new Seeder(resources(), own)).valueOf(resource);
      },
      fillable: () => loaded()?.all.map(({ name }) => name) ?? [],
      pointedAtBy: (name, value) => pointedAtBy(resources().named(name), value),
      madeAt: Date.now(),
      idKeyOf: (name) => resources().named(name)?.key ?? 'id',
      signature: () => JSON.stringify(own),
      replacing: (members) => {
        const known = loaded();
        if (known) checkData(members, known);
        return seedFor({ ...own, data: { ...own.data, ...members } });
      },
    };
  };
  const seed = seedFor(seeding);
  return defineStore({ makeSeed: () => seed, persist, membersOf: (store) => membersOf(store, resources) });
}

function pointedAtBy(resource: Resource | undefined, value: unknown): string[] {
  const rows = [value].flat().filter(isObject);
  const used = resource?.references.filter((reference) => rows.some((row) => keysIn(row, reference).length));
  return used?.map(({ target }) => target.name) ?? [];
}

export function checkData(data: Seeding['data'], resources: Resources): void {
  checkReplacements(
    data,
    (name) => resources.named(name) && isCollection(resources.named(name)),
    () => resources.all.map(({ name }) => name),
  );
}

/** A proxy, since the names are known only once the contract is loaded, and finding them all means reading it all. */
function membersOf(store: Store, resources: () => Resources): object {
  const get = (name: string | symbol): unknown => {
    const resource =
      typeof name === 'string' && !ASKED_OF_ANYTHING.includes(name) ? resources().named(name) : undefined;
    return resource && memberIn(store, resource.name, isCollection(resource));
  };
  return new Proxy(
    {},
    {
      get: (plain, name) => get(name) ?? Reflect.get(plain, name),
      has: (_, name) => get(name) !== undefined,
      ownKeys: () => resources().all.map(({ name }) => name),
      getOwnPropertyDescriptor: (_, name) =>
        get(name) ? { value: get(name), enumerable: true, configurable: true } : undefined,
    },
  );
}
