import { meaningOf, VERBS } from 'ngx-mock-api/internal/conventions';
import pluralize from 'pluralize-esm';
import { OF_A_SCAN } from '../../openapi/src/document/contract';
import { METHODS, type Request } from '../calls/read-calls';
import type { Content } from '../calls/request-body';
import { groupBy } from '../code/look-ups';
import { isVague, REFERENCE_START, type Schema } from '../types/schema';

export interface Placed extends Request {
  readonly place: string;
}

export interface Findings {
  readonly title: string;
  readonly requests: readonly Placed[];
  /** By origin, the busiest first. */
  readonly bases: ReadonlyMap<string, string>;
  readonly named: ReadonlyMap<string, Schema>;
  /** The headers in which the app looks for the length of a list. */
  readonly totalHeaders: readonly string[];
}

/** An OpenAPI 3.1 document, in an order that depends on nothing but the app's code. */
export function documentOf(findings: Findings): { readonly paths: object } & Record<string, unknown> {
  const { title, requests, bases, named } = findings;
  const [mainBase] = bases.values();
  const baseOf = ({ origin }: Request): string => bases.get(origin) ?? '';
  const pathOf = (request: Request): string => (request.origin + request.path).slice(baseOf(request).length) || '/';
  const serversFor = (urls: readonly string[]): object[] => [...new Set(urls)].map((url) => ({ url: url || '/' }));

  const byPath = groupBy(requests, (request) => shapeOf(pathOf(request)));
  const items = [...byPath.values()].map((group): [string, object] => {
    const first = fullest(
      group,
      ({ path, parameters }) => parameters.filter(({ name }) => name !== 'id').length - Number(path.endsWith('/')),
    );
    const parameters = first.parameters.map(({ name }, at) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: group.every((each) => each.parameters[at].isNumeric) ? 'integer' : 'string' },
    }));
    const operations = METHODS.flatMap((method) => {
      const same = group.filter((request) => request.method === method);
      return same.length ? [[method.toLowerCase(), operationOf(same, findings)]] : [];
    });
    const item = {
      ...(group.some((each) => baseOf(each) !== mainBase) && { servers: serversFor(group.map(baseOf)) }),
      ...(parameters.length && { parameters }),
      ...Object.fromEntries(operations),
    };
    return [pathOf(first), item];
  });
  const paths = Object.fromEntries(items.sort(([a], [b]) => (shapeOf(a) < shapeOf(b) ? -1 : 1)));
  return {
    openapi: '3.1.0',
    info: { title, version: '1', description: OF_A_SCAN },
    servers: serversFor([mainBase]),
    paths,
    components: { schemas: schemasUsedBy(paths, named) },
  };
}

function operationOf(requests: readonly Placed[], { named, totalHeaders }: Findings): object {
  const weightOf = (content: Content | undefined): number => (content ? sizeOf(content.schema, named) + 1 : 0);
  const { body } = fullest(requests, (request) => weightOf(request.body));
  const { answer, path, method } = fullest(requests, (request) => weightOf(request.answer));
  const query = new Map<string, Schema>();
  for (const [name, schema] of requests.flatMap((request) => [...request.query]))
    if (isVague(query.get(name))) query.set(name, schema);

  const isList = method === 'GET' && answer?.schema['type'] === 'array';
  const headers = isList && query.size ? totalHeaders.map((name) => [name, { schema: { type: 'integer' } }]) : [];
  const isUntyped = !!answer && isVague(answer.schema);
  // An app that loops over the answer would fail on an object.
  const example = method === 'GET' && pluralize.isPlural(/(\w*)\/?$/.exec(path)?.[1] || 'item') ? [] : {};
  const schema = requests.some(({ isOptional }) => isOptional)
    ? { anyOf: [answer?.schema, { type: 'null' }] }
    : asOutcome(answer?.schema, method, path);
  const success = answer && {
    description: isUntyped ? 'The app gives this answer no type.' : 'Success',
    ...(headers.length && { headers: Object.fromEntries(headers) }),
    content: {
      [answer.mediaType]: isUntyped ? { example } : { schema },
      // An app that reads text or bytes takes them in any type, such as a PDF.
      ...(answer.mediaType !== 'application/json' && { '*/*': {} }),
    },
  };
  const files = new Set(requests.map(({ place }) => place.replace(/:\d+$/, '')));
  return {
    description: `Called in ${[...files].join(', ')}.`,
    ...(query.size && {
      parameters: [...query].map(([name, schema]) => ({
        name,
        in: 'query',
        schema: isVague(schema) ? { type: 'string' } : schema,
      })),
    }),
    ...(body && { requestBody: { content: { [body.mediaType]: { schema: body.schema } } } }),
    // The app's code does not say which status it gets, and an error is no fault of its types.
    responses: {
      '2XX': success ?? { description: 'Success. The app reads no body.' },
      default: { description: 'An error' },
    },
  };
}

/** An app shows what a trial of something answers, and may look for a good word in it. */
function asOutcome(schema: Schema | undefined, method: string, path: string): Schema | undefined {
  const isTrial = method !== 'GET' && meaningOf(VERBS, path.replace(/.*\//, '')) === 'check';
  return isTrial && schema?.['type'] === 'string' ? { examples: ['Success'], ...schema } : schema;
}

/** Paths that differ only in the names of their parameters, or in a last slash, are one. */
export function shapeOf(path: string): string {
  return path.replace(/\{[^}]*\}/g, '{}').replace(/\/$/, '');
}

function sizeOf(schema: Schema, named: ReadonlyMap<string, Schema>): number {
  return isVague(schema) ? 0 : JSON.stringify([schema, namesIn(schema).map((name) => named.get(name))]).length;
}

function schemasUsedBy(paths: object, named: ReadonlyMap<string, Schema>): Record<string, Schema | undefined> {
  const used = new Set(namesIn(paths));
  for (const name of used) for (const inner of namesIn(named.get(name))) used.add(inner);
  return Object.fromEntries([...used].sort().map((name) => [name, named.get(name)]));
}

function namesIn(value: unknown): string[] {
  if (typeof value !== 'object' || !value) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === '$ref' && typeof inner === 'string' ? inner.replace(REFERENCE_START, '') : namesIn(inner),
  );
}

/** The first of those that weigh most. */
function fullest<Item>(items: readonly Item[], weightOf: (item: Item) => number): Item {
  return items.reduce((best, item) => (weightOf(item) > weightOf(best) ? item : best));
}
