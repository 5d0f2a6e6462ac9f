import { isObject } from 'ngx-mock-api/internal';
import { FLAGS_OF_A_READY_APP, meaningOf, nounOf, PAGING_PARAMETERS, wordsOf } from 'ngx-mock-api/internal/conventions';
import { COMMON_COUNT, hashOf, type Entity } from 'ngx-mock-api/internal/made-up';
import type { Operation } from '../document/operation';
import { idPropertyOf, isContainer, isKindless, keysToFindIn, kindOf, propertyNamed } from '../sample/records';
import { sampleOf } from '../sample/sampler';
import { fromText } from '../schema/from-text';
import { canonical } from '../schema/scalar-rules';
import type { Shape } from '../schema/shape';
import type { Facts } from './facts';
import { contentIn, isWrapping, type Layout, layoutOf } from './layout';
import { pageOf, pagingOf } from './paging';
import { queryFieldsOf } from './query-fields';
import { lastLiteralOf, propertiesFromBody, propertiesFromPath, underOwnNames } from './request-values';
import { factsFor, failureOf, wrapped } from './wrapping';

/** No two rows of a list share a value of these. */
const IDENTITY = /^(id|uuid|key|code|name|title|slug|user_?name|e_?mail)$/;
const MOST_ROWS = 1000;

/** The request as far as a sample follows it. */
export interface Asked {
  readonly operation: Operation;
  readonly url: URL;
  readonly sent: unknown;
  readonly status: number;
  readonly seed: number;
}

export interface Body {
  readonly value: unknown;
  readonly facts: Facts;
}

/** A made-up body that follows the request. */
export function sampledBody(shape: Shape, asked: Asked): Body {
  const { operation, url, status, seed } = asked;
  const layout = layoutOf(shape);
  const name = [lastLiteralOf(operation.path), ...layout.path].reduce((outer, inner) =>
    isKindless(inner) ? outer : inner,
  );
  const entity = { kind: kindOf(layout.row ?? layout.content, name, nounOf(name)), number: 1, seed };
  if (status >= 400) return { value: failureOf(shape, { status, url }, entity), facts: { status, url } };
  const { value, facts } = layout.row
    ? sampledList(layout, layout.row, name, entity, asked)
    : sampledRecord(layout, name, entity, asked);
  return { value: wrapped(layout, value, facts, entity), facts };
}

function sampledRecord(layout: Layout, name: string, first: Entity, asked: Asked): Body {
  const { operation, url, status, sent } = asked;
  const { content } = layout;
  const record = content.primary;
  const facts = { status, url };
  const example = exampleOf(layout);
  const flag = flagByPath(operation, record, facts);
  if (flag !== undefined) return { value: sampleOf(content, { entity: first, name, given: flag }), facts };
  if (record.type !== 'object') return { value: sampleOf(content, { entity: first, name, example }), facts };

  const fromPath = propertiesFromPath(operation, url, record, first.kind, false);
  const isReceipt =
    !layout.path.length &&
    !idPropertyOf(record, first.kind) &&
    [...record.properties.keys()].filter(isWrapping).length * 2 > record.properties.size;
  const given = {
    ...(isReceipt && factsFor(record, facts)),
    ...propertiesFromQuery(url, record),
    ...(record.properties.size || content.alternatives.length || operation.method !== 'GET'
      ? propertiesFromBody(operation, sent, record)
      : {}),
    ...fromPath.given,
  };
  const key = fromPath.key ?? idPropertyOf(record, first.kind);
  const isNew =
    operation.method === 'POST' && nounOf(lastLiteralOf(operation.path)) !== wordsOf(lastLiteralOf(operation.path));
  const withoutKey = isNew ? COMMON_COUNT + 1 : 1;
  const number = key !== undefined && given[key] ? numberWith(content, key, given[key], first) : withoutKey;
  const order = { entity: { ...first, number }, name, example: number === 1 ? example : undefined };
  return { value: sampleOf(content, { ...order, given: Object.keys(given).length ? given : undefined }), facts };
}

