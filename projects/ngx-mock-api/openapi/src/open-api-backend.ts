import { inject, type InjectionToken } from '@angular/core';
import { type Mocks, respond, ɵMockServer as MockServer } from 'ngx-mock-api';
import type { Auth } from 'ngx-mock-api/auth';
import { badValue, checkKeys, isObject } from 'ngx-mock-api/internal';
import { ɵreadSeed as readSeed } from 'ngx-mock-api/rest';
import { currentUserOf, joinAuth } from './accounts/directory';
import { guardedHandlerOf } from './accounts/guarded-handler';
import { checkData, defineDatabase } from './backend/database';
import { handlerOf } from './backend/handler';
import { learningStep } from './backend/learning-step';
import type { BackendDb, RecordRules, Refused } from './backend/rule-types';
import { checkNamesOfRules, checkRules, type Rules } from './backend/rules';
import { watchApp } from './diagnosis/watch-app';
import type { Contract } from './document/contract';
import { mocksFrom } from './document/mocks-from';
import { DOCUMENT_OPTIONS, type DocumentOptions, readContract } from './document/read-contract';
import { operationsOf } from './document/operation';
import { routesFor } from './document/routes';
import { answerWithFile, FILES_PATH } from './files/file-answer';
import { Model } from './infer/model';
import type { OperationCorrection } from './infer/operation-corrections';
import type { ResourceCorrection } from './infer/resource-corrections';
import type { Resources } from './infer/resources';

const OWN_OPTIONS = ['auth', 'seed', 'size', 'persist', 'learn', 'data', 'rules', 'errors', 'resources', 'operations'];
const USUAL_SIZE = 24;
const LARGEST_SIZE = 10_000;

type AnyData = Record<string, Record<string, unknown>[]>;

type GivenData<Data> = string extends keyof Data
  ? Readonly<Record<string, object>>
  : {
      readonly [Name in keyof Data]?: Data[Name] extends readonly (infer Row)[]
        ? readonly Partial<Row>[]
        : Partial<Data[Name]>;
    };

/** A set of mocks, with the database that it keeps its data in. */
export type OpenApiBackend<Data = AnyData> = Mocks & {
  readonly db: InjectionToken<BackendDb<Data>>;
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
    /** Takes the records of real answers into its collections, so that its own operations know them. They are never stored. */
    readonly learn?: boolean;
    /** Replaces the made-up rows of these resources. Properties that it leaves out are filled in. */
    readonly data?: NoInfer<GivenData<Data> | ((context: { readonly now: Date }) => GivenData<Data>)>;
    /** By the name of a resource: what holds for its records. */
    readonly rules?: NoInfer<{
      readonly [Name in keyof Data]?: RecordRules<Data[Name] extends readonly (infer Row)[] ? Row : Data[Name], Data>;
    }>;
    /** Gives the body of each refusal, or a whole answer from `respond`. */
    readonly errors?: (refusal: Refused) => unknown;
    /** By a collection's path: its name or its key where the guess is wrong, or `false` to have it sampled. */
    readonly resources?: Readonly<Record<string, ResourceCorrection>>;
    /** By an operation's method and path, as in `'POST /pets/new'`: what it does, where the guess is wrong. */
    readonly operations?: Readonly<Record<string, OperationCorrection>>;
  } = {},
): OpenApiBackend<Data> {
  checkKeys(options, [...DOCUMENT_OPTIONS, ...OWN_OPTIONS], 'option');
  const {
    auth,
    base,
    ignoreCase,
    seed = 1,
    size = USUAL_SIZE,
    persist,
    learn = false,
    errors,
    data: given = {},
  } = options;
  if (auth !== undefined && !auth?.ɵauthority) throw badValue('"auth"', auth, 'what defineAuth returned');
  if (!Number.isInteger(size) || size < 0 || size > LARGEST_SIZE)
    throw badValue('"size"', size, `a whole number from 0 to ${LARGEST_SIZE}`);
  if (typeof learn !== 'boolean') throw badValue('"learn"', learn, 'true or false');
  if (typeof (errors ?? Object) !== 'function')
    throw badValue('"errors"', errors, 'a function such as ({ message }) => ({ title: message })');
  const data = typeof given === 'function' ? (now: number) => readData(given({ now: new Date(now) })) : readData(given);
  const rules = (options.rules ?? {}) as Rules;
  checkRules(rules);

  let loaded: Resources | undefined;
  const seeding = { seed, size, rules, users: auth?.ɵusers };
  const currentUser = (): ReturnType<typeof currentUserOf> => currentUserOf(auth);
  const { db, store, files, seederOf } = defineDatabase(() => loaded, { ...seeding, data, persist, currentUser });
  const build = (contract: Contract): Mocks => {
    const operations = operationsOf(contract);
    const model = new Model(operations, { ...options, rules });
    if (typeof data !== 'function') checkData(data, model.resources);
    checkNamesOfRules(rules, model.resources);
    loaded = model.resources;
    const backend = { model, store, files, seeding, errors, seederOf };
    return routesFor(contract, operations, {
      base,
      ignoreCase,
      stepFor: learn ? (operationOf) => learningStep(backend, operationOf) : undefined,
      beside: auth?.ɵroutesBeside,
      handlerFor: (operation) => (auth ? guardedHandlerOf(operation, backend, auth) : handlerOf(operation, backend)),
      own: {
        [`${FILES_PATH}/:id/:name`]: ({ params }) =>
          answerWithFile(params['id'], inject(files), () =>
            respond({ error: 'There is no such file.' }, { status: 404 }),
          ),
      },
      setUp: () => {
        // A store and its files hear of a reset from now on.
        inject(files);
        inject(MockServer).databases.handOutWaiting();
        watchApp();
        if (auth) joinAuth(auth, backend);
      },
    });
  };
  const { mocks, whenBuilt } = mocksFrom(readContract(document, options), build);
  return Object.assign(mocks, { db: db as InjectionToken<BackendDb<Data>>, whenReady: whenBuilt });
}

function readData(given: unknown): Readonly<Record<string, unknown>> {
  if (!isObject(given)) throw badValue('"data"', given, 'an object such as { pets: [{ name: "Rex" }] }');
  return readSeed(given, {});
}
