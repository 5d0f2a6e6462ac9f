import { isObject } from 'ngx-mock-api/internal';
import type { Dialect } from '../model/dialects';
import { fieldReader, memberOf, type Row, textOf } from '../model/row';
import type { ListQuery } from './list-query';
import { everyLike, isOperator, OPERATORS, type Test, typedOperand, typedOrder } from './operators';

const DEEPEST_WHERE = 32;

export function filterRows(rows: readonly Row[], query: ListQuery, dialect: Dialect): readonly Row[] {
  const tests = query.where
    ? [whereTest(query.where, dialect, 0)]
    : [...query.filters].flatMap(([name, values]) => parameterTest(rows, name, values, dialect) ?? []);
  const search = query.search.toLowerCase();
  if (search) tests.push((row) => holdsText(row, search));
  return tests.reduce((found, test) => found.filter(test), rows);
}

/** The answers are kept for as long as the list is unchanged, since "no" takes a look at every row. */
const knownFields = /* @__PURE__ */ new WeakMap<readonly Row[], Map<string, boolean>>();

export function hasField(rows: readonly Row[], path: string): boolean {
  const known = knownFields.get(rows) ?? new Map<string, boolean>();
  knownFields.set(rows, known);
  const read = fieldReader(path);
  if (!known.has(path))
    known.set(
      path,
      rows.some((row) => read(row) !== undefined),
    );
  return !!known.get(path);
}

function parameterTest(
  rows: readonly Row[],
  name: string,
  values: readonly string[],
  dialect: Dialect,
): Test | undefined {
  const [, path, operator] = /^(.+)[_:]([a-zA-Z]+)$/.exec(name) ?? [];
  const isPlain = hasField(rows, name) || !operator || !isOperator(operator);
  if (isPlain && dialect.plainFilter === 'everyLike') {
    // That library also makes text of null and of what is absent, so an empty pattern takes every row.
    const test = everyLike(values);
    return onField(fieldReader(name), (value) => test(textOf(value)));
  }
  if (hasField(rows, name)) return onField(fieldReader(name), withNullRule(OPERATORS.eq(values), dialect));
  if (operator && isOperator(operator)) {
    const typed = dialect.typesOperands ? typedOrder(operator, values.map(typedOperand)) : undefined;
    const test = withNullRule(typed ?? OPERATORS[operator](values), dialect);
    return hasField(rows, path) ? onField(fieldReader(path), test) : () => false;
  }
  return dialect.ignoresUnknownFields ? undefined : () => false;
}

function onField(read: (row: unknown) => unknown, test: Test): Test {
  return (row) => test(read(row));
}

/** An absent field matches nothing. */
function withNullRule(test: Test, { matchesNull }: Dialect): Test {
  return (value) => value !== undefined && (value !== null || matchesNull) && test(value);
}

function whereTest(where: unknown, dialect: Dialect, depth: number): Test {
  if (depth > DEEPEST_WHERE) return () => false;
  if (!isObject(where)) return withNullRule(OPERATORS.eq([textOf(where)]), dialect);
  const tests = Object.entries(where).map(([key, operand]): Test => {
    if (key === 'or' && Array.isArray(operand)) {
      const branches = operand.map((branch) => whereTest(branch, dialect, depth + 1));
      return (value) => branches.some((test) => test(value));
    }
    if (depth > 0 && isOperator(key) && !isObject(operand)) {
      const operator = key === 'in' && Array.isArray(operand) ? 'eq' : key;
      const typed = dialect.typesOperands ? typedOrder(key, [operand]) : undefined;
      return withNullRule(typed ?? OPERATORS[operator]([operand].flat().map(textOf)), dialect);
    }
    return onField((value) => memberOf(value, key), whereTest(operand, dialect, depth + 1));
  });
  return (value) => tests.every((test) => test(value));
}

/** As json-server searches: any value at any depth, but no key, `false` or `0`. */
function holdsText(value: unknown, search: string): boolean {
  if (!value) return false;
  if (typeof value === 'object') return Object.values(value).some((member) => holdsText(member, search));
  return `${value}`.toLowerCase().includes(search);
}
