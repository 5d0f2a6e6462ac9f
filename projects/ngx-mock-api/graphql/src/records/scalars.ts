import type { GraphQLScalarType } from 'graphql';
import { wordsOf } from 'ngx-mock-api/internal/conventions';
import { anyText, flagFor, hexOf, meaningfulTexts, numberFor, type Entity } from 'ngx-mock-api/internal/made-up';

/** Makes a value for the field that has these words for a name. */
type Maker = (name: string, entity: Entity, position: number) => unknown;

const text: Maker = (name, entity, position) =>
  meaningfulTexts(name, undefined, entity)[0] ?? anyText(name, entity, position);
const formatted =
  (format: string): Maker =>
  (name, entity) =>
    meaningfulTexts(name, format, entity)[0];
const whole: Maker = (name, entity) => Math.round(numberFor(name, entity, { isWhole: true, isLong: false }));
const long: Maker = (name, entity) => Math.round(numberFor(name, entity, { isWhole: true, isLong: true }));
const fraction: Maker = (name, entity) => numberFor(name, entity, { isWhole: false, isLong: true });
/** Many servers call the scalar for an instant `Date` or `Time`, which the field's name then gives away. */
const instantOr =
  (format: string): Maker =>
  (name, entity) =>
    meaningfulTexts(name, /_at$|^(created|updated|modified)/.test(name) ? 'date-time' : format, entity)[0];

/** By the words of a scalar's name. The first that fits counts. */
const MAKERS: readonly (readonly [RegExp, Maker])[] = [
  [/^string$/, text],
  [/^boolean$/, flagFor],
  [/^id$/, (name, entity) => meaningfulTexts(name, undefined, entity)[0] ?? `${entity.number}`],
  [/^void$/, () => null],
  [/date_?time|timestamp|instant/, formatted('date-time')],
  [/(^|_)date$/, instantOr('date')],
  [/(^|_)time(tz)?$/, instantOr('time')],
  [/duration|time_span|interval/, formatted('duration')],
  [/(^|_)(ur[il]|link)(_|$)/, formatted('uri')],
  [/[ug]uid/, formatted('uuid')],
  [/object_id$/, (name, entity) => hexOf(entity, name, 24)],
  [/^(big_?int(eger)?)$/, (...given) => `${long(...given)}`],
  [/long$|int_?64$|^safe_int$/, long],
  [/(^|_)(small)?int(eger)?\d*$|^(byte|short|port)$/, whole],
  [/decimal$/, (...given) => Number(fraction(...given)).toFixed(2)],
  [/^latitude$/, (_, entity) => fraction('latitude', entity, 0)],
  [/^longitude$/, (_, entity) => fraction('longitude', entity, 0)],
  [/(float\d*|double|numeric|number|money|percentage)$(?<!phone_number)/, fraction],
  [/json|(^|_)(object|map|any|dictionary|generic_scalar)$/, () => ({})],
  [/html$/, (name, ...rest) => `<p>${text(name.replace(/_html$/, ''), ...rest)}</p>`],
  [/base_?64|^bytes$/, formatted('byte')],
  [/^ip_?v6$/, formatted('ipv6')],
  [/^ip(_?v4)?$/, formatted('ipv4')],
];

/** A value that suits both a scalar and the name of its field. */
export function scalarFor({ name: typeName }: GraphQLScalarType, name: string, entity: Entity, position = 0): unknown {
  const words = wordsOf(typeName.replace(/^AWS/, ''));
  const maker = MAKERS.find(([names]) => names.test(words))?.[1];
  // A scalar such as EmailAddress or HexColorCode says what it holds as a field's name would.
  const byOwnName = (): unknown =>
    meaningfulTexts(words.replace(/(?<=colou?r)_code$|(?<=phone)_number$/, ''), undefined, entity)[0];
  return maker ? maker(name, entity, position) : (byOwnName() ?? text(name, entity, position));
}