/** The `true` or the `{ data: true }` of `/setup/status`, which has no name but that path. */
function flagByPath({ path }: Operation, record: Shape, facts: Facts): unknown {
  const value = meaningOf(FLAGS_OF_A_READY_APP, path);
  if (value === undefined || record.type === 'boolean') return value;
  const [name, ...others] = [...record.properties.keys()].filter((each) => !isWrapping(each));
  const isBare = name && !others.length && isKindless(name) && record.property(name).primary.type === 'boolean';
  return isBare ? { ...factsFor(record, facts), [name]: value } : undefined;
}

function sampledList(layout: Layout, row: Shape, name: string, first: Entity, asked: Asked): Body {
  const { operation, url, status, sent } = asked;
  const record = row.primary;
  const list = layout.content.primary;
  const example = exampleOf(layout);
  const examples: unknown[] = Array.isArray(example) ? example : [];
  const wanted = {
    ...propertiesFromQuery(url, record),
    ...propertiesFromPath(operation, url, record, first.kind, true).given,
  };
  const shared = Object.fromEntries(Object.entries(wanted).filter(([property]) => !IDENTITY.test(wordsOf(property))));
  const sentRows = [sent, contentIn(sent, layout.path)]
    .find(Array.isArray)
    ?.filter((each) => isObject(each) === isContainer(row));

  const rowAt = (at: number): unknown => {
    const sentRow: unknown = sentRows?.[at];
    const properties = { ...(at ? shared : wanted), ...(isObject(sentRow) && underOwnNames(sentRow, record)) };
    const given = Object.keys(properties).length ? properties : sentRow;
    // Plain values are those of as many entities, so that a list of tags has the tags that records have.
    const plainSlot = /^(id|name)$|_/.test(nounOf(name)) || record.type !== 'string' ? nounOf(name) : 'name';
    const slot = isContainer(row) ? name : plainSlot;
    return sampleOf(row, { entity: { ...first, number: at + 1 }, name: slot, given, example: examples[at] });
  };
  const isStated = !isContainer(row) && examples.length > 0 && layout.content.accepts(examples);
  const count = Math.min(
    Math.max(sentRows?.length || Math.max(COMMON_COUNT, keysToFindIn(list).length), list.limit('minItems')),
    list.limit('maxItems'),
    MOST_ROWS,
  );
  const all = isStated ? examples : Array.from({ length: count }, (_, at) => rowAt(at));
  const different = [...new Map(all.map((each) => [canonical(each), each])).values()];
  const rows = sentRows?.length || different.length < list.limit('minItems') ? all : different;
  const page = pageOf(pagingOf(queryFieldsOf(operation), layout), url, isObject(sent) ? sent : undefined, rows.length);
  return { value: rows.slice(page.offset, page.offset + page.size), facts: { status, url, page } };
}

/** The example that the schema has for the content, or that one of its wrappers has. */
function exampleOf({ body, path }: Layout): unknown {
  let shape = body;
  for (const [at, name] of [...path, ''].entries()) {
    const example = contentIn(shape.primary.examples[0], path.slice(at));
    if (example !== undefined) return example;
    shape = shape.primary.property(name);
  }
  return undefined;
}

/** A filter that names a property holds for what is answered. */
function propertiesFromQuery({ searchParams }: URL, record: Shape): Record<string, unknown> {
  const entries = [...new Set(searchParams.keys())].flatMap((name): [string, unknown][] => {
    const property =
      meaningOf(PAGING_PARAMETERS, name) || !searchParams.get(name)
        ? undefined
        : propertyNamed(record, name, `${name}s`, `${name}_list`);
    const value = property === undefined ? undefined : fromText(record.property(property), searchParams.getAll(name));
    return property !== undefined && record.property(property).accepts(value) ? [[property, value]] : [];
  });
  return Object.fromEntries(entries);
}

/** The number of the entity that has this key, so that a row which is opened is the row that was listed. */
function numberWith(shape: Shape, key: string, value: unknown, first: Entity): number {
  for (let number = 1; number <= COMMON_COUNT; number++) {
    if (`${contentIn(sampleOf(shape, { entity: { ...first, number } }), [key])}` === `${value}`) return number;
  }
  return /^[1-9]\d{0,5}$/.test(`${value}`) ? Number(value) : COMMON_COUNT + 1 + (hashOf(`${value}`) % 500);
}
