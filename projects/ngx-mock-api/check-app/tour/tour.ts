import { nounOf } from 'ngx-mock-api/internal/conventions';
import type { Seal } from '../browser/seal';
import type { Sight, Tab } from '../browser/tab';
import type { AppRoute, Problem, Rows } from '../page/observation';
import { Guest, type Trip } from './guest';
import { inOrder, isIgnored, reasonToSkip } from './itinerary';
import {
  type Filled,
  fillParameters,
  type KeySources,
  lackingPartOf,
  nounNotFoundBy,
  parametersOf,
  routeFor,
} from './parameters';
import { callsIn, condensed, problemsIn } from './problems';
import type { Result, Screen, Skipped } from './result';
import { isErrorPage, isForGuests, isSignIn } from './route-names';
import { isAtSignIn, isShutOut, verdictOn } from './verdict';

export interface TourOptions extends Trip {
  readonly ignored: readonly string[];
  /** Where it is given, no other route is visited. */
  readonly only?: ReadonlySet<string>;
  readonly seal: Seal;
  /** Hears of each route when it is done, with the number of those that are known. */
  readonly onProgress: (done: Screen | Skipped, count: number, total: number) => void;
}

const MOST_KEYS_TRIED = 4;
/** These leave nothing behind that could reach the next screen. */
const ONLY_IN_SIGHT: readonly Problem['kind'][] = ['image', 'text', 'empty'];

/** Opens each route of an app once: first those for guests, and after the sign-in the rest. */
export class Tour {
  readonly #tab: Tab;
  readonly #options: TourOptions;
  readonly #guest: Guest;
  readonly #done = new Map<string, Screen | Skipped>();
  readonly #links = new Set<string>();
  readonly #lists = new Map<string, readonly Rows[]>();
  readonly #lacking = new Set<string>();
  readonly #sockets = new Set<string>();
  /** Routes that are named as if for guests and shut them out, as `/staff/register` may. */
  readonly #forMembers = new Set<string>();
  #routes: readonly AppRoute[] = [];

  constructor(tab: Tab, options: TourOptions) {
    this.#tab = tab;
    this.#options = options;
    this.#guest = new Guest(tab, options);
  }

  async run(): Promise<Result> {
    const start = await this.#guest.arrive();
    await this.#checkMocks(start);
    await this.#recordLanding(start);
    await this.#learnRoutes();
    if (start.app === 'started' && !start.hasHung) {
      await this.#visitAll(
        ({ path }) => isForGuests(path) && !parametersOf(path).length && !this.#forMembers.has(path),
      );
      if (this.#guest.door) await this.#signIn();
      await this.#visitAll(() => true);
    }
    for (const { path } of this.#left) this.#finish({ route: path, reason: 'The app does not start.' });
    const paths = this.#routes.map(({ path }) => path);
    const all = [...this.#done.values()].sort((a, b) => paths.indexOf(a.route) - paths.indexOf(b.route));
    return { screens: all.filter((each) => 'url' in each), skipped: all.filter((each) => 'reason' in each) };
  }

  /** The users who may get in where this one did not. */
  get otherUsers(): readonly string[] {
    return this.#guest.otherUsers;
  }

  get #left(): AppRoute[] {
    const { only } = this.#options;
    return inOrder(this.#routes).filter(
      ({ path }) => !this.#done.has(path) && (!only || only.has(path) || isSignIn(path)),
    );
  }

  async #checkMocks({ app }: Sight): Promise<void> {
    const { appUrl, scenario } = this.#options;
    if (app === 'without mocks') {
      throw new Error(
        `The app at ${appUrl} does not run on mocks. Serve it with "ng serve -c mock", and see that this configuration is not optimised.`,
      );
    }
    const known = await this.#tab.ask('scenarioNames');
    if (scenario !== undefined && known && !known.includes(scenario))
      throw new Error(`There is no scenario "${scenario}". Known scenarios: ${known.join(', ') || 'none'}.`);
  }

