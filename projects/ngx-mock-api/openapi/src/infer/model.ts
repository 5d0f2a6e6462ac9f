import { isObject, mockError } from 'ngx-mock-api/internal';
import type { Operation } from '../document/operation';
import { type AccountPlan, accountPlanOf, handsOutTokens, hasTokenScheme } from './account-plans';
import { type Count, countsOf } from './counts';
import { type Endpoint, Endpoints, isWrite, withoutKey } from './endpoints';
import { planNamedActions, type RulesWithActions } from './named-actions';
import { readOperationCorrections } from './operation-corrections';
import { actionOn, planOnListPart } from './plan-below-record';
import { planBelowSingle } from './plan-below-single';
import { planByListBelow, planByPath } from './plan-by-path';
import { endsInAVerb, planByType, planOnMarks } from './plan-by-type';
import { planToRemoveMany } from './plan-to-remove-many';
import { Resources } from './resources';
import type { Plan } from './types';
import { type Download, downloadOf } from './uploads';

/** A taken key would else be refused, and the record lost. */
function leniently(plan: Plan): Plan {
  const isStrictCreate = plan.kind === 'create' && plan.onTakenKey === 'refuse';
  return { ...plan, ...(isStrictCreate && { onTakenKey: 'update' }), isLenient: true };
}

interface Corrections {
  readonly resources?: unknown;
  readonly operations?: unknown;
  readonly auth?: unknown;
  readonly rules?: RulesWithActions;
}

/** All that is guessed from a contract. Nothing of it is worked out before it is asked for. */
export class Model {
  readonly resources: Resources;
  readonly #plans = new Map<Operation, Plan>();
  readonly #accountPlans = new Map<Operation, AccountPlan | undefined>();
  readonly #counts = new Map<Operation, readonly Count[]>();
  readonly #downloads = new Map<Operation, Download | undefined>();
  #usesTokens?: boolean;

  constructor(
    readonly operations: readonly Operation[],
    corrections: Corrections = {},
  ) {
    const { resources: own = {} } = corrections;
    // A scan states there the names that a later scan would else have changed.
    const ofContract = operations.at(0)?.contract.root.value['x-resources'];
    const all = isObject(own) && isObject(ofContract) ? { ...ofContract, ...own } : own;
    this.resources = new Resources(new Endpoints(operations), all);
    for (const [operation, stated] of readOperationCorrections(
      corrections.operations ?? {},
      operations,
      this.resources,
    )) {
      this.#accountPlans.set(operation, 'plan' in stated ? undefined : stated.accountPlan);
      if ('plan' in stated) this.#plans.set(operation, stated.plan);
      else if (!corrections.auth)
        throw mockError(`${operation.name} is to ${stated.accountPlan.kind}, which needs the option "auth".`);
    }
    for (const [operation, plan] of planNamedActions(corrections.rules ?? {}, operations, this.resources)) {
      this.#accountPlans.set(operation, undefined);
      this.#plans.set(operation, plan);
    }
  }

  /** Whether an app of this contract sends a token with its requests. */
  get usesTokens(): boolean {
    const { endpoints } = this.resources;
    const all = this.operations.flatMap((operation) => endpoints.of(operation) ?? []);
    return (this.#usesTokens ??=
      hasTokenScheme(this.operations.at(0)?.contract) || handsOutTokens(all, this.resources));
  }

  /** Only a backend that has users asks for this. It goes before `planOf`. */
  accountPlanOf(operation: Operation): AccountPlan | undefined {
    if (!this.#accountPlans.has(operation)) {
      const endpoint = this.resources.endpoints.of(operation);
      const isNamed = !!endpoint?.steps.length && !this.resources.isLeftOut(endpoint.steps);
      this.#accountPlans.set(
        operation,
        isNamed ? accountPlanOf(endpoint, this.resources, () => this.planOf(operation)) : undefined,
      );
    }
    return this.#accountPlans.get(operation);
  }

  planOf(operation: Operation): Plan {
    const plan = this.#plans.get(operation) ?? this.#infer(this.resources.endpoints.of(operation));
    this.#plans.set(operation, plan);
    return plan;
  }

  countsOf(operation: Operation): readonly Count[] {
    const endpoint = this.resources.endpoints.of(operation);
    const counts =
      this.#counts.get(operation) ?? (endpoint ? countsOf(endpoint, this.planOf(operation), this.resources) : []);
    this.#counts.set(operation, counts);
    return counts;
  }

  downloadOf(operation: Operation): Download | undefined {
    const endpoint = this.resources.endpoints.of(operation);
    if (!this.#downloads.has(operation))
      this.#downloads.set(operation, endpoint && downloadOf(endpoint, this.resources));
    return this.#downloads.get(operation);
  }

  /** The special cases come first, then what REST would mean, and last what the types say. */
  #infer(endpoint: Endpoint | undefined): Plan {
    const { resources } = this;
    if (!endpoint?.steps.length) return { kind: 'sample', reason: 'its path names nothing' };
    if (resources.isLeftOut(withoutKey(endpoint.steps)))
      return { kind: 'sample', reason: 'the option "resources" says so' };
    const plan =
      planOnMarks(endpoint, resources) ??
      planOnListPart(endpoint, resources) ??
      this.#planOfVerb(endpoint) ??
      planByPath(endpoint, resources) ??
      planByType(endpoint, resources) ??
      planByListBelow(endpoint, resources) ??
      planBelowSingle(endpoint, resources) ??
      planToRemoveMany(endpoint, resources);
    if (plan && 'route' in plan && plan.route.isImplied) return leniently(plan);
    const what = isWrite(endpoint) ? 'which record it writes' : 'which records it reads';
    return plan ?? { kind: 'sample', reason: `neither its path nor its types say ${what}` };
  }

  #planOfVerb(endpoint: Endpoint): Plan | undefined {
    const route = endsInAVerb(endpoint, this.resources)
      ? this.resources.routeAt(withoutKey(endpoint.steps))
      : undefined;
    if (!route || endpoint.steps.length === withoutKey(endpoint.steps).length) return undefined;
    const plan = planByType(endpoint, this.resources) ?? actionOn(endpoint, route);
    // By its path alone, it would take a key that is not there only where it could create the record.
    const byPath = planByPath(endpoint, this.resources);
    return { ...plan, isLenient: byPath?.kind === 'update' && byPath.mayCreate };
  }
}
