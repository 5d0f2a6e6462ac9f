import { COUNTER, follows, nounOf, OVERVIEW, pluralOf, subjectOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { answerOf, isRecord } from './bodies';
import { type Endpoint, isWrite, keysIn } from './endpoints';
import type { Resources } from './resources';
import type { Collection, Plan } from './types';

/** A number in an answer that says how many rows a collection has. */
export interface Count {
  readonly path: readonly string[];
  readonly collection: Collection;
  /** Whether it counts only some of them, as `activeEmployees` does. */
  readonly isOfSome: boolean;
}

/** Those of a dashboard or of statistics, which would else disagree with the lists beside them. */
export function countsOf({ operation, steps }: Endpoint, plan: Plan, resources: Resources): Count[] {
  const isOverview = !isWrite(operation) && !keysIn(steps) && steps.some((step) => follows(OVERVIEW, step));
  const layout = isOverview && /^(sample|overview)$/.test(plan.kind) ? answerOf(operation) : undefined;
  if (!layout || !isRecord(layout.content)) return [];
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