  /** An app may add routes once it knows its user. */
  async #learnRoutes(): Promise<void> {
    const found = (await this.#tab.ask('routes')) ?? [];
    this.#routes = [...found, ...this.#routes.filter(({ path }) => !found.some((route) => route.path === path))];
    const { seal } = this.#options;
    const base = new URL((await this.#tab.ask('baseUrl')) ?? seal.appUrl).pathname;
    seal.isScreen = ({ pathname }) => pathname === base || !!routeFor(pathname.slice(base.length - 1), this.#routes);
  }

  async #visitAll(isDue: (route: AppRoute) => boolean): Promise<void> {
    for (let due = this.#left.filter(isDue); due.length; due = this.#left.filter(isDue)) {
      await this.#visit(due.find(({ path }) => !this.#guest.isAt(path)) ?? due[0]);
    }
  }

  async #visit(route: AppRoute): Promise<void> {
    const { path } = route;
    const reason = reasonToSkip(route, this.#routes, this.#options.ignored);
    if (reason) return this.#finish({ route: path, reason });
    const { filled, sight } = await this.#openWithKeys(route);
    // A sign-in on the way has led there.
    if (this.#done.has(path)) return;
    const isForMembers = isForGuests(path) && !isSignIn(path) && sight.route !== path && this.#guest.session === 'none';
    if (isForMembers && !this.#forMembers.has(path)) return void this.#forMembers.add(path);
    const problems = await this.#problemsIn(sight);
    const verdict = verdictOn(route, filled, sight, problems);
    if ('reason' in verdict) this.#finish({ route: path, ...verdict });
    else
      await this.#record(
        path,
        sight,
        verdict.problems,
        sight.route === path ? sight.url : await this.#pageUrl(filled.url),
      );
    this.#moveOn(sight, [...problems, ...('problems' in verdict ? verdict.problems : [])]);
  }

  /** A link may name a record that the mocks lack, as one to the user's own profile often does. */
  async #openWithKeys(route: AppRoute): Promise<{ filled: Filled; sight: Sight }> {
    await this.#guest.freshen();
    let filled = await fillParameters(route.path, this.#keySources);
    for (let tries = 1; ; tries++) {
      const sight = await this.#open(route, filled.url);
      const lacking = lackingPartOf(route.path, filled.url, sight.calls);
      if (!lacking || filled.tried.length || tries === MOST_KEYS_TRIED) return { filled, sight };
      this.#lacking.add(lacking);
      const other = await fillParameters(route.path, { ...this.#keySources, askedFor: nounNotFoundBy(sight.calls) });
      if (other.tried.length) return { filled, sight };
      filled = other;
      this.#guest.spoil();
    }
  }

  async #open(route: AppRoute, url: string): Promise<Sight> {
    const sight = await this.#guest.goTo(route.path, url);
    if (!isShutOut(route, sight) || !this.#guest.mayTrySignIn(sight)) return sight;
    await this.#signIn(sight);
    return this.#done.has(route.path) ? sight : this.#guest.goOnTo(route.path, url);
  }

  async #signIn(shown?: Sight): Promise<void> {
    const sight = await this.#guest.signIn(shown);
    if (!sight) return;
    const { session, door } = this.#guest;
    if (session === 'refused') {
      const message =
        'The sign-in does not get past its form. If the mocks want a certain user, give --user NAME:PASSWORD.';
      const problems = [{ kind: 'sign-in', message } as const, ...(await this.#problemsIn(sight))];
      await this.#record(sight.route ?? door?.route ?? '/', sight, problems);
      return this.#guest.spoil();
    }
    // Under a scenario, this screen was drawn without it.
    const isNew = !this.#done.has(sight.route ?? '') || sight.route === door?.route;
    if (this.#options.scenario === undefined && isNew) await this.#recordLanding(sight);
    await this.#learnRoutes();
  }

  /** For a screen that the app chose itself. */
  async #recordLanding(sight: Sight): Promise<void> {
    const route = sight.route ?? '/';
    const problems = await this.#problemsIn(sight);
    const isDeadEnd = isErrorPage(route) && !sight.hasPlannedFailure;
    const deadEnd = isDeadEnd ? [{ kind: 'turned-away', message: 'The app opens on an error page.' } as const] : [];
    await this.#record(route, sight, [...deadEnd, ...problems]);
    this.#moveOn(sight, problems);
  }

  async #record(route: string, sight: Sight, problems: readonly Problem[], url = sight.url): Promise<void> {
    if (isIgnored(route, this.#options.ignored)) return this.#finish({ route, reason: 'It is ignored.' });
    // The screen of the sign-in is seen before it and after it.
    const earlier = [this.#done.get(route)].find((each) => each && 'url' in each) as Screen | undefined;
    for (const socket of sight.sockets) this.#sockets.add(socket);
    this.#finish({
      route,
      url,
      problems: condensed([...(earlier?.problems ?? []), ...problems]),
      calls: [...(earlier?.calls ?? []), ...callsIn(sight)],
      picture: sight.hasHung ? undefined : await this.#tab.picture(),
    });
  }

  #finish(done: Screen | Skipped): void {
    this.#done.set(done.route, done);
    this.#options.onProgress(done, this.#done.size, Math.max(this.#done.size, this.#routes.length));
  }

  /** Learns what a screen tells of the others. */
  #moveOn(sight: Sight, problems: readonly Problem[]): void {
    const { route, links, lists, holdsOn } = sight;
    for (const link of links) this.#links.add(link);
    if (route && lists.length) this.#lists.set(route, lists);
    if (problems.some(({ kind }) => !ONLY_IN_SIGHT.includes(kind))) this.#guest.spoil();
    else if (!problems.length && !holdsOn && route && !isAtSignIn(sight) && !isForGuests(route))
      this.#guest.settleAt(sight);
  }

  #problemsIn(sight: Sight): Promise<Problem[]> {
    const explain = async (problem: Problem, url: string): Promise<Problem> =>
      (await this.#tab.ask('explainAddress', problem, url)) ?? problem;
    return problemsIn(sight, this.#sockets, explain);
  }

  async #pageUrl(routerUrl: string): Promise<string> {
    return (await this.#tab.ask('pageUrl', routerUrl)) ?? new URL(`.${routerUrl}`, this.#options.appUrl).href;
  }

  get #keySources(): KeySources {
    const collections = async (nouns: readonly string[]): Promise<Rows[]> => {
      const names = (await this.#tab.ask('collectionNames')) ?? [];
      const fitting = nouns.flatMap((noun) => names.filter((name) => nounOf(name) === noun));
      return (await Promise.all(fitting.map((name) => this.#tab.ask('collection', name)))).flatMap(
        (rows) => rows ?? [],
      );
    };
    return { routes: this.#routes, links: this.#links, lists: this.#lists, lacking: this.#lacking, collections };
  }
}
