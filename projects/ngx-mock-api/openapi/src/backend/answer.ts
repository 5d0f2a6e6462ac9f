import { isObject } from 'ngx-mock-api/internal';
import type { Entity } from 'ngx-mock-api/internal/made-up';
import { choiceFor, successOf } from '../answers/choice';
import { concreteType, isFile } from '../answers/encode';
import type { Facts } from '../answers/facts';
import { type Answer, answerWith } from '../answers/generated-answers';
import { layoutOf } from '../answers/layout';
import { pageOf, type Paging } from '../answers/paging';
import type { Body } from '../answers/sampled-body';
import { factsFor, wrapped } from '../answers/wrapping';
import type { Operation } from '../document/operation';
import { type AnswerForm, answerFormOf, type ReceiptSlot } from '../infer/answer-forms';
import type { Resource } from '../infer/types';
import { Verbatim } from '../sample/fill';
import { sampleOf } from '../sample/sampler';
import type { Shape } from '../schema/shape';
import type { Records } from './records';
import { withRelatives } from './relatives';
import { entityOf, type Row } from './rows';
import { computedNamesOf } from './rules';
import type { Outcome, Task } from './task';

/** One record, on its way into an answer. */
interface Shown {
  readonly resource: Resource;
  readonly row: Row;
  readonly entity: Entity;
}

const UNPAGED: Paging = { names: {}, firstPage: 1 };

/** `undefined` where the answer has no place for data, as a file or a bare example has none. */
export function answerFor(outcome: Outcome, task: Task): Answer | undefined {
  const { operation, request, records } = task;
  const status = statusOf(operation, 'row' in outcome && !!outcome.isNew);
  const choice = choiceFor(operation, status, request.headers.get('Accept'));
  const { media, shape } = choice;
  if (media && (!shape || isFile(concreteType(media.type, shape, operation.path), shape))) return undefined;
  const location =
    'row' in outcome && outcome.hasOwnUrl
      ? locationOf(request.url, outcome.row[outcome.resource.key ?? 'id'])
      : undefined;
  const facts = { status, url: request.url, location };
  return answerWith(
    operation,
    choice,
    shape ? bodyOf(outcome, shape, facts, task) : { value: null, facts },
    request,
    records.seed,
  );
}

function bodyOf(outcome: Outcome, shape: Shape, facts: Facts, task: Task): Body {
  const { resource } = outcome;
  const { records } = task;
  if (!('row' in outcome)) return listBody(outcome, shape, facts, task);
  const { row, entity = entityOf(resource, row, records.seed) } = outcome;
  const form = answerFormOf(shape, resource);
  return {
    value: wrapped(form.layout, contentOf(form, { resource, row, entity }, facts, records), facts, entity),
    facts,
  };
}

/** The page that the request asks for. */
function listBody(outcome: Exclude<Outcome, { row: Row }>, shape: Shape, facts: Facts, { records, body }: Task): Body {
  const { resource } = outcome;
  const [items, paging] = 'rows' in outcome ? [outcome.rows, outcome.paging] : [outcome.values, UNPAGED];
  const layout = layoutOf(shape, resource.noun);
  const { row: itemShape = layout.content, content } = layout;
  const page = pageOf(paging, facts.url, isObject(body) ? body : undefined, items.length);
  const entity = { kind: resource.kind, number: 1, seed: records.seed };
  const shown = items
    .slice(page.offset, page.offset + Math.min(page.size, content.primary.limit('maxItems')))
    .map((item) => {
      if (!isObject(item)) return sampleOf(itemShape, { entity, given: item });
      return shownAs(itemShape, resource, item, records);
    });
  return { value: wrapped(layout, shown, { ...facts, page }, entity), facts: { ...facts, page } };
}

function contentOf(form: AnswerForm, shown: Shown, facts: Facts, records: Records): unknown {
  const { content } = form.layout;
  const { resource, row, entity } = shown;
  switch (form.holds) {
    case 'record':
      return cutTo(content, shown, records);
    case 'list of one':
      return [cutTo(form.row, shown, records)];
    case 'key':
      return sampleOf(content, { entity, given: row[resource.key ?? 'id'] });
    case 'yes':
      return sampleOf(content, { entity, given: true });
    case 'nothing':
      return sampleOf(content, { entity });
    case 'receipt': {
      const valueFor = (name: string, slot: ReceiptSlot): unknown => {
        if (slot === 'record') return new Verbatim(cutTo(content.primary.property(name), shown, records));
        if (computedNamesOf(records.ruled.rules, resource).includes(name))
          return records.ruled.viewOf(resource, row)[name];
        return name in row || slot === 'value' ? row[name] : row[resource.key ?? 'id'];
      };
      const values = [...form.slots]
        .map(([name, slot]) => [name, valueFor(name, slot)])
        .filter(([, value]) => value !== undefined);
      return sampleOf(content, {
        entity,
        given: { ...factsFor(content.primary, facts), ...Object.fromEntries(values) },
      });
    }
  }
}

/** A row as a shape has it: without the properties of other shapes, and with something for each that it has to have. */
function cutTo(shape: Shape, { resource, row, entity }: Shown, records: Records): unknown {
  return sampleOf(shape, { entity, given: withRelatives(records, resource, row, shape), fill: 'required' });
}

export function shownAs(shape: Shape, resource: Resource, row: Row, records: Records): unknown {
  return cutTo(shape, { resource, row, entity: entityOf(resource, row, records.seed) }, records);
}

/** Where an operation has both, 201 is for a new record and another success for the rest. */
function statusOf(operation: Operation, isNew: boolean): number {
  const successes = operation.statuses
    .map(Number)
    .filter((status) => status >= 200 && status < 300)
    .sort();
  return successes.find((status) => (status === 201) === isNew) ?? successOf(operation);
}

function locationOf({ origin, pathname }: URL, key: unknown): string {
  const segment = encodeURIComponent(`${key}`);
  return pathname.endsWith('/') ? `${origin}${pathname}${segment}/` : `${origin}${pathname}/${segment}`;
}
