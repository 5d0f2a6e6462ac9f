import { type Injector, signal, untracked } from '@angular/core';
import { mockError, show } from 'ngx-mock-api/internal';
import { Subject } from 'rxjs';
import type { MockSets, MockSource } from '../definitions/mock-table';
import type { MockApiConfig } from './config';
import { Layer } from './layer';

/** A server's mocks in their order: overrides, the active scenario, the root's sets, and those of lazy injectors. */
export class Layers {
  #injector: Injector;
  readonly #config: MockApiConfig;
  readonly #chosen = signal<string | null>(null);
  readonly #scenarios = new Map<string | null, Layer>();
  #overrides: readonly Layer[] = [];
  #standing: readonly Layer[] = [];

  readonly scenario = this.#chosen.asReadonly();
  readonly scenarioNames: readonly string[];
  /** Each choice of a scenario, as it is made. */
  readonly scenarioChoices = new Subject<string | null>();

  constructor(config: MockApiConfig, injector: Injector) {
    this.#config = config;
    this.#injector = injector;
    this.scenarioNames = Object.keys(config.scenarios ?? {});
  }

  /** Takes up the config's sets. Not in the constructor, because a set may inject the server as it is set up. */
  start(mocks: MockSource = this.#config.mocks ?? []): void {
    const { scenarios = {} } = this.#config;
    for (const [name, sets] of Object.entries(scenarios)) this.#scenarios.set(name, this.create(sets));
    this.append(mocks, this.#injector);
  }

  moveTo(injector: Injector): void {
    for (const layer of this.all) layer.injector = injector;
    this.#injector = injector;
  }

  get scenarioLayer(): Layer | undefined {
    return this.#scenarios.get(untracked(this.#chosen));
  }

  get active(): readonly Layer[] {
    const scenario = this.scenarioLayer;
    if (!scenario && !this.#overrides.length) return this.#standing;
    return [...this.#overrides, ...(scenario ? [scenario] : []), ...this.#standing];
  }

  /** The usual mocks. */
  get standing(): readonly Layer[] {
    return this.#standing;
  }

  /** With those of every scenario. */
  get all(): readonly Layer[] {
    return [...this.#overrides, ...this.#scenarios.values(), ...this.#standing];
  }

  /** Whether an override or a scenario stands before the usual mocks. */
  get isSteered(): boolean {
    return this.active !== this.#standing;
  }

  /** A layer that is in no list, for a step to put among those of an exchange. */
  create(mocks: MockSets): Layer {
    return new Layer(mocks, this.#injector);
  }

  /** Puts mocks before all others, and returns the undo. */
  prepend(mocks: MockSets): () => void {
    const layer = this.create(mocks);
    this.#overrides = [layer, ...this.#overrides];
    return () => {
      this.#overrides = this.#overrides.filter((other) => other !== layer);
    };
  }

  /** Puts mocks after all others, to run in `injector`, and returns the undo. */
  append(mocks: MockSource, injector: Injector): () => void {
    const layer = new Layer(mocks, injector);
    this.#standing = [...this.#standing, layer];
    return () => {
      this.#standing = this.#standing.filter((other) => other !== layer);
    };
  }

  checkScenario(name: string | null): void {
    if (name === null || this.scenarioNames.includes(name)) return;
    throw mockError(`There is no scenario ${show(name)}. Known scenarios: ${this.scenarioNames.join(', ') || 'none'}.`);
  }

  setScenario(name: string | null): void {
    this.checkScenario(name);
    untracked(() => this.#chosen.set(name));
    this.#scenarios.get(name)?.forgetHits();
    this.scenarioChoices.next(name);
  }

  reset(): void {
    this.#overrides = [];
    this.setScenario(null);
    for (const layer of this.#standing) layer.forgetHits();
  }
}
