import { getNamedType, type GraphQLObjectType, isRequiredArgument } from 'graphql';
import { bareLettersOf, nounOf } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';
import { leafOf } from './leaves';
import { storable } from './lookup';
import { compositeOf, type Field, fieldNamed, NATURAL_KEYS, referencesOf } from './model';
import { isPaging } from './paging';
import { referredBy } from './relations';
import type { Row } from './row';
import { isInput, sentValues, SORTING } from './sent-values';
import type { World } from './store';

const SEARCH = /^(q|query|search(_?(term|text|string|query))?|term|text|filter|keywords?)$/i;
const DESCENDING = /(^|[_:\s])desc(ending)?($|_)|^-/i;

/** Gives the value of a row's field. It is handed in, since a count is itself worked out from a list. */
type Read = (world: World, row: Row, field: Field) => unknown;

/** The rows that pass each argument which names a field, and the search text. */
export function filtered(world: World, rows: readonly Row[], args: Values, read: Read): Row[] {
  const tests = new Map<GraphQLObjectType, ((row: Row) => boolean)[]>();
  return rows.filter((row) => {
    if (!tests.has(row.type)) tests.set(row.type, testsFor(world, row.type, args, read));
    return tests.get(row.type)?.every((passes) => passes(row));
  });
}

/**
 * The rows that a list's arguments leave. Nobody knows which words made-up records have, so a list that cannot be asked
 * without a search text would always be empty. Such a text is passed over where it finds nothing.
 */
export function searched(world: World, rows: readonly Row[], list: Field, args: Values, read: Read): Row[] {
  const passing = filtered(world, rows, args, read);
  const search = list.args.find((argument) => isRequiredArgument(argument) && SEARCH.test(argument.name));
  const isText = search && typeof args[search.name] === 'string';
  return passing.length || !isText ? passing : filtered(world, rows, { ...args, [search.name]: '' }, read);
}

/** In the order that an argument such as `orderBy` asks for, however the schema spells it. */
export function sorted(world: World, rows: readonly Row[], args: Values, read: Read): readonly Row[] {
  const orders = Object.entries(args).filter(([name]) => SORTING.test(name) || /^(sort|order)|^direction$/i.test(name));
  const words = orders.flatMap(([, order]) => wordsIn(order));
  const names = words.map((word) => word.replace(/[_:\s]?(asc|desc)(ending)?$/i, ''));
  const values = new Map(
    rows.map((row) => {
      const field = fieldNamed(row.type, ...names);
      return [row, field && read(world, row, field)];
    }),
  );
  const direction = words.some((word) => DESCENDING.test(word)) || args['reverse'] === true ? -1 : 1;
  return [...rows].sort((a, b) => direction * compare(values.get(a), values.get(b)));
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
    if (field && !compositeOf(field) && !isInput(value))
      return [(row) => matches(read(world, row, field), value, field)];
    return typeof value === 'string' && SEARCH.test(name) ? [(row) => mentions(world, row, value)] : [];
  });
}

function matches(actual: unknown, wanted: unknown, field: Field): boolean {
  const isText = getNamedType(field.type).name === 'String' && !/id$/i.test(field.name);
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
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => word.includes(':') || text.includes(word));
}

/** The names and directions in `"-title"`, `{ field: TITLE, direction: DESC }` and `[{ title: desc }]`. */
function wordsIn(order: unknown): string[] {
  if (Array.isArray(order)) return wordsIn(order[0]);
  if (!isInput(order)) return typeof order === 'string' ? [order] : [];
  return Object.entries(order).flatMap(([name, value]) => [...wordsIn(value), name]);
}

function compare(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return `${a ?? ''}`.localeCompare(`${b ?? ''}`, 'en');
}
