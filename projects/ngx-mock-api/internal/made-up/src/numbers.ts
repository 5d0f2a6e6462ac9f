import { isInstant } from 'ngx-mock-api/internal/conventions';
import { ageOf, instantOf } from './dates';
import { hashFor, type Entity, turnOf } from './entity';
import { PLACES } from './vocabulary';

/** The usual range for each name. The first that fits counts. */
const RANGES: readonly (readonly [RegExp, low: number, high: number])[] = [
  [/(^|_)(rating|stars|priority|level|difficulty)$/, 1, 5],
  [/percent|progress|(^|_)(score|pct)$/, 5, 98],
  [/(^|_)(ratio|rate|probability|confidence|opacity)$/, 0, 1],
  [/^exp(iry|iration)?_year$/, 2031, 2035],
  [/(^|_)year$/, 1995, 2025],
  [/(^|_)month$/, 1, 12],
  [/(^|_)port$/, 8000, 8999],
  [/(^|_)(width|height)$/, 480, 1600],
  [/bytes$|(^|_)(file_)?size$|content_length$/, 20_000, 900_000],
  [/expires_in$|ttl$/, 3600, 3600],
  [/(duration|seconds|timeout|interval|ms)$/, 30, 600],
  [/salary|revenue|budget|income/, 32_000, 96_000],
  [/price|amount|cost|balance|(^|_)(total|subtotal|fee)$/, 8, 240],
  [/(^|_)(quantity|qty|version|attempts?|retries|tries)$|^try_/, 1, 5],
  [/(^|_)(views|downloads|points)/, 40, 4000],
  [/(^|_)(min|minimum|threshold)(_|$)/, 1, 9],
  [/(^|_)(max|maximum|limit|capacity)(_|$)/, 100, 200],
];

/** TypeScript has one type for all numbers, and most of them count something. These do not. */
const MEASURED =
  /price|amount|cost|balance|total$|fee|tax|discount|percent|ratio|rate$|rating|probability|confidence|opacity|weight|temperature|distance|average|avg|mean|value$/;

/** A number that suits a member's name. `isLong` says that an instant is in milliseconds. */
export function numberFor(
  name: string,
  entity: Entity,
  { isWhole, isLong }: { isWhole: boolean; isLong: boolean },
): number {
  if (/(^|_)(id|pk)$|^(number|index|position|order|rank|sequence|sort_order)$/.test(name)) return entity.number;
  if (isInstant(name)) return instantOf(name.replace(/_ms$/, ''), entity) / (isLong || name.endsWith('_ms') ? 1 : 1000);
  if (name === 'age') return ageOf(entity);
  const axis = ['lat', 'latitude'].includes(name) ? 0 : ['lon', 'lng', 'longitude'].includes(name) ? 1 : undefined;
  if (axis !== undefined) return turnOf(PLACES, entity, 'place').position[axis];
  const [, low, high] = RANGES.find(([names]) => names.test(name)) ?? [undefined, 2, 48];
  const value = low + ((hashFor(entity, name) % 1000) / 999) * (high - low);
  if (isWhole || !MEASURED.test(name)) return Math.round(value);
  return /price|cost|fee/.test(name) ? Math.floor(value) + 0.5 : Number(value.toFixed(high > 1 ? 1 : 2));
}

export function flagFor(name: string, entity: Entity): boolean {
  if (/delet|remov|archiv|block|bann|disabl|suspend|expired|error|fail|hidden/.test(name)) return false;
  if (/success|^ok$|valid|healthy/.test(name)) return true;
  const isUsuallyTrue = /activ|enabl|verif|confirm|publish|availab|visible|^(can|allow)/.test(name);
  // The first record is the one that an app shows as the current user, so it is as most are.
  return (entity.number > 1 && turnOf([true, false, false, false], entity, name)) !== isUsuallyTrue;
}
