import { type MockRequest, type ɵCall as Call } from 'ngx-mock-api';
import { essenceOf, isForm, isJsonType, parseOrKeep } from 'ngx-mock-api/internal';
import type { Part } from '../document/contract';
import { mediaForType } from '../document/media-types';
import type { Media, Operation, Parameter } from '../document/operation';
import { pathValues } from '../document/routes';
import { copySchema, type Direction } from '../schema/copy-schema';
import type { SchemaGraph } from '../schema/json-schema';
import { fromFields, fromText, isObjectSchema } from './from-text';
import { mismatches } from './mismatches';
import { type Finding, type Mismatch, preview } from './violation';

const PLACES: Readonly<Record<string, Finding['in']>> = {
  path: 'path',
  query: 'query',
  header: 'header',
  formData: 'request body',
};

/** Compares the requests and answers of one operation with what it documents. */
export class OperationCheck {
  readonly #operation: Operation;
  readonly #graphs = { request: new Map<object, SchemaGraph>(), response: new Map<object, SchemaGraph>() };

  constructor(operation: Operation) {
    this.#operation = operation;
  }

  request(request: MockRequest, payload: unknown): Finding[] {
    const findings = this.#operation.parameters.flatMap((parameter) => {
      const place = PLACES[parameter.in];
      const prefix = (parameter.in === 'formData' ? '/' : '') + parameter.name;
      return place
        ? this.#parameter(parameter, request).map((fault) => ({ ...fault, in: place, place: prefix + fault.place }))
        : [];
    });
    const body = this.#operation.requestBody;
    if (!body) return findings;
    const faults =
      payload === null
        ? whole(body.required, 'a body', 'none')
        : this.#body(
            body.media,
            request.headers.get('Content-Type') ?? '',
            isForm(request.body) ? request.body : payload,
            'request',
          );
    return [...findings, ...faults.map((fault): Finding => ({ ...fault, in: 'request body' }))];
  }

  answer({ status, payload, fields }: NonNullable<Call['answer']>): Finding[] {
    const operation = this.#operation;
    const response = operation.response(status);
    if (!response) {
      // An operation that lists only its errors still has to succeed somehow.
      const isUnlistedSuccess = status < 300 && !operation.statuses.some((key) => key.startsWith('2'));
      return whole(!isUnlistedSuccess, `one of ${operation.statuses.join(', ')}`, `${status}`).map((fault) => ({
        ...fault,
        in: 'status',
      }));
    }
    if (payload === undefined || operation.method === 'HEAD' || status === 204 || status === 304) return [];
    const media = operation.mediaOf(response);
    const faults = !payload
      ? whole(
          media.some(({ schema }) => schema),
          `a body with status ${status}`,
          'none',
        )
      : media.length
        ? this.#body(media, fields['content-type'] ?? '', payload, 'response')
        : whole(
            true,
            `no body with status ${status}`,
            typeof payload === 'string' ? preview(parseOrKeep(payload)) : 'bytes',
          );
    return faults.map((fault) => ({ ...fault, in: 'response body' }));
  }

  #parameter({ name, in: place, required, schema, separator, style }: Parameter, request: MockRequest): Mismatch[] {
    const { contract, path } = this.#operation;
    if (place === 'header' && contract.version !== '2.0' && /^(accept|content-type|authorization)$/i.test(name))
      return [];
    const graph = schema && this.#graph(schema, 'request');
    if (graph && style === 'deepObject') {
      const fields = [...request.query].flatMap(([key, text]) =>
        key.startsWith(`${name}[`) ? [[key.slice(name.length + 1).replace(/\].*/, ''), text] as const] : [],
      );
      return fields.length ? mismatches(graph, fromFields(graph, fields)) : whole(required, 'a value', 'nothing');
    }
    // Any other object is spread over parameters that cannot be told from the rest.
    if (graph && style === 'plain' && isObjectSchema(graph)) return [];

    const texts =
      place === 'path'
        ? [pathValues(path, request.url)?.get(name) ?? []].flat()
        : place === 'header'
          ? (request.headers.getAll(name) ?? []).map((text) => text.replace(/\s*,\s*/g, ','))
          : fieldsOf(place === 'query' ? request.query : request.body).flatMap(([key, text]) =>
              key === name ? text : [],
            );
    if (!texts.length) return whole(required && place !== 'path', 'a value', 'nothing');
    return graph
      ? mismatches(graph, style === 'json' ? parseOrKeep(texts[0]) : fromText(graph, [graph.root], texts, separator))
      : [];
  }

  #body(media: readonly Media[], type: string, payload: unknown, direction: Direction): Mismatch[] {
    const isJson = isJsonType(type) && typeof payload === 'string';
    const value = isJson ? parseOrKeep(payload) : payload;
    const documented = mediaForType(media, type);
    if (!documented) {
      // A mock's bare string or bytes has not said what it is.
      const isUntyped =
        (isJson && typeof value === 'string') || ['', 'application/octet-stream'].includes(essenceOf(type));
      const mayBeOther = isUntyped && media.some((each) => !isJsonType(each.type));
      return whole(
        media.length > 0 && !mayBeOther,
        media.map((each) => each.type).join(' or '),
        essenceOf(type) || 'no content type',
      );
    }
    if (isJson && value === payload) return whole(true, 'valid JSON', preview(payload));
    if (!documented.schema || !(isJson || isForm(value))) return [];
    const graph = this.#graph(documented.schema, direction);
    return mismatches(graph, isJson ? value : fromFields(graph, fieldsOf(value)));
  }

  #graph(schema: Part, direction: Direction): SchemaGraph {
    const graph = this.#graphs[direction].get(schema.value) ?? copySchema(this.#operation.contract, schema, direction);
    this.#graphs[direction].set(schema.value, graph);
    return graph;
  }
}

/** A fault of the whole value, if `isFault`. */
function whole(isFault: boolean, expected: string, received: string): Mismatch[] {
  return isFault ? [{ place: '', expected, received }] : [];
}

/** A file stands as its name. */
function fieldsOf(form: unknown): [string, string][] {
  return isForm(form) ? [...form].map(([name, value]) => [name, typeof value === 'string' ? value : value.name]) : [];
}
