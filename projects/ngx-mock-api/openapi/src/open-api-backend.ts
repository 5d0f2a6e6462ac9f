import { inject } from '@angular/core';
import type { Mocks } from 'ngx-mock-api';
import type { Auth } from 'ngx-mock-api/auth';
import { badValue, checkKeys, isObject } from 'ngx-mock-api/internal';
import { type Db, ɵreadSeed as readSeed } from 'ngx-mock-api/rest';
import { joinAuth } from './accounts/directory';
import { guardedHandlerOf } from './accounts/guarded-handler';
import { checkData, defineDatabase } from './backend/database';
import { handlerOf } from './backend/handler';
import { checkNamesOfRules, checkRules, type RecordRules, type Rules } from './backend/rules';
import { watchApp } from './diagnosis/watch-app';
import type { Contract } from './document/contract';
import { mocksFrom } from './document/mocks-from';
import { DOCUMENT_OPTIONS, type DocumentOptions, readContract } from './document/read-contract';
import { operationsOf } from './document/operation';
import { routesFor } from './document/routes';
import { Model } from './infer/model';
import type { OperationCorrection } from './infer/operation-corrections';
import type { ResourceCorrection } from './infer/resource-corrections';
import type { Resources } from './infer/resources';

const OWN_OPTIONS = ['auth', 'seed', 'size', 'persist', 'data', 'rules', 'resources', 'operations'];
const USUAL_SIZE = 24;
const LARGEST_SIZE = 10_000;

type AnyData = Record<string, Record<string, unknown>[]>;

/** A set of mocks, with the database that it keeps its data in. */
export type OpenApiBackend<Data = AnyData> = Mocks & {
  readonly db: Db<Data>;
  /** Resolves once a contract in YAML or in several files is loaded, and `db` can be used. */
  whenReady(): Promise<void>;
};

/**
 * Finds the resources of an OpenAPI document and keeps them in a database, so that what is created shows up in the list.
 *
 * ```ts
 * export const backend = openApiBackend(document, { persist: 'shop' });
 * provideMockApi({ mocks: [handWritten, backend] });
 * ```
 */
export function openApiBackend<Data extends object = AnyData>(
  document: string | object,
  options: DocumentOptions & {
    /** The users, from `defineAuth`. The backend then serves its own sign-in, and knows whose each request is. */
    readonly auth?: Auth;
    /** Another number gives other made-up data. */
    readonly seed?: number;
    /** The number of made-up rows in each collection. 24 unless given. */
    readonly size?: number;
    /** Keeps the data in `localStorage` under this name. */
    readonly persist?: string;
    /** Replaces the made-up rows of these resources. Properties that it leaves out are filled in. */
    readonly data?: NoInfer<
      string extends keyof Data
        ? Readonly<Record<string, object>>
        : {
            readonly [Name in keyof Data]?: Data[Name] extends readonly (infer Row)[]
              ? readonly Partial<Row>[]
              : Partial<Data[Name]>;
          }
    >;
    /** By the name of a resource: what holds for its records. */
    readonly rules?: NoInfer<{
      readonly [Name in keyof Data]?: RecordRules<Data[Name] extends readonly (infer Row)[] ? Row : Data[Name]>;
    }>;
    /** By a collection's path: its name or its key where the guess is wrong, or `false` to have it sampled. */
    readonly resources?: Readonly<Record<string, ResourceCorrection>>;
    /** By an operation's method and path, as in `'POST /pets/new'`: what it does, where the guess is wrong. */
    readonly operations?: Readonly<Record<string, OperationCorrection>>;
  } = {},
): OpenApiBackend<Data> {
  checkKeys(options, [...DOCUMENT_OPTIONS, ...OWN_OPTIONS], 'option');
  const { auth, base, ignoreCase, seed = 1, size = USUAL_SIZE, persist, data: given = {} } = options;
  if (auth !== undefined && !auth?.ɵauthority) throw badValue('"auth"', auth, 'what defineAuth returned');
  if (!Number.isInteger(size) || size < 0 || size > LARGEST_SIZE)
    throw badValue('"size"', size, `a whole number from 0 to ${LARGEST_SIZE}`);
  if (!isObject(given)) throw badValue('"data"', given, 'an object such as { pets: [{ name: "Rex" }] }');
  const data = readSeed(given, {});
  const rules = (options.rules ?? {}) as Rules;
  checkRules(rules);

  let loaded: Resources | undefined;
  const seeding = { seed, size, data, rules, users: auth?.ɵusers };
  const { db, store, seederOf } = defineDatabase(() => loaded, seeding, persist);
  const build = (contract: Contract): Mocks => {
    const operations = operationsOf(contract);
    const model = new Model(operations, options);
    checkData(data, model.resources);
    checkNamesOfRules(rules, model.resources);
    loaded = model.resources;
    const backend = { model, store, seeding, seederOf };
    return routesFor(contract, operations, {
      base,
      ignoreCase,
      beside: auth?.ɵroutesBeside,
      handlerFor: (operation) => (auth ? guardedHandlerOf(operation, backend, auth) : handlerOf(operation, backend)),
      setUp: () => {
        // A store hears of a reset from now on.
        inject(store);
        watchApp();
        if (auth) joinAuth(auth, backend);
      },
    });
  };
  const { mocks, whenBuilt } = mocksFrom(readContract(document, options), build);
  return Object.assign(mocks, { db: db as Db<Data>, whenReady: whenBuilt });
}
