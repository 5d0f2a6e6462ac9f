import { inject, type InjectionToken } from '@angular/core';
import {
  defineMocks,
  latency,
  type MockHandler,
  type MockRequest,
  type Mocks,
  ɵwithLifecycle as withLifecycle,
} from 'ngx-mock-api';
import {
  badValue,
  checkChoice,
  checkKeys,
  decode,
  literalPath,
  mockError,
  segmentsBelow,
  show,
  splitPath,
} from 'ngx-mock-api/internal';
import { definitions } from './define-db';
import { DIALECTS } from './model/dialects';
import { answerResource } from './http/resources';
import { compileRewrites, splitQuery } from './http/rewrites';
import { parseQuery } from './query/list-query';
import type { RestPage } from './query/paging';
import { Relations } from './query/relations';
import { refuseScalars, SCHEMA_KEY } from './storage/seed';

export interface RestMocksOptions {
  /** Stands for json-server's root: a path or an absolute URL. */
  readonly base?: string;
  /** json-server's `routes.json`, as it is. */
  readonly rewrites?: Readonly<Record<string, string>>;
  /** `POST` with a known id merges into that record, and `PUT` with an unknown one creates it. */
  readonly upsert?: boolean;
  /** Shapes the body of every list. */
  readonly envelope?: (page: RestPage) => unknown;
  /** What follows a singular name in a foreign key: `_id` gives `post_id`. `'Id'` unless given. */
  readonly foreignKeySuffix?: string;
  /** Whom to follow where the servers disagree. `'0.17'` unless given. */
  readonly dialect?: '0.17' | '1' | 'in-memory-web-api';
}

/**
 * Serves a database with json-server's routes and queries.
 *
 * ```ts
 * provideMockApi({ mocks: [handWritten, restMocks(defineDb(seed), { base: '/api' })] });
 * ```
 */
export function restMocks(db: InjectionToken<unknown>, options: RestMocksOptions = {}): Mocks {
  checkKeys(options, ['base', 'rewrites', 'upsert', 'envelope', 'foreignKeySuffix', 'dialect'], 'option');
  const { base, rewrites, upsert = false, envelope, foreignKeySuffix = 'Id', dialect: dialectName = '0.17' } = options;
  if (typeof foreignKeySuffix !== 'string')
    throw badValue('"foreignKeySuffix"', foreignKeySuffix, 'text such as "_id"');
  checkChoice(dialectName, Object.keys(DIALECTS), 'dialect');
  const dialect = DIALECTS[dialectName];
  const definition = definitions.get(db);
  if (!definition) throw mockError(`restMocks got ${show(db)}. Give it the result of defineDb(seed).`);
  if (definition.data && !dialect.servesScalars) refuseScalars(definition.data);
  const rewrite = compileRewrites(rewrites ?? {});

  const handlerAt =
    (prefix: string): MockHandler =>
    (request) => {
      const { url, params } = request;
      const asked = [prefix, ...segmentsBelow(url, params['**'])].join('/') || '/';
      const [path, search] = splitQuery(rewrite(asked + url.search));
      const query = parseQuery(new URLSearchParams(search));
      const store = inject(definition.store);
      const relations = new Relations(store, query, dialect, foreignKeySuffix);
      const call = { request, method: methodOf(request), query, store, relations, dialect, upsert, envelope };
      const answer = store.transact(() => {
        if (dialect.textIds) for (const table of store.tables) table.fillIds();
        return answerResource(call, splitPath(path).map(decode));
      });
      return answer && query.delay && query.delay > 0 ? answer.pipe(latency(query.delay)) : (answer ?? request.next());
    };

  // A route for each resource, where they are known, gives the log, the hints and the panel something to name.
  const names = Object.keys(definition.data ?? {}).filter((name) => name !== SCHEMA_KEY);
  const prefixes = [...names, 'db'].map((name) => literalPath(`/${encodeURIComponent(name)}`));
  const routes = [...(definition.data ? prefixes : []), ...(!definition.data || rewrites ? [''] : [])];
  const ANY = Object.fromEntries(routes.map((prefix) => [`${prefix}/**`, handlerAt(prefix)]));
  const openDatabase = (): void => {
    const { seed } = inject(definition.store);
    if (!dialect.servesScalars) refuseScalars(seed.data);
  };
  return withLifecycle(defineMocks({ ANY }, { base }), { setUp: openDatabase });
}

function methodOf({ method, headers }: MockRequest): string {
  if (method === 'HEAD') return 'GET';
  return (method === 'POST' && headers.get('X-HTTP-Method-Override')?.toUpperCase()) || method;
}
