import { CONFIGURATION, follows } from 'ngx-mock-api/internal/conventions';
import ts from 'typescript';
import type { Client, Sent } from '../clients/client';
import { withWhatIsRead } from '../reads/untyped-answer';
import { AnswerType, NOTHING } from '../types/answer-type';
import { withFirstPage } from '../types/first-page';
import { isVague, nameIn, type Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';
import type { Address } from './address';
import type { Chain } from './call-chains';
import { mayAnswerNobody } from './optional-user';
import { QueryFields } from './query-fields';
import { bodyOf, type Content, statedBodyOf } from './request-body';

/** What a request has beside its method and its path. */
export interface Details extends Pick<Address, 'parameters'> {
  readonly query: ReadonlyMap<string, Schema>;
  readonly body?: Content;
  /** Absent where the app expects no body. */
  readonly answer?: Content;
  /** Whether the app takes `null` in place of that answer. */
  readonly isOptional?: boolean;
}

/** One request, as far as it has been read. */
interface Found {
  readonly chain: Chain;
  readonly client: Client;
  readonly sent: Sent;
  readonly url: string;
  readonly address: Address;
}

export function detailsOf(found: Found, schemas: Schemas): Details {
  const { chain, sent, url, address } = found;
  const { node, scope } = chain.call;
  const { parameters: stated = [], body } = sent.stated ?? {};
  const query = new QueryFields(schemas);
  query.addText(/\?([^#]*)/.exec(url)?.[1] ?? '', scope);
  query.addValues(sent.params, scope);
  for (const { name, typed } of stated.filter((each) => each.in === 'query')) query.fields.set(name, schemas.of(typed));
  const isNumber = (name: string): boolean =>
    stated.some((each) => each.name === name && each.typed.type.flags & ts.TypeFlags.NumberLike);
  return {
    parameters: address.parameters.map(({ name, isNumeric }) => ({ name, isNumeric: isNumeric || isNumber(name) })),
    query: new Map([...query.fields].map(([name, schema]) => [name, withFirstPage(name, schema, scope.app.sources)])),
    body: body ? statedBodyOf(body, schemas) : sent.body && bodyOf(sent.body, schemas),
    answer: answerOf(found, schemas),
    isOptional: mayAnswerNobody(address.path, node, scope.app.sources),
  };
}

function answerOf({ chain, client, sent, address }: Found, schemas: Schemas): Content | undefined {
  const typed = client.answerOf(chain.call, new AnswerType(schemas, chain.callers), sent);
  if (typed === NOTHING) return undefined;
  const isFollowed = typed && client.transport === 'HttpClient';
  const schema = isFollowed ? withWhatIsRead(typed, chain, address.path, schemas) : typed;
  const isText = sent.responseType === 'text';
  if (schema && !isText && schema['format'] !== 'binary' && !nameIn(schema).endsWith('FileResponse')) {
    const isConfiguration = [nameIn(schema), address.path].some((name) => follows(CONFIGURATION, name));
    const own = isConfiguration ? schemas.asConfiguration(schema) : schema;
    return { mediaType: 'application/json', schema: isVague(own) ? {} : own };
  }
  if (isText) return { mediaType: 'text/plain', schema: { type: 'string' } };
  return { mediaType: 'application/octet-stream', schema: { type: 'string', format: 'binary' } };
}
