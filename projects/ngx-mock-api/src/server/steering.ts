import { Subject } from 'rxjs';
import type { Exchange } from './exchange';
import type { Layers } from './layers';
import { type Effect, keyOf, type Override, type Target } from './override';
import { OverrideIndex } from './override-index';
import { overridesOn, overrideStep } from './override-step';
import type { Step, Steps } from './steps';

/** What it needs of its server. */
interface Steered {
  readonly layers: Layers;
  readonly steps: Steps;
  cut(isMeant: (exchange: Exchange) => boolean): void;
}

/** The overrides and the latency that have been forced on a server. A target has at most a delay and one answer. */
export class Steering {
  readonly #server: Steered;
  readonly changes = new Subject<void>();
  #overrides: readonly Override[] = [];
  #latency?: number;
  #index?: OverrideIndex;
  /** Made at the first use, since most servers are never steered. */
  #step?: Step;

  constructor(server: Steered) {
    this.#server = server;
  }

  get overrides(): readonly Override[] {
    return this.#overrides;
  }

  /** In place of the configured delay. */
  get latency(): number | undefined {
    return this.#latency;
  }

  indexFor(baseUrl: string): OverrideIndex | undefined {
    if (!this.#overrides.length) return undefined;
    if (this.#index?.baseUrl !== baseUrl) this.#index = new OverrideIndex(this.#overrides, baseUrl);
    return this.#index;
  }

  effectsOn(target: Target): Effect[] {
    return this.#overrides.filter((each) => keyOf(each) === keyOf(target)).map(({ effect }) => effect);
  }

  /** In place of what was forced on the target. Without an effect, nothing is. */
  force(target: Target, ...effects: Effect[]): void {
    const isTarget = (override: Override): boolean => keyOf(override) === keyOf(target);
    const others = this.#overrides.filter((each) => !isTarget(each));
    this.replace([...others, ...effects.map((effect) => ({ ...target, effect }))], this.#latency);
    if (target.scope === 'operation') return;
    // A connection that is open would never meet the override. Its client reconnects, and does.
    this.#server.cut(({ call, caller }) => {
      const index = this.indexFor(caller.site.baseUrl);
      return !!index && overridesOn({ call, layers: this.#server.layers.active }, index).some(isTarget);
    });
  }

  replace(overrides: readonly Override[], latency: number | undefined): void {
    this.#overrides = overrides;
    this.#latency = latency;
    this.#index = undefined;
    if (overrides.length || latency !== undefined)
      this.#server.steps.add((this.#step ??= overrideStep(this.#server.layers, this)));
    this.changes.next();
  }
}
