import type { MockRequest } from 'ngx-mock-api';
import { foldCase, formFields, isForm, parseOrKeep } from 'ngx-mock-api/internal';
import type { Operation, Parameter } from '../document/operation';
import { pathValues } from '../document/paths';
import { fromFields, fromText } from '../schema/from-text';
import { shapeAt } from '../schema/shape';
import type { Mismatch } from '../schema/visit';
import { type Finding, whole } from './violation';

const PLACES: Readonly<Record<string, Finding['in']>> = {
  path: 'path',
  query: 'query',
  querystring: 'query',
  header: 'header',
  formData: 'request body',
};

export function parameterFindings(operation: Operation, request: MockRequest, ignoreCase: boolean): Finding[] {
  return operation.parameters.flatMap((parameter) => {
    const place = PLACES[parameter.in];
    const prefix = (parameter.in === 'formData' ? '/' : '') + parameter.name;
    const mismatches = place ? mismatchesOf(parameter, operation, request, ignoreCase) : [];
    return mismatches.map((mismatch) => ({ ...mismatch, property: '', in: place, place: prefix + mismatch.place }));
  });
}

/** Whether the request has a documented query parameter in another letter case only. */
export function differsInCase({ parameters }: Operation, { query }: MockRequest): boolean {
  const sent = [...query.keys()].map(foldCase);
  return parameters.some(
    ({ name, in: place }) => place === 'query' && !query.has(name) && sent.includes(foldCase(name)),
  );
}

/** None for a body that is no form. */
export function fieldsOf(form: unknown): [string, string][] {
  return isForm(form) ? formFields(form) : [];
}

function mismatchesOf(
  parameter: Parameter,
  { contract, path }: Operation,
  request: MockRequest,
  ignoreCase: boolean,
): Mismatch[] {
  const { name, in: place, required, schema, separator, style } = parameter;
  if (place === 'header' && contract.version !== '2.0' && /^(accept|content-type|authorization)$/i.test(name))
    return [];
  const shape = schema && shapeAt(contract, schema, 'request');
  const fold = ignoreCase ? foldCase : (text: string): string => text;
  if (place === 'querystring') {
    return shape?.primary.type === 'object' && !/^\?(\{|%7B)/i.test(request.url.search)
      ? shape.mismatchesIn(fromFields(shape, request.query))
      : [];
  }
  if (shape && style === 'deepObject') {
    const fields = fieldsOf(request.query)
      .filter(([key]) => fold(key).startsWith(`${fold(name)}[`))
      .map(([key, text]) => [key.slice(name.length + 1).replace(/\].*/, ''), text] as const);
    return fields.length ? shape.mismatchesIn(fromFields(shape, fields)) : whole(required, 'a value', 'nothing');
  }
  // Any other object is spread over parameters that cannot be told from the rest.
  if (style === 'plain' && shape?.primary.type === 'object') return [];

  let texts: string[];
  if (place === 'path') texts = [pathValues(path, request.url)?.get(name) ?? []].flat();
  else if (place === 'header') texts = request.headers.getAll(name) ?? [];
  else
    texts = fieldsOf(place === 'query' ? request.query : request.body).flatMap(([key, text]) =>
      fold(key) === fold(name) ? text : [],
    );
  if (!texts.length) return whole(required && place !== 'path', 'a value', 'nothing');
  if (!shape) return [];
  // Only a list has room for spaces around its commas. In a date they are part of the value.
  if (place === 'header' && shape.primary.type === 'array')
    texts = texts.map((text) =>
      text
        .split(',')
        .map((item) => item.trim())
        .join(),
    );
  return shape.mismatchesIn(style === 'json' ? parseOrKeep(texts[0]) : fromText(shape, texts, separator));
}
