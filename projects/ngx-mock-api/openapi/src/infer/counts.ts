import {
  COUNTER,
  follows,
  nounOf,
  OVERVIEW,
  pluralOf,
  subjectOf,
  TALLY,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import type { Layout } from '../answers/layout';
import { answerOf, isRecord } from './bodies';
import { type Endpoint, isWrite, keyCountOf } from './endpoints';
import type { Resources } from './resources';
import type { Collection, Plan } from './types';

/** A number in an answer that says how many rows a collection has. */
export interface Count {
  readonly path: readonly string[];
  readonly collection: Collection;
  /** Whether it counts only some of them, as `activeEmployees` does. */
  readonly isOfSome: boolean;
}

/** Those of a dashboard, or of a path such as `/orders/count`, which would else disagree with the lists beside them. */
export function countsOf({ operation, steps }: Endpoint, plan: Plan, resources: Resources): Count[] {
  if (isWrite(operation) || keyCountOf(steps) || !/^(sample|overview)$/.test(plan.kind)) return [];
  const [last = '', before = ''] = [steps.at(-1), steps.at(-2)];
  const tallied = follows(TALLY, last) ? resources.lookup(nounOf(wordsOf(before)), '').at(0) : undefined;
  const layout = tallied || steps.some((step) => follows(OVERVIEW, step)) ? answerOf(operation) : undefined;
  if (!layout) return [];
  return tallied ? tallyIn(layout, tallied) : countersIn(layout, resources);
}

function tallyIn({ content, path }: Layout, collection: Collection): Count[] {
  const names = [...content.primary.properties.keys()].filter((name) => follows(TALLY, name));
  const paths = names.length ? names.map((name) => [...path, name]) : [path];
  return paths.map((each) => ({ path: each, collection, isOfSome: false }));
}

function countersIn(layout: Layout, resources: Resources): Count[] {
  if (!isRecord(layout.content)) return [];
  const numbers = [...layout.content.primary.properties].filter(([, { primary }]) =>
    /^(number|integer)$/.test(primary.type),
  );
  return numbers.flatMap(([name]) => {
    const counted = subjectOf(COUNTER, name) ?? (pluralOf(wordsOf(name)) === wordsOf(name) ? wordsOf(name) : '');
    const [whole, last] = [counted, counted.replace(/.*_/, '')].map((noun) => resources.lookup(nounOf(noun), '').at(0));
    const collection = counted ? (whole ?? last) : undefined;
    return collection ? { path: [...layout.path, name], collection, isOfSome: !whole } : [];
  });
}
