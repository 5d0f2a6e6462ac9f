import type { MockRequest } from 'ngx-mock-api';
import { isObject, mockError, show } from 'ngx-mock-api/internal';
import type { Collection, Resource } from '../infer/types';
import { Refusal } from './refusal';
import type { Row } from './rows';
import { type RowWrites, ruleDbOf } from './rule-db';
import type { FieldErrors, WriteContext } from './rule-types';
import type { RuledRows } from './ruled-rows';
import { asJson, asValues, runRule } from './rules';

/** Runs the rules of a write. */
export class WriteRules {
  readonly #ruled: RuledRows;
  readonly #writes: RowWrites;
  readonly #request?: MockRequest;
  #isTrusting = false;

  constructor(ruled: RuledRows, writes: RowWrites, request: MockRequest | undefined) {
    this.#ruled = ruled;
    this.#writes = writes;
    this.#request = request;
  }

  /** What the user's own code writes is not validated. */
  trusting<Result>(work: () => Result): Result {
    const before = this.#isTrusting;
    this.#isTrusting = true;
    try {
      return work();
    } finally {
      this.#isTrusting = before;
    }
  }

  defaultsOf(collection: Collection): Row {
    const { defaults } = this.#ruled.rulesOf(collection);
    return defaults ? this.#run('defaults', collection, () => asValues(defaults(this.#contextFor()))) : {};
  }

  /** The changes that an action gives. It throws the refusal that it gives. */
  act(collection: Collection, name: string, row: Row): Row {
    const action = this.#ruled.rulesOf(collection).actions?.[name];
    const view = this.#ruled.viewOf(collection, row);
    return this.#run(`actions.${name}`, collection, () => asValues(action?.(view, this.#contextFor(view)) ?? {}));
  }

  /**
   * To be called before a write. What it gives is to be called after it, with the row and the children that were sent,
   * and throws a refusal if that is not valid.
   */
  validation(resource: Resource, earlier?: Row): (row: Row, children?: Row) => void {
    const { validate } = this.#ruled.rulesOf(resource);
    if (!validate || this.#isTrusting) return () => undefined;
    const previous = earlier && this.#snapshotOf(resource, earlier);
    return (row, children) => {
      const view = this.#ruled.viewOf(resource, row);
      const whole = children && Object.keys(children).length ? { ...view, ...children } : view;
      this.#run('validate', resource, () => refuseFor(validate(whole, this.#contextFor(previous))));
    };
  }

  /** A view would show the children and the computed properties as they are after the write. */
  #snapshotOf(resource: Resource, row: Row): Row {
    const children = resource.children.map(({ property }) => [property, this.#ruled.viewOf(resource, row)[property]]);
    return { ...asJson(row), ...Object.fromEntries(children), ...this.#ruled.computedOf(resource, row) };
  }

  #run<Result>(rule: string, resource: Resource, work: () => Result): Result {
    return this.trusting(() => runRule(rule, resource, work));
  }

  #contextFor(previous?: Row): WriteContext<Row, Record<string, Row[]>> {
    return { ...this.#ruled.contextWith(ruleDbOf(this.#ruled, this.#writes)), request: this.#request, previous };
  }
}

function refuseFor(verdict: unknown): void {
  if (verdict === undefined || verdict === null || verdict === '') return;
  if (typeof verdict === 'string') throw new Refusal('invalid', verdict, { isByRule: true });
  if (!isObject(verdict) || 'then' in verdict) {
    const given = isObject(verdict) ? 'a promise' : show(verdict);
    throw mockError(`it gave ${given}. Give undefined for a valid record, and else a text for each wrong property.`);
  }
  const wrong = Object.entries(asValues(verdict)).filter(([, reason]) => [reason].flat().some(Boolean));
  if (!wrong.length) return;
  const message = wrong.flatMap(([, reason]) => reason).join(' ');
  throw new Refusal('invalid', message, { isByRule: true, fields: Object.fromEntries(wrong) as FieldErrors });
}
