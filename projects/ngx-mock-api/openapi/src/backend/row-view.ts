import { mockError } from 'ngx-mock-api/internal';
import type { Row } from './rows';
import { asJson } from './rules';

/** By name: what gives a property that is not stored, or not in the form in which it is stored. */
export type Derived = ReadonlyMap<string, (row: Row) => unknown>;

function refuseWrite(): never {
  throw mockError('it changes a row that it was given. Return the changes, or call update() of "db".');
}

/**
 * Gives a function that shows a row with further properties, each worked out only when it is read. Nothing that a rule
 * does to such a view reaches the data. A list of thousands makes one for each row, so it has to cost next to nothing.
 */
export function viewerWith(derived: Derived, asData: (row: Row) => Row): (row: Row) => Row {
  const valueOf = (row: Row, name: string | symbol): unknown => {
    // Parents and children lead to each other without end.
    if (name === 'toJSON') return () => asData(row);
    const derive = derived.get(name as string);
    return derive ? derive(row) : asJson(row[name as string]);
  };
  const has = (row: Row, name: string | symbol): boolean => derived.has(name as string) || Object.hasOwn(row, name);
  const handler: ProxyHandler<Row> = {
    get: valueOf,
    has,
    ownKeys: (row) => [...new Set([...Object.keys(row), ...derived.keys()])],
    getOwnPropertyDescriptor: (row, name) =>
      has(row, name) ? { get: () => valueOf(row, name), enumerable: true, configurable: true } : undefined,
    set: refuseWrite,
    deleteProperty: refuseWrite,
  };
  return (row) => new Proxy(row, handler);
}
