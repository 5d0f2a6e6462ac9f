import { reasonOf } from 'ngx-mock-api/internal';
import { relative } from 'node:path';
import ts from 'typescript';
import { nameOf } from '../code/syntax';
import type { Project } from '../../workspace/project';
import { isVague, type Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';
import type { Scope } from '../values/value';
import { type Address, addressOf } from './address';
import { AnswerType, NOTHING } from './answer-type';
import { type Chain, chainsOf } from './call-chains';
import { findHttpCalls, type Sent } from './http-calls';
import { interceptorsOf } from './interceptors';
import { mayAnswerNobody } from './optional-user';
import { QueryFields } from './query-fields';
import { bodyOf, type Content } from './request-body';
import { endsInOrigin, gapsIn, settled, whyUnread } from './urls';

/** Those that OpenAPI 3.1 has a place for, in the order in which a document lists them. */
export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** A request that the app can make. */
export interface Request extends Address {
  readonly method: string;
  readonly query: ReadonlyMap<string, Schema>;
  readonly body?: Content;
  /** Absent where the app expects no body. */
  readonly answer?: Content;
  /** Whether the app takes `null` in place of that answer. */
  readonly isOptional?: boolean;
}

/** A place in the app that makes requests. It has been understood if it has no problem. */
export interface Call {
  /** Its file and line. */
  readonly place: string;
  readonly requests: readonly Request[];
  readonly problem?: string;
}

export interface Reading {
  readonly project: Project;
  readonly root: Scope;
  readonly schemas: Schemas;
  /** Stands for the start of a URL that only the running app knows. */
  readonly base?: string;
}

export function readCalls(reading: Reading): Call[] {
  const { root, project } = reading;
  const intercept = interceptorsOf(root);
  const placeOf = (node: ts.Node): string => {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    return `${relative(project.root, file.fileName).replaceAll('\\', '/')}:${line + 1}`;
  };
  return findHttpCalls(root.app.sources).flatMap((node): Call[] => {
    try {
      const found = chainsOf(node, root).map((chain) => ({ chain, at: (chain.callers.at(-1) ?? chain.call).node }));
      return [...new Set(found.map(({ at }) => at))].map((at) => {
        const chains = found.filter((each) => each.at === at).map(({ chain }) => chain);
        const results = chains.map((chain) => ({ chain, ...requestsOf(chain, intercept, reading) }));
        const requests = results.flatMap((result) => result.requests);
        // A base class that is not marked abstract lacks what its subclasses give it.
        const counted = results.filter(({ chain }) => !requests.length || !isBaseClass(chain));
        return { place: placeOf(at), requests, problem: counted.find(({ problem }) => problem)?.problem };
      });
    } catch (error) {
      // One call that the compiler or the scan trips over must not cost the others.
      return [{ place: placeOf(node), requests: [], problem: `reading it failed: ${reasonOf(error)}` }];
    }
  });
}

function isBaseClass({ call: { scope } }: Chain): boolean {
  return !!scope.self && scope.app.sources.subclassesOf(scope.self.node).length > 0;
}

function requestsOf(chain: Chain, intercept: (url: string) => string[], reading: Reading): Omit<Call, 'place'> {
  const { holes } = reading.root.app;
  const requests: Request[] = [];
  const problems: string[] = [];
  for (const sent of chain.sent) {
    const methods = sent.methods.flatMap((each) => settled(each, holes)).map((each) => each.toUpperCase());
    if (methods.includes('JSONP')) problems.push('JSONP cannot be mocked');
    else if (!methods.every((method) => METHODS.includes(method)))
      problems.push('its method is known only to the running app');

    const written = sent.urls.flatMap((url) => settled(url, holes));
    const urls = written.flatMap((url) => (gapsIn(url, holes).length ? url : intercept(url)));
    for (const url of urls.flatMap((each) => settled(each, holes)).map((each) => withBase(each, reading))) {
      const [gap] = gapsIn(url, holes);
      const address = gap ? undefined : addressOf(url, holes, reading.project.baseHref);
      if (!address) {
        problems.push(gap ? whyUnread(gap) : 'its URL is not one of HTTP');
        continue;
      }
      const details = detailsOf(chain, sent, url, reading);
      const isOptional = mayAnswerNobody(address.path, chain.call.node, reading.root.app.sources);
      for (const method of methods.filter((each) => METHODS.includes(each)))
        requests.push({ ...address, ...details, method, isOptional });
    }
  }
  return { requests, problem: problems.at(0) ?? (requests.length ? undefined : 'no URL was found for it') };
}

function withBase(url: string, { base, root }: Reading): string {
  const gap = gapsIn(url, root.app.holes).find(({ before }) => endsInOrigin(before));
  if (base === undefined || !gap?.after.replace(/^[?#].*/s, '')) return url;
  const start = base.replace(/\/$/, '');
  const rest = gap.before ? gap.after.replace(/^[^/]*/, '') : gap.after.replace(/^\/?/, '/');
  // With --base https://shop.test/api, both `${host}/api/items` and `${apiUrl}/items` are meant to be below it.
  const origin = /^(\w+:\/\/[^/]*)?/.exec(start)?.[0] ?? '';
  return (rest.startsWith(`${start.slice(origin.length)}/`) ? origin : start) + rest;
}

function detailsOf(
  chain: Chain,
  sent: Sent,
  url: string,
  { schemas }: Reading,
): Pick<Request, 'query' | 'body' | 'answer'> {
  const query = new QueryFields(schemas);
  query.addText(/\?([^#]*)/.exec(url)?.[1] ?? '', chain.call.scope);
  query.addValues(sent.params, chain.call.scope);
  return { query: query.fields, body: sent.body && bodyOf(sent.body, schemas), answer: answerOf(chain, sent, schemas) };
}

function answerOf({ call, callers }: Chain, { responseType }: Sent, schemas: Schemas): Content | undefined {
  const types = new AnswerType(schemas, callers);
  // NSwag's clients ask for every answer as a Blob, and parse it themselves.
  const mayBeParsed = responseType === 'blob' && nameOf(call.node.expression) === 'request';
  const schema = mayBeParsed ? types.declaredAround(call) : responseType ? undefined : types.of(call);
  if (schema === NOTHING) return undefined;
  if (schema && schema['format'] !== 'binary' && !/FileResponse$/.test(`${schema['$ref']}`))
    return { mediaType: 'application/json', schema: isVague(schema) ? {} : schema };
  if (responseType === 'text') return { mediaType: 'text/plain', schema: { type: 'string' } };
  return { mediaType: 'application/octet-stream', schema: { type: 'string', format: 'binary' } };
}
