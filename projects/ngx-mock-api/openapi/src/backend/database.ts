import { inject, type InjectionToken } from '@angular/core';
import { ɵMockServer as MockServer, ɵserverToken as serverToken } from 'ngx-mock-api';
import type { AuthUser, ɵProfile as Profile } from 'ngx-mock-api/auth';
import { isObject, mockError } from 'ngx-mock-api/internal';
import {
  ɵcheckReplacements as checkReplacements,
  ɵdefineStore as defineStore,
  type ɵSeed as Seed,
  type ɵStore as Store,
} from 'ngx-mock-api/rest';
import { UploadedFiles } from '../files/uploaded-files';
import type { Resources } from '../infer/resources';
import { type Collection, isCollection, type Resource } from '../infer/types';
import { joinRows, underFirstNames } from './aliases';
import { editsOf } from './edits';
import { membersOf } from './members';
import { memberForCode } from './members-for-code';
import { Records } from './records';
import { keysIn } from './rows';
import { codeOf } from './rules';
import { Seeder, type Seeding } from './seeder';
import { idNameOf } from './user-rows';
import { OWN_VALUES } from './viewer';

/** What a seed is made from. */
interface Start {
  /** The option `data`, and over it a scenario's. */
  readonly layers: readonly Seeding['data'][];
  /** By the config's clock, if it has one. */
  readonly now?: number;
}

export interface DatabaseOptions extends Omit<Seeding, 'data'> {
  readonly data: Seeding['data'] | ((now: number) => Seeding['data']);
  readonly persist?: string;
  /** Runs in an injection context, and gives a way to ask whose a write is that comes with no request. */
  readonly currentUser: () => () => AuthUser | undefined;
}

/** A database whose members are a contract's resources. `loaded` gives those, or `undefined` while it is loading. */
export function defineDatabase(
  loaded: () => Resources | undefined,
  { data: given, persist, currentUser, ...seeding }: DatabaseOptions,
): {
  readonly db: InjectionToken<object>;
  readonly store: InjectionToken<Store>;
  readonly files: InjectionToken<UploadedFiles>;
  readonly seederOf: (store: Store) => Seeder;
} {
  const resources = (): Resources => {
    const found = loaded();
    if (!found)
      throw mockError('The contract has not been loaded yet. Use its data after "await backend.whenReady()".');
    return found;
  };
  const seeders = new WeakMap<Seed, () => Seeder>();
  /** `start` is asked at the first use, when a test has set its clock. In a scenario, each user keeps their `usual` id. */
  const seedFor = (start: () => Start, usual?: () => Seeder): Seed => {
    let made: Seeder | undefined;
    const users = (): Seeding['users'] =>
      seeding.users?.map((user) => (usual ? withIdIn(usual(), user, resources()) : user));
    const seeder = (): Seeder => (made ??= seederFor(start(), { ...seeding, users: users() }, resources()));
    const seed: Seed = {
      data: {},
      extras: { [OWN_VALUES]: {} },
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
      signature: () => {
        const { seed, size, rules, users } = seeding;
        const data = Object.assign({}, ...start().layers);
        return JSON.stringify({ seed, size, data, rules: codeOf(rules) || undefined, users });
      },
      replacing: (data) => {
        const known = loaded();
        if (known) checkData(data, known);
        return seedFor(() => ({ ...start(), layers: [...start().layers, data] }), seeder);
      },
    };
    seeders.set(seed, seeder);
    return seed;
  };
  // All specs share what has been made up, unless it depends on their clocks.
  const isTimeless = typeof given !== 'function' && !codeOf(seeding.rules);
  const shared = isTimeless ? seedFor(() => ({ layers: [given] })) : undefined;
  const makeSeed = (): Seed => {
    const server = inject(MockServer);
    // Asked at once, so that a wrong clock fails at set-up. The data takes its time later, when it is first used.
    const hasClock = server.statedNow() !== undefined;
    let known: Start | undefined;
    const start = (): Start =>
      (known ??= { layers: [typeof given === 'function' ? given(server.now()) : given], now: server.statedNow() });
    return (!hasClock && shared) || seedFor(start);
  };
  const openerOf = (store: Store): (() => Records) => {
    const [server, user] = [inject(MockServer), currentUser()];
    return () => new Records(store, resources(), seeding, { now: server.now(), user: user() });
  };
  const tokens = defineStore({
    makeSeed,
    persist,
    editsOf: (store, editor) => editsOf(store, editor, resources, openerOf(store)),
    membersOf: (store, edits) => {
      const open = openerOf(store);
      return membersOf(resources, (resource) => memberForCode(resource, { store, edits, rules: seeding.rules, open }));
    },
  });
  const files = serverToken('UploadedFiles', () => new UploadedFiles(inject(tokens.store), persist));
  return { ...tokens, files, seederOf: ({ seed }) => (seeders.get(seed) as () => Seeder)() };
}

function withIdIn(seeder: Seeder, user: Profile, { userRows }: Resources): Profile {
  return { ...user, id: user.id ?? (userRows && (seeder.rowOfUser(user)?.[idNameOf(userRows)] as Profile['id'])) };
}

function seederFor({ layers, now }: Start, seeding: Omit<Seeding, 'data'>, resources: Resources): Seeder {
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
