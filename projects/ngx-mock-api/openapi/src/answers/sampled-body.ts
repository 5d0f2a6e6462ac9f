import { isObject } from 'ngx-mock-api/internal';
import { COMMON_COUNT, hashOf, nounOf, type Thing, wordsOf } from 'ngx-mock-api/internal/made-up';
import type { Operation } from '../document/operation';
import { idMemberOf, isContainer, isKindless, kindOf, memberNamed } from '../sample/records';
import { sampleOf } from '../sample/sampler';
import { fromText } from '../schema/from-text';
import { canonical } from '../schema/scalar-rules';
import type { Shape } from '../schema/shape';
import type { Facts } from './facts';
import { contentIn, isWrapping, type Layout, layoutOf } from './layout';
import { pageOf, pagingOf, roleOf } from './paging';
import { queryFieldsOf } from './query-fields';
import { lastLiteralOf, membersFromBody, membersFromPath, underOwnNames } from './request-values';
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
  const thing = { kind: kindOf(layout.row ?? layout.content, name, nounOf(name)), number: 1, seed };
  if (status >= 400) return { value: failureOf(shape, { status, url }, thing), facts: { status, url } };
  const { value, facts } = layout.row
    ? sampledList(layout, layout.row, name, thing, asked)
    : sampledRecord(layout, name, thing, asked);
  return { value: wrapped(layout, value, facts, thing), facts };
}

function sampledRecord(layout: Layout, name: string, first: Thing, asked: Asked): Body {
  const { operation, url, status, sent } = asked;
  const { content } = layout;
  const record = content.usual;
  const facts = { status, url };
  const example = exampleOf(layout);
  if (record.type !== 'object') return { value: sampleOf(content, { thing: first, name, example }), facts };

  const fromPath = membersFromPath(operation, url, record, first.kind, false);
  const isReceipt =
    !layout.path.length &&
    !idMemberOf(record, first.kind) &&
    [...record.members.keys()].filter(isWrapping).length * 2 > record.members.size;
  const given = {
    ...(isReceipt && factsFor(record, facts)),
    ...membersFromQuery(url, record),
    ...(record.members.size || content.alternatives.length || operation.method !== 'GET'
      ? membersFromBody(operation, sent, record)
      : {}),
    ...fromPath.given,
  };
  const key = fromPath.key ?? idMemberOf(record, first.kind);
  const isNew =
    operation.method === 'POST' && nounOf(lastLiteralOf(operation.path)) !== wordsOf(lastLiteralOf(operation.path));
  const number =
    key !== undefined && given[key] ? numberWith(content, key, given[key], first) : isNew ? COMMON_COUNT + 1 : 1;
  const order = { thing: { ...first, number }, name, example: number === 1 ? example : undefined };
  return { value: sampleOf(content, { ...order, given: Object.keys(given).length ? given : undefined }), facts };
}

function sampledList(layout: Layout, row: Shape, name: string, first: Thing, asked: Asked): Body {
  const { operation, url, status, sent } = asked;
  const record = row.usual;
  const list = layout.content.usual;
  const example = exampleOf(layout);
  const examples: unknown[] = Array.isArray(example) ? example : [];
  const wanted = {
    ...membersFromQuery(url, record),
    ...membersFromPath(operation, url, record, first.kind, true).given,
  };
  const shared = Object.fromEntries(Object.entries(wanted).filter(([member]) => !IDENTITY.test(wordsOf(member))));
  const sentRows = [sent, contentIn(sent, layout.path)]
    .find(Array.isArray)
    ?.filter((each) => isObject(each) === isContainer(row));

  const rowAt = (at: number): unknown => {
    const sentRow: unknown = sentRows?.[at];
    const members = { ...(at ? shared : wanted), ...(isObject(sentRow) && underOwnNames(sentRow, record)) };
    const given = Object.keys(members).length ? members : sentRow;
    // Plain values are those of as many things, so that a list of tags has the tags that records have.
    const slot = isContainer(row)
      ? name
      : /^(id|name)$|_/.test(nounOf(name)) || record.type !== 'string'
        ? nounOf(name)
        : 'name';
    return sampleOf(row, { thing: { ...first, number: at + 1 }, name: slot, given, example: examples[at] });
  };
  const isStated = !isContainer(row) && examples.length > 0 && layout.content.accepts(examples);
  const count = Math.min(
    Math.max(sentRows?.length || COMMON_COUNT, list.limit('minItems')),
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
    const example = contentIn(shape.usual.examples[0], path.slice(at));
    if (example !== undefined) return example;
    shape = shape.usual.member(name);
  }
  return undefined;
}

/** A filter that names a member holds for what is answered. */
function membersFromQuery({ searchParams }: URL, record: Shape): Record<string, unknown> {
  const entries = [...new Set(searchParams.keys())].flatMap((name): [string, unknown][] => {
    const member =
      roleOf(name) || !searchParams.get(name) ? undefined : memberNamed(record, name, `${name}s`, `${name}_list`);
    const value = member === undefined ? undefined : fromText(record.member(member), searchParams.getAll(name));
    return member !== undefined && record.member(member).accepts(value) ? [[member, value]] : [];
  });
  return Object.fromEntries(entries);
}

/** The number of the thing that has this key, so that a row which is opened is the row that was listed. */
function numberWith(shape: Shape, key: string, value: unknown, first: Thing): number {
  for (let number = 1; number <= COMMON_COUNT; number++) {
    if (`${contentIn(sampleOf(shape, { thing: { ...first, number } }), [key])}` === `${value}`) return number;
  }
  return /^[1-9]\d{0,5}$/.test(`${value}`) ? Number(value) : COMMON_COUNT + 1 + (hashOf(`${value}`) % 500);
}
