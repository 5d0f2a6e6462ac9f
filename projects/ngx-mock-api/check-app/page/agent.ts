import type { NavigationBehaviorOptions, Router } from '@angular/router';
import type { ɵProbe as Probe } from 'ngx-mock-api';
import { findRouter, routerBaseOf, stopReuse } from './angular-router';
import { AppErrors } from './app-errors';
import { routesOf } from './app-routes';
import type { AppRoute, Observation, Patience, Problem, Rows, Users } from './observation';
import { explained } from './problems';
import { collectionNamesOf, collectionOf } from './rows';
import { type Activity, settle } from './settle';
import { formWithoutPassword, formWithPassword, type SignInForm, wantsAddress } from './sign-in-form';
import { watchTimers } from './timers';
import { type App, Visit } from './visit';

// Of Angular's `EventType` and `NavigationCancellationCode`, which cannot be imported here.
const NAVIGATION_CANCEL = 2;
const GUARDS_CHECK_END = 8;
const NO_DATA_FROM_RESOLVER = 2;
const GUARD_REJECTED = 3;

/** Lives in the page from before its first script, and does there what the command asks. */
export class Agent implements App {
  readonly errors = new AppErrors();
  probe?: Probe;
  #router?: Router;
  #visit = new Visit(this, true);
  readonly #activity: Activity = { changedAt: 0, hasShortTimer: watchTimers(), hasLeft: false, isUnloading: false };

  constructor() {
    addEventListener('beforeunload', () => (this.#activity.isUnloading = true));
    new MutationObserver(() => (this.#activity.changedAt = performance.now())).observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  }

  get router(): Router | undefined {
    return (this.#router ??= this.#meetRouter());
  }

  /** Of several apps in one page, the first is checked. */
  meet(probe: Probe): void {
    if (this.probe) return;
    this.probe = probe;
    probe.handledErrors.subscribe((error) => this.errors.add(error));
    // Those of an early start.
    const earlier = probe.server.log.calls();
    for (const call of earlier) this.#visit.calls.add(call);
    const known = new WeakSet<object>(earlier);
    probe.server.log.changes.subscribe((call) => {
      if (!known.has(call)) this.#visit.calls.add(call);
      known.add(call);
      this.#router ??= this.#meetRouter();
    });
  }

  noteSocket(url: string): void {
    this.#visit.sockets.add(url);
  }

  noteDeparture(): void {
    this.#activity.hasLeft = true;
  }

  beginVisit(): void {
    this.#visit = new Visit(this, false);
    Object.assign(this.#activity, { hasLeft: false, isUnloading: false });
  }

  navigate(url: string): void {
    void this.#navigate(url);
  }

  /** Has the router make the components of the screen that is showing anew. */
  redraw(url: string): void {
    const undo = this.router && stopReuse(this.router);
    void this.#navigate(url, { onSameUrlNavigation: 'reload' }).then(undo);
  }

  async observe(patience: Patience): Promise<Observation> {
    const visit = this.#visit;
    return visit.observe(await settle(this, visit, this.#activity, patience));
  }

  async routes(): Promise<AppRoute[]> {
    return this.probe && this.router ? routesOf(this.router, this.probe) : [];
  }

  baseUrl(): string | undefined {
    return this.probe && routerBaseOf(this.probe);
  }

  /** The address of the page that shows a router URL. */
  pageUrl(routerUrl: string): string {
    return new URL(location.hash.startsWith('#/') ? `#${routerUrl}` : `.${routerUrl}`, this.baseUrl()).href;
  }

  collectionNames(): string[] {
    return this.probe ? collectionNamesOf(this.probe.server) : [];
  }

  collection(name: string): Rows | undefined {
    return this.probe && collectionOf(this.probe.server, name);
  }

  scenarioNames(): readonly string[] | undefined {
    return this.probe?.server.layers.scenarioNames;
  }

  setScenario(name: string | null): void {
    this.probe?.server.layers.setScenario(name);
  }

  /** `undefined` where the mocks have no `defineAuth`. */
  users(): Users | undefined {
    const accounts = this.probe?.server.accounts.value;
    if (!accounts) return undefined;
    const all = accounts.all.map(({ username, email, roles }) => ({
      username,
      email,
      roles,
      password: accounts.passwordOf(username),
    }));
    return { all, signedIn: accounts.signedIn?.username, hasProvider: accounts.hasProvider };
  }

  async switchUser(username: string): Promise<void> {
    await this.probe?.server.accounts.value?.switchTo(username);
  }

  /** Adds the made-up value behind an address that leads nowhere, such as that of a translation. */
  explainAddress(problem: Problem, url: string): Promise<Problem> {
    return explained(problem, { kind: 'error', message: url }, this.probe?.server);
  }

  signInForm(isSignInScreen: boolean): (SignInForm & { readonly asksFor: 'address' | 'name' }) | undefined {
    const form = formWithPassword() ?? (isSignInScreen ? formWithoutPassword(this.#visit.screen) : undefined);
    return form && { ...form, asksFor: form.name && wantsAddress(form.name) ? 'address' : 'name' };
  }

  async #navigate(url: string, options?: NavigationBehaviorOptions): Promise<void> {
    this.beginVisit();
    const visit = this.#visit;
    try {
      await this.probe?.run(() => this.router?.navigateByUrl(url, options));
    } catch (error) {
      visit.navigation = 'failed';
      this.errors.add(error);
    }
  }

  #meetRouter(): Router | undefined {
    const router = this.probe && findRouter(this.probe);
    router?.events.subscribe((event) => {
      const { type, code } = event as { readonly type: number; readonly code?: number };
      if (type === GUARDS_CHECK_END) this.#visit.arrivedAt = Date.now();
      if (type === NAVIGATION_CANCEL && (code === GUARD_REJECTED || code === NO_DATA_FROM_RESOLVER))
        this.#visit.navigation = 'rejected';
    });
    return router;
  }
}
