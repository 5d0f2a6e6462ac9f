import { isPerson, nounOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import type { Facts } from '../answers/facts';
import { isWrapping, layoutOf } from '../answers/layout';
import { pageOf, type Paging } from '../answers/paging';
import type { Body } from '../answers/sampled-body';
import { factsFor, wrapped } from '../answers/wrapping';
import { isAlike, isRecord } from '../resources/bodies';
import type { Resource } from '../resources/model';
import { Verbatim } from '../sample/fill';
import { isSameKind } from '../sample/records';
import { sampleOf } from '../sample/sampler';
import type { Shape } from '../schema/shape';
import type { Records } from './records';
import { type Row, thingOf } from './rows';

/** One record in an answer of any shape: itself, its key alone, or a receipt that has a place for it. */
export function recordBody(records: Records, resource: Resource, row: Row, shape: Shape, facts: Facts): Body {
  const layout = layoutOf(shape, resource.subject);
  const { content } = layout;
  const thing = thingOf(resource, row, records.seed);
  const isIt = (other: Shape): boolean => isRecord(other) && resource.shapes.some((own) => isAlike(own, other));

  const inReceipt = ([name, member]: [string, Shape]): [string, unknown][] => {
    const noun = nounOf(name);
    const isHolder =
      isIt(member) ||
      (isRecord(member) && (isSameKind(noun, resource.kind) || (isPerson(noun) && isPerson(resource.kind))));
    if (isHolder) return [[name, new Verbatim(cutTo(member, records, resource, row))]];
    if (/(^|_)(id|key)$/.test(wordsOf(name)) && !(name in row) && !isWrapping(name))
      return [[name, row[resource.key ?? 'id']]];
    return name in row && !isWrapping(name) ? [[name, row[name]]] : [];
  };
  const contentOf = (): unknown => {
    const { usual } = content;
    if (layout.row)
      return isIt(layout.row) ? [cutTo(layout.row, records, resource, row)] : sampleOf(content, { thing });
    if (isIt(content) || usual.isOpen || (usual.type === 'object' && !usual.members.size))
      return cutTo(content, records, resource, row);
    if (usual.type !== 'object')
      return sampleOf(content, { thing, given: usual.type === 'boolean' || row[resource.key ?? 'id'] });
    return sampleOf(content, {
      thing,
      given: { ...factsFor(usual, facts), ...Object.fromEntries([...usual.members].flatMap(inReceipt)) },
    });
  };
  return { value: wrapped(layout, contentOf(), facts, thing), facts };
}

/** The page of a list that a request asks for. `present` gives what an item is in the answer. */
export function listBody<Item>(
  list: {
    readonly items: readonly Item[];
    readonly paging: Paging;
    readonly resource: Resource;
    readonly sent?: unknown;
  },
  shape: Shape,
  outcome: Facts,
  seed: number,
  present: (item: Item, shape: Shape) => unknown,
): Body {
  const { items, paging, resource, sent } = list;
  const layout = layoutOf(shape, resource.subject);
  const { row = layout.content, content } = layout;
  const page = pageOf(paging, outcome.url, sent, items.length);
  const shown = items.slice(page.offset, page.offset + Math.min(page.size, content.usual.limit('maxItems')));
  const facts = { ...outcome, page };
  const thing = { kind: resource.kind, number: 1, seed };
  return {
    value: wrapped(
      layout,
      shown.map((item) => present(item, row)),
      facts,
      thing,
    ),
    facts,
  };
}

/** A row as a shape has it: without the members of other shapes, and with something for each that it has to have. */
export function cutTo(shape: Shape, records: Records, resource: Resource, row: Row): unknown {
  const given = records.withRelatives(resource, row, shape);
  return sampleOf(shape, { thing: thingOf(resource, row, records.seed), given, fill: 'required' });
}
