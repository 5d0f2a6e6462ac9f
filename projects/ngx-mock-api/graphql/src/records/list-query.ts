import { getNamedType, type GraphQLObjectType, isRequiredArgument } from 'graphql';
import {
  bareLettersOf,
  compareValues,
  conditionOf,
  filterNamed,
  follows,
  ID,
  meaningOf,
  nounOf,
  passes,
  type Property,
  SEARCH_PARAMETER,
  searchTermsOf,
  signOf,
  SORTING_PARAMETERS,
  sortKeysIn,
} from 'ngx-mock-api/internal/conventions';
import type { Values } from '../operations/handler';
import { leafOf } from './leaves';
import { storable } from './lookup';
import { compositeOf, describeField, type Field, fieldNamed, NATURAL_KEYS, referencesOf } from './model';
import { isPaging } from './paging';
import { referredBy } from './relations';
import type { Row } from './row';
import { isInput, sentValues } from './sent-values';
import type { World } from './store';

/** Gives the value of a row's field. It is handed in, since a count is itself worked out from a list. */
type Read = (world: World, row: Row, field: Field) => unknown;

/** The rows that pass each argument which names a field, and the search text. */
export function filtered(world: World, rows: readonly Row[], args: Values, read: Read): Row[] {
  const tests = new Map<GraphQLObjectType, ((row: Row) => boolean)[]>();
  return rows.filter((row) => {
    if (!tests.has(row.type)) tests.set(row.type, testsFor(world, row.type, args, read));
    return tests.get(row.type)?.every((test) => test(row));
  });
}

/**
 * The rows that a list's arguments leave. Nobody knows which words made-up records have, so a list that cannot be asked
 * without a search text would always be empty. Such a text is passed over where it finds nothing.
 */
export function searched(world: World, rows: readonly Row[], list: Field, args: Values, read: Read): Row[] {
  const passing = filtered(world, rows, args, read);
  const search = list.args.find((argument) => isRequiredArgument(argument) && follows(SEARCH_PARAMETER, argument.name));
  const isText = search && typeof args[search.name] === 'string';
  return passing.length || !isText ? passing : filtered(world, rows, { ...args, [search.name]: '' }, read);
}

/** In the order that an argument such as `orderBy` asks for, however the schema spells it. */
export function sorted(world: World, rows: readonly Row[], args: Values, read: Read): readonly Row[] {
  const orders = Object.entries(args).filter(([name]) => meaningOf(SORTING_PARAMETERS, name));
  const isReversed = orders.some(
    ([name, value]) => value === true && meaningOf(SORTING_PARAMETERS, name) === 'is descending',
  );
  // A direction follows what it is for.
  const text = orders.flatMap(([, order]) => termsIn(order)).join();
  const commonSign = isReversed ? -1 : (orders.map(([, order]) => directionIn(order)).find(Boolean) ?? 1);
  const keysOf = (row: Row): { value: unknown; sign: number }[] =>
    sortKeysIn(text, (name) => fieldNamed(row.type, name)).map(({ property, sign = commonSign }) => ({
      value: read(world, row, property),
      sign,
    }));
  const keyed = rows.map((row) => ({ row, keys: text ? keysOf(row) : [] }));
  keyed.sort(
    (a, b) => a.keys.map(({ value, sign }, at) => sign * compareValues(value, b.keys[at]?.value)).find(Boolean) ?? 0,
  );
  return keyed.map(({ row }) => row);
}

function testsFor(world: World, type: GraphQLObjectType, args: Values, read: Read): ((row: Row) => boolean)[] {
  return Object.entries(sentValues(args, type)).flatMap(([name, value]) => {
    if (value === null || value === '' || isPaging(name) || (Array.isArray(value) && !value.length)) return [];
    const [[fieldName, other] = []] = Array.isArray(value)
      ? []
      : Object.entries(storable(world, type, { [name]: value }));
    const reference = referencesOf(type).find((field) => field.name === fieldName);
    if (reference) return [(row) => (other as Row).is(referredBy(world, row, reference))];
    const field = fieldNamed(type, name, nounOf(name), name.replace(/_(in|contains)$/, ''), `${name}s`, `${name}List`);
    if (field && !compositeOf(field) && !holdsInput(value))
      return [(row) => matches(read(world, row, field), value, field)];
    if (typeof value === 'string' && follows(SEARCH_PARAMETER, name)) return [(row) => mentions(world, row, value)];
    const named = isInput(value)
      ? Object.entries(value).map(([operator, each]) => [`${name}_${operator}`, each] as const)
      : [[name, value] as const];
    return named.flatMap(([each, wanted]) => comparisonFor(world, type, each, wanted, read));
  });
}

/** For `minPrice`, `price_gt` and `price: { _gte: 4 }`. */
function comparisonFor(
  world: World,
  type: GraphQLObjectType,
  name: string,
  wanted: unknown,
  read: Read,
): ((row: Row) => boolean)[] {
  if (holdsInput(wanted)) return [];
  const filter = filterNamed(name, (words): (Property & { readonly field: Field }) | undefined => {
    const field = fieldNamed(type, words, `${words}_at`);
    return field && !compositeOf(field) ? { ...describeField(field), field } : undefined;
  });
  const texts = [wanted ?? []].flat().map((each) => (each instanceof Date ? each.toISOString() : `${each}`));
  const condition = filter && texts.length ? conditionOf(filter, texts) : undefined;
  return condition ? [(row) => passes(condition, ({ field }) => [read(world, row, field) ?? []].flat())] : [];
}

function matches(actual: unknown, wanted: unknown, field: Field): boolean {
  const isText = getNamedType(field.type).name === 'String' && !follows(ID, field.name);
  const isLike = (one: unknown, other: unknown): boolean =>
    isText ? bareLettersOf(`${one}`).includes(bareLettersOf(`${other}`)) : `${one}` === `${other}`;
  return [actual].flat().some((one) => [wanted].flat().some((other) => isLike(one, other)));
}

/** A word such as `is:open` belongs to the server's own language, and is passed over. */
function mentions(world: World, row: Row, search: string): boolean {
  const fields = [...NATURAL_KEYS, 'firstName', 'lastName', 'description', 'body', 'text', 'content'].flatMap(
    (name) => fieldNamed(row.type, name) ?? [],
  );
  const text = fields
    .map((field) => (compositeOf(field) ? '' : leafOf(world, row, field)))
    .join(' ')
    .toLowerCase();
  return searchTermsOf(search).every((term) => text.includes(term));
}

/** `["title", "DESC"]` for `{ field: TITLE, direction: DESC }` and for `[{ title: DESC }]`. */
function termsIn(order: unknown): string[] {
  if (Array.isArray(order)) return order.flatMap(termsIn);
  if (!isInput(order)) return typeof order === 'string' ? [order] : [];
  const isDirection = ([name, value]: [string, unknown]): boolean =>
    meaningOf(SORTING_PARAMETERS, name) === 'direction' && !!directionIn(value);
  const entries = Object.entries(order).sort((a, b) => Number(isDirection(a)) - Number(isDirection(b)));
  return entries.flatMap((entry) =>
    directionIn(entry[1]) && !isDirection(entry) ? [entry[0], `${entry[1]}`] : termsIn(entry[1]),
  );
}

/** An input object has no prototype, and so cannot be made a text. */
function directionIn(value: unknown): 1 | -1 | undefined {
  return holdsInput(value) ? undefined : signOf(`${value}`);
}

function holdsInput(value: unknown): boolean {
  return [value].flat(Infinity).some(isInput);
}
