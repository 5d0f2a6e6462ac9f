import { originOf } from '../routing/address';
import { RouteIndex } from '../routing/route-index';
import type { Call } from './call';
import type { Override } from './override';

/** What a request is matched by. */
export type Asked = Pick<Call['request'], 'method' | 'address'>;

interface OnPattern {
  readonly method: string;
  readonly pattern: string;
  readonly name: string;
  readonly override: Override;
}

/** Finds the overrides that mean a request. They go by their own method and pattern, and not by any route. */
export class OverrideIndex {
  readonly #overrides: readonly Override[];
  readonly #exact: RouteIndex<OnPattern>;
  readonly #inAnyCase: RouteIndex<OnPattern>;

  constructor(
    overrides: readonly Override[],
    readonly baseUrl: string,
  ) {
    this.#overrides = overrides;
    const indexOf = (list: readonly OnPattern[], ignoreCase = false): RouteIndex<OnPattern> =>
      // That syntax reads `:id` too.
      new RouteIndex(list, baseUrl, { syntax: 'openapi', ignoreCase });
    const canBeRead = (each: OnPattern): boolean => {
      try {
        return !!indexOf([each]);
      } catch {
        return false;
      }
    };
    const onPatterns = overrides
      .filter(({ scope }) => scope === 'route' || scope === 'method')
      .map((override) => ({ method: override.method, pattern: override.target, name: override.target, override }))
      .filter(canBeRead);
    this.#exact = indexOf(onPatterns);
    this.#inAnyCase = indexOf(onPatterns, true);
  }

  onUrl({ method, address }: Asked): Override[] {
    const compared = (href: string): string => (address.isAnyOrigin ? href.slice(originOf(href).length) : href);
    return this.#overrides.filter(
      (each) => each.scope === 'url' && each.method === method && compared(each.target) === compared(address.href),
    );
  }

  /** A failure holds for a whole batch, as on a server. An edited body cannot stand for one. */
  onOperations({ operations }: Call): Override[] {
    return this.#overrides.filter(
      ({ scope, target, effect }) =>
        scope === 'operation' &&
        operations.some(({ name }) => name === target) &&
        (effect.kind !== 'body' || operations.length === 1),
    );
  }

  /** The most specific first. `ignoresCase` says whether the set that a pattern was taken from does. */
  onPatterns({ method, address }: Asked, ignoresCase: (pattern: string) => boolean): Override[] {
    const exact = this.#exact.match(method, address).map(({ route }) => route);
    return this.#inAnyCase
      .match(method, address)
      .filter(({ route }) => exact.includes(route) || ignoresCase(route.pattern))
      .map(({ route }) => route.override);
  }
}
