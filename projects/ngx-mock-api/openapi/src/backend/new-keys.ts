import { type Thing, wordsOf } from 'ngx-mock-api/internal/made-up';
import type { Collection } from '../resources/model';
import { sampleOf } from '../sample/sampler';
import { completed, type Row } from './rows';

const MOST_TRIES = 50;

/** A key that suits its schema and that no other row has, or `undefined` if there is none left. */
export function freeKey(collection: Collection, thing: Thing, given: Row, isTaken: (key: unknown) => boolean): unknown {
  const { key, record } = collection;
  const shape = record.member(key);
  const madeUp = (number: number): unknown => completed(collection, { ...thing, number }, given, 'everything')[key];
  const isCounted = /^(integer|number)$/.test(shape.usual.type) || !record.members.has(key);
  const first = isCounted ? thing.number : madeUp(thing.number);
  const isFree = (each: unknown): boolean => each !== null && each !== '' && shape.accepts(each) && !isTaken(each);
  if (isFree(first)) return first;
  for (let more = 1; more < MOST_TRIES; more++) {
    const number = thing.number + more;
    // A slug follows its title, so another number gives the same one.
    const numbered = /(^|_)id$/.test(wordsOf(key)) || isCounted ? [] : [`${first}-${more + 1}`, `${first}${more + 1}`];
    const found = [
      isCounted ? number : undefined,
      ...numbered,
      madeUp(number),
      sampleOf(shape, { thing: { ...thing, number }, name: 'id' }),
    ].find(isFree);
    if (found !== undefined) return found;
  }
  return undefined;
}
