import type { Router } from '@angular/router';
import type { ɵCall as Call, ɵProbe as Probe } from 'ngx-mock-api';
import { segmentsOf } from 'ngx-mock-api/internal';
import {
  activeRoutesOf,
  hasBootstrapped,
  isNavigating,
  routedElementOf,
  routerBaseOf,
  routerLinksOf,
} from './angular-router';
import type { AppError, AppErrors } from './app-errors';
import { activePathOf } from './app-routes';
import type { Observation, Problem, Rows } from './observation';
import { errorProblems, imageProblems, isRefused, refusalOf } from './problems';
import { flatRowsOf, listIn } from './rows';
import { hasContent, hasDialog, type Sighting, sightings } from './sightings';
import { formWithPassword, signInButton } from './sign-in-form';
import { unshownDataIn } from './unshown-data';

/** What there is of the app so far. */
export interface App {
  readonly probe?: Probe;
  readonly router?: Router;
  readonly errors: AppErrors;
}

const MOST_CALLS_LISTED = 100;
const READS_STATE = /\b(extras\??|history)\.state\b|[lL]ocation\.getState\(/;

/** What happens from the page's load, a navigation or a sign-in on. What was wrong before is no part of it. */
export class Visit {
  readonly #app: App;
  readonly #isFirst: boolean;
  readonly #before: readonly Sighting[];
  readonly calls = new Set<Call>();
  readonly sockets = new Set<string>();
  navigation?: Observation['navigation'];
  /** When the guards let the router go on to the screen. */
  arrivedAt = Infinity;

  constructor(app: App, isFirst: boolean) {
    this.#app = app;
    this.#isFirst = isFirst;
    this.#before = isFirst ? [] : sightings();
    app.errors.clear();
  }

  get hasStarted(): boolean {
    return hasBootstrapped();
  }

  /** The router's part of the page, or all of it where that cannot be told. */
  get screen(): Element {
    const { router } = this.#app;
    return (router && routedElementOf(router)) ?? document.body;
  }

  get isEmpty(): boolean {
    return !hasContent(this.screen) && !hasDialog();
  }

  /** Says which answer is missing from the screen, unless something else accounts for that. */
  get unshownData(): string | undefined {
    const { router } = this.#app;
    const keys = router ? activeRoutesOf(router).flatMap(({ params }) => Object.values<string>(params)) : [];
    // What an app loads as it starts, such as its user and its settings, need not show.
    const own = [...this.calls].filter((call) => !this.#isFirst || call.startedAt >= this.arrivedAt);
    const hasOtherCause = this.errors.length > 0 || own.some(isRefused);
    return hasOtherCause ? undefined : unshownDataIn(own, keys, this.screen);
  }

  get sightings(): Sighting[] {
    const isOld = ({ node, detail }: Sighting): boolean =>
      this.#before.some((old) => old.node === node && old.detail === detail);
    return sightings().filter((sighting) => !isOld(sighting));
  }

  /** Those that no problem with a call accounts for, and that the app has not dealt with as it should. */
  get errors(): AppError[] {
    const failed = [...this.calls].filter(({ answer }) => answer && (answer.status === 0 || answer.status >= 400));
    return this.#app.errors.all.filter(({ message, failedCall, isUncaught }) => {
      const call = failed.find(({ title, request }) => message.includes(title) || request.url.href === failedCall?.url);
      return !call || (isUncaught && this.#isExpected(call));
    });
  }

  /** `unsettled` says what it was still waiting for when the time was up. */
  async observe(unsettled: string | undefined): Promise<Observation> {
    const { probe, router } = this.#app;
    const calls = [...this.calls];
    const seen = this.sightings;
    const detailsOf = (kind: Sighting['kind']): string[] =>
      seen.flatMap((each) => (each.kind === kind ? each.detail : []));
    const faults = [
      ...(await errorProblems(this.errors, probe?.server)),
      ...calls.filter((call) => isRefused(call) && !this.#isExpected(call)).map(refusalOf),
      ...(await imageProblems(detailsOf('image'), probe?.server)),
      ...detailsOf('text')
        .filter((text) => !isQuotedFrom(calls, text))
        .map((text): Problem => ({ kind: 'text', message: `The screen shows "${text}".` })),
    ];
    // For the picture.
    const [first] = seen.map(({ node }) => (node instanceof Element ? node : node.parentElement));
    if (faults.length || detailsOf('loader').length) first?.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const started = probe ? 'started' : 'without mocks';
    return {
      url: location.href,
      route: router ? activePathOf(router) : undefined,
      routerUrl: router?.url,
      app: this.hasStarted ? started : 'not started',
      navigation: router && isNavigating(router) ? 'under way' : this.navigation,
      problems: [...faults, ...this.#lackOfContent(unsettled, detailsOf('loader').at(0))],
      alert: detailsOf('alert').at(0),
      hasPlannedFailure: calls.some((call) => this.#isPlanned(call)),
      calls: calls.slice(0, MOST_CALLS_LISTED).map(({ request: { method, url }, answer, outcome }) => ({
        method,
        url: url.href,
        status: answer?.status ?? null,
        outcome,
      })),
      sockets: [...this.sockets],
      links: probe && router ? [...new Set([...linksIn(probe), ...routerLinksOf(router)])] : [],
      lists: calls.slice(0, MOST_CALLS_LISTED).flatMap(rowsIn),
      readsState: router && READS_STATE.test(`${activeRoutesOf(router).at(-1)?.component}`),
      hasSignInForm: !!formWithPassword(),
      hasSignInButton: !!signInButton(),
      holdsOn:
        hasDialog() || (router && activeRoutesOf(router).some(({ routeConfig }) => routeConfig?.canDeactivate?.length)),
    };
  }

  #lackOfContent(unsettled: string | undefined, loader: string | undefined): Problem[] {
    if (!this.hasStarted) return [{ kind: 'empty', message: 'The app does not start.' }];
    if (unsettled) return [{ kind: 'unsettled', message: unsettled }];
    if (loader) return [{ kind: 'unsettled', message: `The screen keeps showing a loader: ${loader}.` }];
    if (this.isEmpty) return [{ kind: 'empty', message: 'The screen stays empty.' }];
    const { unshownData } = this;
    return unshownData ? [{ kind: 'empty', message: unshownData }] : [];
  }

  /** An app asks who is signed in as it starts, or in each guard, and nobody is. */
  #isExpected(call: Call): boolean {
    const isSignedOut = !this.#app.probe?.server.accounts.value?.signedIn;
    return (
      this.#isPlanned(call) || (call.answer?.status === 401 && (this.#isFirst || (call.asksForUser && isSignedOut)))
    );
  }

  /** A failure that the scenario is there to give. The question is then how the screen takes it. */
  #isPlanned(call: Call): boolean {
    const { probe } = this.#app;
    const { method, address } = call.request;
    const isOfScenario = !!probe?.server.layers.scenarioLayer?.match(method, address, probe.baseUrl).length;
    return isOfScenario && call.outcome === 'mocked' && isRefused(call);
  }
}

/** A changelog or a ticket may speak of "undefined". */
function isQuotedFrom(calls: readonly Call[], text: string): boolean {
  const words = text.replace(/…$/, '');
  return (
    words.includes(' ') &&
    calls.some(({ answer }) => typeof answer?.payload === 'string' && answer.payload.includes(words))
  );
}

function linksIn(probe: Probe): string[] {
  const baseUrl = routerBaseOf(probe);
  return [...document.querySelectorAll('a')].flatMap(({ href, hash }) => {
    if (!href.startsWith(baseUrl)) return [];
    return hash.startsWith('#/') ? hash.slice(1) : `/${href.slice(baseUrl.length)}`;
  });
}

function rowsIn({ request, answer }: Call): Rows[] {
  const list = answer && answer.status < 300 ? listIn(answer.body) : undefined;
  return list?.length ? [{ name: segmentsOf(request.url).at(-1) ?? '', rows: flatRowsOf(list) }] : [];
}
