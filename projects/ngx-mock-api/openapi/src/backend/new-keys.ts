import type { Entity } from 'ngx-mock-api/internal/made-up';
import type { Collection } from '../infer/types';
import { sampleOf } from '../sample/sampler';
import { madeUpValue, type Row } from './rows';

const MOST_TRIES = 50;

/** A key that suits its schema and that no other row has, or `undefined` if there is none left. */
export function freeKey(
  collection: Collection,
  entity: Entity,
  given: Row,
  isTaken: (key: unknown) => boolean,
): unknown {
  const { key, record, newKeys } = collection;
  const shape = record.property(key);
  const madeUp = (number: number): unknown => madeUpValue(collection, key, { ...entity, number }, given);
  const isCounted = newKeys === 'counted';
  const first = isCounted ? entity.number : madeUp(entity.number);
  const isFree = (each: unknown): boolean => each !== null && each !== '' && shape.accepts(each) && !isTaken(each);
  if (isFree(first)) return first;
  for (let more = 1; more < MOST_TRIES; more++) {
    const number = entity.number + more;
    // A slug follows its title, so another number gives the same one.
    const numbered = newKeys === 'numbered' ? [`${first}-${more + 1}`, `${first}${more + 1}`] : [];
    const found = [
      isCounted ? number : undefined,
      ...numbered,
      madeUp(number),
      sampleOf(shape, { entity: { ...entity, number }, name: 'id' }),
    ].find(isFree);
    if (found !== undefined) return found;
  }
  return undefined;
}
