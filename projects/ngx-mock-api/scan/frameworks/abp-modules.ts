import ts from 'typescript';
import type { Sources } from '../code/sources';
import { nameOf } from '../code/syntax';
import type { Placed } from '../document/write-document';
import { objectOf, type Schema } from '../types/schema';

/** One of ABP's own modules, whose screens and services lie compiled in a package. */
interface AbpModule {
  readonly packageName: string;
  readonly policies: readonly string[];
  readonly operations: readonly Operation[];
}

/** `sent` is the body, or for a `GET` says that it is paged. */
type Operation = readonly [method: string, path: string, answer?: Schema, sent?: Schema];

const TEXT = { type: 'string' };
const FLAG = { type: 'boolean' };
const PAGE_QUERY = { filter: TEXT, sorting: TEXT, skipCount: { type: 'integer' }, maxResultCount: { type: 'integer' } };

const recordOf = (properties: Record<string, Schema>): Schema =>
  objectOf(Object.entries({ id: { ...TEXT, format: 'uuid' }, ...properties, concurrencyStamp: TEXT }));
const itemsOf = (items: Schema): Schema => objectOf([['items', { type: 'array', items }]]);
const pageOf = (items: Schema): Schema =>
  objectOf(Object.entries({ items: { type: 'array', items }, totalCount: { type: 'integer' } }));

const PROFILE = { userName: TEXT, email: TEXT, name: TEXT, surname: TEXT, phoneNumber: TEXT };
const USER = recordOf({ ...PROFILE, isActive: FLAG, lockoutEnabled: FLAG });
const ROLE = recordOf({ name: TEXT, isDefault: FLAG, isStatic: { ...FLAG, enum: [false] }, isPublic: FLAG });

function collection(path: string, record: Schema): Operation[] {
  const sent = { ...record, required: [] };
  return [
    ['GET', path, pageOf(record), PAGE_QUERY],
    ['POST', path, record, sent],
    ['GET', `${path}/{id}`, record],
    ['PUT', `${path}/{id}`, record, sent],
    ['DELETE', `${path}/{id}`],
  ];
}

const withWrites = (policy: string): string[] => [
  policy,
  ...['Create', 'Update', 'Delete'].map((deed) => `${policy}.${deed}`),
];

const MODULES: readonly AbpModule[] = [
  {
    packageName: '@abp/ng.identity',
    policies: [...withWrites('AbpIdentity.Users'), ...withWrites('AbpIdentity.Roles')],
    operations: [
      ...collection('/api/identity/users', USER),
      ...collection('/api/identity/roles', ROLE),
      ['GET', '/api/identity/roles/all', itemsOf(ROLE)],
      ['GET', '/api/identity/users/assignable-roles', itemsOf(ROLE)],
      ['GET', '/api/identity/users/{id}/roles', itemsOf(ROLE)],
    ],
  },
  {
    packageName: '@abp/ng.tenant-management',
    policies: withWrites('AbpTenantManagement.Tenants'),
    operations: collection('/api/multi-tenancy/tenants', recordOf({ name: TEXT })),
  },
  {
    packageName: '@abp/ng.account',
    policies: [],
    operations: [
      ['GET', '/api/account/my-profile', objectOf(Object.entries({ ...PROFILE, isExternal: FLAG, hasPassword: FLAG }))],
      ['PUT', '/api/account/my-profile', objectOf(Object.entries(PROFILE)), objectOf(Object.entries(PROFILE))],
    ],
  },
];

/** Those that the app has routes to. */
function modulesIn({ calls }: Sources): AbpModule[] {
  const loaded = calls.filter(({ expression }) => expression.kind === ts.SyntaxKind.ImportKeyword);
  return MODULES.filter(({ packageName }) => loaded.some((call) => nameOf(call.arguments[0]) === packageName));
}

export function policiesOfModules(sources: Sources): string[] {
  return modulesIn(sources).flatMap(({ policies }) => policies);
}

/** `url` is that of the app's server. */
export function requestsOfModules(sources: Sources, url: string): Placed[] {
  const [, origin = '', start] = /^(\w+:\/\/[^/]+)?(.*)$/.exec(url) ?? [];
  const asJson = (schema?: Schema): Placed['body'] => schema && { mediaType: 'application/json', schema };
  return modulesIn(sources).flatMap(({ packageName, operations }) =>
    operations.map(([method, path, answer, sent]) => ({
      method,
      origin,
      path: start + path,
      parameters: path.includes('{id}') ? [{ name: 'id', isNumeric: false }] : [],
      query: new Map(Object.entries(sent === PAGE_QUERY ? PAGE_QUERY : {})),
      body: method === 'GET' ? undefined : asJson(sent),
      answer: asJson(answer),
      place: packageName,
    })),
  );
}
