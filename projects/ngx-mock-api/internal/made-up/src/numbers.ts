import { FLAGS_OF_A_READY_APP, isInstant, meaningOf } from 'ngx-mock-api/internal/conventions';
import { ageOf, instantOf } from './dates';
import { hashFor, type Entity, turnOf } from './entity';
import { placeOf } from './places';

/** The usual range for each name. The first that fits counts. */
const RANGES: readonly (readonly [RegExp, low: number, high: number])[] = [
  [/(^|_)(rating|stars|priority|level|difficulty)$/, 1, 5],
  [/percent|progress|(^|_)(score|pct)$/, 5, 98],
  [/(^|_)(ratio|rate|probability|confidence|opacity|cpu|(cpu|memory|disk)_(usage|load)|utili[sz]ation)$/, 0, 1],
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
  /price|amount|cost|balance|total$|fee|tax|discount|percent|ratio|rate$|rating|probability|confidence|opacity|weight|temperature|distance|average|avg|mean|value$|cpu|usage$|load$|utili[sz]ation/;
/** Such a total is one of things, and not of money. */
const TOTAL_OF_THINGS = /[a-z]{3}(?<!sale|fee|taxe|cost|good|payment|expense|saving|earning)s_total$/;
const COORDINATE = /(?:^|_)(?:(lat|latitude)|lon|lng|longitude)$/;

/** A number that suits a property's name. `isLong` says that an instant is in milliseconds. */
export function numberFor(
  name: string,
  entity: Entity,
  { isWhole, isLong }: { isWhole: boolean; isLong: boolean },
): number {
  if (/(^|_)(id|pk)$|^(number|index|position|order|rank|sequence|sort_order)$/.test(name)) return entity.number;
  if (isInstant(name)) return instantOf(name.replace(/_ms$/, ''), entity) / (isLong || name.endsWith('_ms') ? 1 : 1000);
  if (name === 'age') return ageOf(entity);
  const coordinate = COORDINATE.exec(name);
  if (coordinate) return placeOf(entity, name).position[coordinate[1] ? 0 : 1];
  const [, low, high] = RANGES.find(([names]) => names.test(name)) ?? [undefined, 2, 48];
  const value = low + ((hashFor(entity, name) % 1000) / 999) * (high - low);
  if (isWhole || !MEASURED.test(name) || TOTAL_OF_THINGS.test(name)) return Math.round(value);
  return /price|cost|fee/.test(name) ? Math.floor(value) + 0.5 : Number(value.toFixed(high > 1 ? 1 : 2));
}

export function flagFor(name: string, entity: Entity): boolean {
  const ofAReadyApp = meaningOf(FLAGS_OF_A_READY_APP, name);
  if (ofAReadyApp !== undefined) return ofAReadyApp;
  if (/delet|remov|archiv|block|bann|disabl|suspend|expired|error|fail|hidden/.test(name)) return false;
  if (/success|^ok$|valid|healthy/.test(name)) return true;
  const isUsuallyTrue = /activ|enabl|verif|confirm|publish|availab|visible|^(can|allow)/.test(name);
  // The first record is the one that an app shows as the current user, so it is as most are.
  return (entity.number > 1 && turnOf([true, false, false, false], entity, name)) !== isUsuallyTrue;
}
