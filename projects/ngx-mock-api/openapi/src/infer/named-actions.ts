import { mockError, nearestAmong, show } from 'ngx-mock-api/internal';
import { bareLettersOf, effectOf } from 'ngx-mock-api/internal/conventions';
import type { Operation } from '../document/operation';
import { type Endpoint, isWrite, KEY, lastWordOf, withoutKey } from './endpoints';
import { describeProperties } from './properties';
import type { Resources } from './resources';
import { type Collection, type CollectionRoute, isCollection, type Plan } from './types';

export type RulesWithActions = Readonly<Record<string, { readonly actions?: object } | undefined>>;

/** A write whose path has a word beside the key of a record: `/orders/{id}/ship`, or `/orders/ship/{id}`. */
interface Candidate {
  readonly endpoint: Endpoint;
  readonly route: CollectionRoute;
  readonly word: string;
}

/** The operations that the rule `actions` names, whatever would else be guessed of them. */
export function planNamedActions(
  rules: RulesWithActions,
  operations: readonly Operation[],
  resources: Resources,
): [Operation, Plan][] {
  return Object.entries(rules).flatMap(([name, own]) => {
    const collection = own?.actions && resources.named(name);
    if (!own?.actions || !isCollection(collection)) return [];
    const candidates = operations.flatMap(
      (each) => candidateOf(resources.endpoints.of(each), collection, resources) ?? [],
    );
    return Object.keys(own.actions).flatMap((rule) => {
      const named = candidates.filter(({ word }) => bareLettersOf(word) === bareLettersOf(rule));
      if (named.length) return named.map((each): [Operation, Plan] => [each.endpoint.operation, planOf(each, rule)]);
      const hint = nearestAmong(rule, [...new Set(candidates.map(({ word }) => word))]);
      throw mockError(`"${name}" has a rule for the action ${show(rule)}, but no operation ends in that word. ${hint}`);
    });
  });
}

function candidateOf(
  endpoint: Endpoint | undefined,
  collection: Collection,
  resources: Resources,
): Candidate | undefined {
  if (!endpoint || !isWrite(endpoint.operation)) return undefined;
  const steps = withoutKey(endpoint.steps);
  const above = steps.slice(0, -1);
  const route = steps.at(-1) === KEY ? undefined : resources.routeAt(withoutKey(above));
  return route?.collection === collection ? { endpoint, route, word: lastWordOf(steps) } : undefined;
}

function planOf({ route }: Candidate, rule: string): Plan {
  const properties = describeProperties(route.collection.record);
  const timedStates = properties
    .flatMap(({ choices = [] }) => choices)
    .flatMap((choice) => {
      const { status, timestamp } = effectOf(`${choice}`, properties) ?? {};
      return status && timestamp && status.value === choice ? { status, timestamp } : [];
    });
  return { kind: 'action', route, rule, timedStates, reason: `the rule "actions.${rule}" says so` };
}
