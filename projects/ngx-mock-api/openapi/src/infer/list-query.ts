import {
  type Condition,
  conditionOf,
  type Filter,
  filterNamed,
  follows,
  FOREIGN_KEY,
  IDENTIFIER,
  isExpression,
  LABEL_TEXT,
  meaningOf,
  PAGING_PARAMETERS,
  pluralOf,
  type Property,
  readODataFilter,
  SEARCH_PARAMETER,
  searchTermsOf,
  signOf,
  type SortKey,
  SORTING_PARAMETERS,
  sortKeysIn,
  subjectOf,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import type { PathKey } from '../answers/request-values';
import { propertyNamed, type RecordShape } from '../sample/records';
import { describeProperty } from './properties';
import type { Resource } from './types';

/** A property that a list is filtered or sorted by. */
export interface Column extends Property {
  readonly path: readonly string[];
  /** Where it holds records: their properties that a filter may mean. */
  readonly identifiers: readonly string[];
}

export interface ListFilter {
  readonly condition: Condition<Column>;
  /** For where no row meets it. Servers differ in whether a name has to be whole, and a search box sends each letter. */
  readonly fallback?: Condition<Column>;
}

/** What the parameters of a request ask of a list, but for its page. */
export interface ListQuery {
  readonly filters: ListFilter[];
  /** Lower-case texts that all have to be somewhere in a row. */
  readonly terms: string[];
  readonly order: readonly SortKey<Column>[];
  /** The parameters that were not understood. */
  readonly leftOut: string[];
}

export function readListQuery(parameters: URLSearchParams, resource: Resource): ListQuery {
  const query: ListQuery = { filters: [], terms: [], order: orderIn(parameters, resource), leftOut: [] };
  for (const name of new Set(parameters.keys())) {
    const values = parameters.getAll(name).filter(Boolean);
    if (!values.length || meaningOf(PAGING_PARAMETERS, name) || isAboutOrder(name, values, resource)) continue;
    const filter = filterOf(name, resource);
    const isUnderstood = filter
      ? addFilter(query, filter, values)
      : follows(SEARCH_PARAMETER, name) && addSearch(query, name, values, resource);
    if (!isUnderstood) query.leftOut.push(name);
  }
  return query;
}

/** A parameter of the path is no choice that may be left out, so it holds whatever its value is. */
export function filterFromPath(filter: Filter<Column>, value: string): ListFilter {
  return withFallback(
    conditionOf(filter, [value]) ?? { property: filter.property, comparison: 'is', values: [value] },
    filter,
  );
}

/** By the parameter's name, or else by the word before it. For a list, a bare `{id}` is that of `/orders/customer/{id}`. */
export function filterOfKey({ name, kind }: PathKey, resource: Resource, isList: boolean): Filter<Column> | undefined {
  const isOfAnother = isList && kind !== resource.noun && kind !== resource.kind;
  const byWord = isOfAnother ? filterOf(`${kind}_id`, resource) : undefined;
  return isOfAnother && wordsOf(name) === 'id' ? byWord : (filterOf(name, resource) ?? byWord);
}

function filterOf(parameter: string, resource: Resource): Filter<Column> | undefined {
  return filterNamed(parameter, (name) => columnToFilter(name, resource));
}

function addFilter({ filters }: ListQuery, filter: Filter<Column>, values: readonly string[]): boolean {
  const condition = conditionOf(filter, values);
  if (condition) filters.push(withFallback(condition, filter));
  return !!condition;
}

function withFallback(condition: Condition<Column>, { property, comparison }: Filter<Column>): ListFilter {
  const isLabel = !comparison && !property.choices && property.type !== 'boolean' && follows(LABEL_TEXT, property.name);
  return isLabel && 'values' in condition
    ? { condition, fallback: { ...condition, comparison: 'contains' } }
    : { condition };
}

function addSearch(
  { filters, terms }: ListQuery,
  name: string,
  values: readonly string[],
  resource: Resource,
): boolean {
  const understood = values.filter((text) => {
    const condition = readODataFilter(text, (property) => columnToFilter(property, resource));
    if (condition) return filters.push({ condition });
    if (name === '$filter' || (wordsOf(name) === 'filter' && isExpression(text))) return false;
    terms.push(...searchTermsOf(text));
    return !isExpression(text);
  });
  return understood.length === values.length;
}

function isAboutOrder(name: string, values: readonly string[], resource: Resource): boolean {
  const meaning = meaningOf(SORTING_PARAMETERS, name);
  if (meaning === 'is descending') return !filterOf(name, resource);
  return meaning === 'properties' || (!!meaning && values.every((value) => signOf(value)));
}

function orderIn(parameters: URLSearchParams, { record }: Resource): SortKey<Column>[] {
  const find = (name: string): Column | undefined => {
    const [first, ...rest] = name.split(/[./]|__/);
    const column = columnOf(record, first, `${first}_at`);
    // PostgREST's "age.desc" is no path.
    return column && !signOf(rest.at(-1) ?? '') ? { ...column, path: [...column.path, ...rest] } : undefined;
  };
  const keys: SortKey<Column>[] = [];
  let commonSign: 1 | -1 = 1;
  for (const [name, value] of parameters) {
    const convention = SORTING_PARAMETERS.find((each) => follows(each, name));
    const sign = signOf(value);
    if (!convention) continue;
    if (convention.means === 'direction of one')
      keys.push(...sortKeysIn(sign ? `${subjectOf(convention, name)},${value}` : '', find));
    else if (convention.means === 'is descending') commonSign = value === 'true' ? -1 : commonSign;
    else if (sign) commonSign = sign;
    else if (convention.means === 'properties') keys.push(...sortKeysIn(value, find));
  }
  return keys.map(({ property, sign = commonSign }) => ({ property, sign }));
}

function columnToFilter(name: string, { record, references }: Resource): Column | undefined {
  const words = wordsOf(name);
  const relation = subjectOf(FOREIGN_KEY, name) ?? words;
  const reference = references.find((each) => each.relation === relation);
  const referring = reference?.keyProperty ?? reference?.embedded;
  const own = columnOf(record, name, pluralOf(words), `${words}_list`, `${words}_at`, `is_${words}`);
  return own ?? (referring === undefined ? undefined : columnAt(record, [referring]));
}

/** JSON:API keeps a record's properties in `attributes`. */
function columnOf(record: RecordShape, ...spellings: string[]): Column | undefined {
  const own = propertyNamed(record, ...spellings);
  if (own !== undefined) return columnAt(record, [own]);
  const inner = record.properties.has('attributes')
    ? propertyNamed(record.property('attributes').primary, ...spellings)
    : undefined;
  return inner === undefined ? undefined : columnAt(record, ['attributes', inner]);
}

function columnAt(record: RecordShape, [name, inner]: readonly string[]): Column {
  const whole = inner === undefined ? record.property(name) : record.property(name).primary.property(inner);
  const shape = whole.primary.type === 'array' ? whole.primary.item() : whole;
  const declared = [...shape.primary.properties.keys()];
  const identifiers = (declared.length ? declared : ['id', 'name']).filter((each) => follows(IDENTIFIER, each));
  return { ...describeProperty(inner ?? name, shape), path: inner === undefined ? [name] : [name, inner], identifiers };
}
