import { untracked } from '@angular/core';
import { type CallReport, reportOf } from './call-report';
import type { Site } from './exchange';
import type { MockServer } from './mock-server';
import type { MockSnapshot } from './snapshot';
import { readDelay, readOverride, readTarget, type StatedOverride, stateOverrides } from './stated-override';
import { restoreSnapshot, takeSnapshot } from './take-and-restore';

/** What there is to steer. */
export interface Overview {
  readonly routes: readonly string[];
  readonly real: readonly string[];
  readonly scenario: string | null;
  readonly scenarios: readonly string[];
  readonly collections: readonly string[];
  readonly users: readonly string[];
}

/**
 * All that steers a server from outside: the panel, `window.ngxMockApi`, the controllers and `/__mocks`. Each command
 * takes and gives plain JSON. One that is given a wrong value throws, and changes nothing.
 */
export class Commands {
  readonly #server: MockServer;
  readonly #site: Site;

  constructor(server: MockServer, site: Site) {
    this.#server = server;
    this.#site = site;
  }

  describe(): Overview {
    const { layers, config, databases, accounts } = this.#server;
    const routes = layers.active.flatMap(({ listedRoutes }) => listedRoutes.map(({ name }) => name));
    return {
      routes: [...new Set(routes)],
      real: [...(config.real ?? [])],
      scenario: untracked(layers.scenario),
      scenarios: [...layers.scenarioNames],
      collections: databases.all.flatMap(({ memberNames }) => memberNames),
      users: accounts.value?.all.map(({ username }) => username) ?? [],
    };
  }

  calls(): CallReport[] {
    return untracked(this.#server.log.calls).map(reportOf);
  }

  setScenario(name: string | null): void {
    this.#server.layers.setScenario(name);
  }

  /** In place of the config's `delay`, which `null` brings back. */
  setLatency(ms: number | null): void {
    const { steering } = this.#server;
    steering.replace(steering.overrides, ms === null ? undefined : readDelay('The latency', ms));
  }

  overrides(): StatedOverride[] {
    return stateOverrides(this.#server.steering.overrides, this.#site.baseUrl);
  }

  /** In place of any on the same method and pattern. */
  override(stated: StatedOverride): void {
    const { target, effects } = readOverride(stated, this.#site.baseUrl);
    this.#server.steering.force(target, ...effects);
  }

  /** The one on this method and pattern, or else all. */
  clearOverrides(which?: StatedOverride): void {
    const { steering } = this.#server;
    if (which === undefined) steering.replace([], steering.latency);
    else steering.force(readTarget(which, this.#site.baseUrl));
  }

  snapshot(): MockSnapshot {
    return untracked(() => takeSnapshot(this.#server, this.#site.baseUrl));
  }

  restore(state: object | string): void {
    untracked(() => restoreSnapshot(this.#server, this.#site.baseUrl, state));
  }

  reset(): void {
    this.#server.reset();
  }
}
