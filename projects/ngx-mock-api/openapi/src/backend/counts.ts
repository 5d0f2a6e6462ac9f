import { mapBody } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';
import type { Answer } from '../answers/generated-answers';
import type { Count } from '../infer/counts';
import type { Records } from './records';

/** Puts the number of rows that each collection now has in place of a made-up one. */
export function withCounts(answer: Answer, counts: readonly Count[], records: Records): Answer {
  if (!counts.length) return answer;
  const sizes = records.store.transact(() => counts.map(({ collection }) => records.visibleRowsOf(collection).length));
  const corrected = (body: unknown, { path, isOfSome }: Count, size: number): unknown => {
    // A body that is only a number has been written out already, or the app reads it as text.
    if (!path.length && typeof body === 'string') return `${size}`;
    return changedAt(body, path, (madeUp) => (isOfSome ? Math.round(madeUp) % (size + 1) : size));
  };
  return answer.pipe(
    mapBody<unknown>((body) => counts.reduce((before, count, at) => corrected(before, count, sizes[at]), body)),
  );
}

function changedAt(value: unknown, [name, ...rest]: readonly string[], change: (count: number) => number): unknown {
  if (name === undefined) return typeof value === 'number' ? change(value) : value;
  return isObject(value) && name in value ? { ...value, [name]: changedAt(value[name], rest, change) } : value;
}
