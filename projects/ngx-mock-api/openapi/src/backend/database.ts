import { inject, type InjectionToken } from '@angular/core';
import { ɵMockServer as MockServer } from 'ngx-mock-api';
import type { ɵProfile as Profile } from 'ngx-mock-api/auth';
import { isObject, mockError } from 'ngx-mock-api/internal';
import {
  ɵcheckReplacements as checkReplacements,
  ɵdefineStore as defineStore,
  type ɵEdits as Edits,
  ɵmemberIn as memberIn,
  type ɵSeed as Seed,
  type ɵStore as Store,
} from 'ngx-mock-api/rest';
import type { Resources } from '../infer/resources';
import { type Collection, isCollection, type Resource } from '../infer/types';
import { joinRows, underFirstNames } from './aliases';
import { editsOf } from './edits';
import { keysIn } from './rows';
import { codeOf } from './rules';
import { Seeder, type Seeding } from './seeder';
import { idNameOf } from './user-rows';

/** What Angular and `await` look for on any object. */
const ASKED_OF_ANYTHING = ['ngOnDestroy', 'then', ...Object.getOwnPropertyNames(Object.prototype)];

/** A database whose members are a contract's resources. `loaded` gives those, or `undefined` while it is loading. */
export function defineDatabase(
  loaded: () => Resources | undefined,
  seeding: Seeding,
  persist: string | undefined,
): {
  readonly db: InjectionToken<object>;
  readonly store: InjectionToken<Store>;
  readonly seederOf: (store: Store) => Seeder;
} {
  const resources = (): Resources => {
    const found = loaded();
    if (!found)
      throw mockError('The contract has not been loaded yet. Use its data after "await backend.whenReady()".');
    return found;
  };
  const seeders = new WeakMap<Seed, () => Seeder>();
  /** `layers` are the option `data`, and over it a scenario's, in which each user keeps their `usual` id. */
  const seedFor = (layers: readonly Seeding['data'][], now: number | undefined, usual?: () => Seeder): Seed => {
    let made: Seeder | undefined;
    const users = (): Seeding['users'] =>
      seeding.users?.map((user) => (usual ? withIdIn(usual(), user, resources()) : user));
    const seeder = (): Seeder => (made ??= seederFor(layers, { ...seeding, users: users() }, resources(), now));
    const seed: Seed = {
      data: {},
      fill: (name) => {
        const resource = resources().named(name);
        return resource && seeder().valueOf(resource);
      },
      fillable: () => loaded()?.all.map(({ name }) => name) ?? [],
      pointedAtBy: (name, value) => pointedAtBy(resources().named(name), value),
      aliases: {
        of: (name) => loaded()?.named(name)?.aliases ?? [],
        join: (name, parts) => {
          const collection = resources().named(name) as Collection;
          return joinRows(collection, parts, seeder().rowsOf(collection), seeding.seed);
        },
      },
      madeAt: Date.now(),
      idKeyOf: (name) => resources().named(name)?.key ?? 'id',
      signature: () =>
        JSON.stringify({ ...seeding, data: Object.assign({}, ...layers), rules: codeOf(seeding.rules) || undefined }),
      replacing: (data) => {
        const known = loaded();
        if (known) checkData(data, known);
        return seedFor([...layers, data], now, seeder);
      },
    };
    seeders.set(seed, seeder);
    return seed;
  };
  // Without a clock of their own, all specs share what has been made up.
  const shared = seedFor([seeding.data], undefined);
  const makeSeed = (): Seed => {
    const now = inject(MockServer).statedNow();
    return now === undefined ? shared : seedFor([seeding.data], now);
  };
  const tokens = defineStore({
    makeSeed,
    persist,
    editsOf: (store, editor) => editsOf(store, editor, resources, seeding.seed),
    membersOf: (store, edits) => membersOf(store, edits, resources),
  });
  return { ...tokens, seederOf: ({ seed }) => (seeders.get(seed) as () => Seeder)() };
}

function withIdIn(seeder: Seeder, user: Profile, { userRows }: Resources): Profile {
  return { ...user, id: user.id ?? (userRows && (seeder.rowOfUser(user)?.[idNameOf(userRows)] as Profile['id'])) };
}

function seederFor(
  layers: readonly Seeding['data'][],
  seeding: Seeding,
  resources: Resources,
  now: number | undefined,
): Seeder {
  for (const data of layers) checkData(data, resources);
  const data = Object.assign({}, ...layers.map((layer) => underFirstNames(layer, resources, seeding.seed)));
  return new Seeder(resources, { ...seeding, data }, now);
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
function membersOf(store: Store, edits: Edits, resources: () => Resources): object {
  const get = (name: string | symbol): unknown => {
    const resource =
      typeof name === 'string' && !ASKED_OF_ANYTHING.includes(name) ? resources().named(name) : undefined;
    return resource && memberIn(store, edits, resource.name, isCollection(resource));
  };
  return new Proxy(
    {},
    {
      get: (plain, name) => get(name) ?? Reflect.get(plain, name),
      has: (_, name) => get(name) !== undefined,
      ownKeys: () => [...new Set(resources().all.flatMap(({ name, aliases }) => [name, ...aliases]))],
      getOwnPropertyDescriptor: (_, name) =>
        get(name) ? { value: get(name), enumerable: true, configurable: true } : undefined,
    },
  );
}
