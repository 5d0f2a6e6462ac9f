import { mockError } from 'ngx-mock-api/internal';
import type { Resources } from '../infer/resources';
import type { Resource } from '../infer/types';
import { isSameKey, type Row } from './rows';
import { ruleDbOf, type RuleDb } from './rule-db';
import { asJson, asValues, type Rules, rulesOf, runRule } from './rules';

/** Runs the rule `make`: once for each row, since it may draw random values. Its `db` has the first data. */
export class MakeRules {
  readonly #rules: Rules;
  readonly #now: number;
  readonly #db: RuleDb;
  readonly #values = new Map<Resource, Row[]>();
  readonly #running = new Set<Resource>();

  constructor(resources: Resources, rules: Rules, now: number, firstValueOf: (resource: Resource) => unknown) {
    this.#rules = rules;
    this.#now = now;
    const made = new Map<Resource, unknown>();
    const valueOf = (resource: Resource): unknown =>
      made.get(resource) ?? made.set(resource, firstValueOf(resource)).get(resource);
    const rowsOf = (collection: Resource): readonly Row[] => valueOf(collection) as readonly Row[];
    this.#db = ruleDbOf({
      resources,
      rowsOf,
      find: (collection, key) => rowsOf(collection).find((row) => isSameKey(row[collection.key], key)),
      single: (resource) => valueOf(resource) as Row,
      viewOf: (_, row) => asJson(row),
    });
  }

  valuesFor(resource: Resource, index: number): Row {
    const { make } = rulesOf(this.#rules, resource);
    const rows = this.#values.get(resource) ?? [];
    this.#values.set(resource, rows);
    if (!make || rows[index]) return rows[index] ?? {};
    if (this.#running.has(resource))
      throw mockError(`it reads rows from "db" that cannot be made before those of "${resource.name}". Go by "index".`);
    this.#running.add(resource);
    try {
      const context = { db: this.#db, user: undefined, now: new Date(this.#now), index };
      return (rows[index] = runRule('make', resource, () => asValues(make(context))));
    } finally {
      this.#running.delete(resource);
    }
  }
}
