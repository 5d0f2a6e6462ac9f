import type { Credentials } from '../browser/sign-in';
import type { Sight, Tab } from '../browser/tab';
import type { Patience } from '../page/observation';
import { isSignIn } from './route-names';
import { isAtSignIn } from './verdict';

export interface Trip {
  readonly appUrl: string;
  readonly credentials: Credentials;
  readonly scenario?: string;
}

/** A dev server prepares the app's packages at the first request for them. */
const FIRST_LOAD: Patience = { limitMs: 45_000, waitsForContent: true };
const LOAD: Patience = { limitMs: 15_000, waitsForContent: true };
const SCREEN: Patience = { limitMs: 8000, waitsForContent: true };
const ON_THE_WAY: Patience = { limitMs: 8000, waitsForContent: false };

/** Moves through the app as one user: knows where it is, signs in, and starts afresh where the page is spoilt. */
export class Guest {
  readonly #tab: Tab;
  readonly #trip: Trip;
  /** The page that a fresh start loads. */
  #home: string;
  #credentials: Credentials;
  #isSpoilt = false;
  #route?: string;
  /** The router URL of a screen with a sign-in form. */
  door?: { readonly route: string; readonly url: string };
  /** A session may last only as long as the page. */
  session: 'none' | 'in this page' | 'in an earlier page' | 'refused' = 'none';
  /** The further users of the mocks, those with roles first. */
  otherUsers: readonly string[] = [];

  constructor(tab: Tab, trip: Trip) {
    this.#tab = tab;
    this.#trip = trip;
    this.#home = trip.appUrl;
    this.#credentials = trip.credentials;
  }

  async arrive(): Promise<Sight> {
    const first = await this.#tab.load(this.#trip.appUrl, FIRST_LOAD);
    const sight = this.#at((await this.#becomeUser()) ? await this.#tab.load(this.#trip.appUrl, FIRST_LOAD) : first);
    if (sight.hasSignInForm) this.#noteDoor(sight);
    return sight;
  }

  /** The first sound screen is the one to start from, so that nothing of a broken one lingers. */
  settleAt({ url }: Sight): void {
    if (this.#home === this.#trip.appUrl) this.#home = url;
  }

  /** One screen's errors and overlays would reach the next. */
  spoil(): void {
    this.#isSpoilt = true;
  }

  isAt(route: string): boolean {
    return !this.#isSpoilt && (this.#route ?? '/') === route;
  }

  async freshen(): Promise<void> {
    if (this.#isSpoilt) await this.#load(this.#home, ON_THE_WAY);
  }

  /** Whether there is a form, and it has not been sent in this page or refused. */
  mayTrySignIn(shown: Sight): boolean {
    return (
      ['none', 'in an earlier page'].includes(this.session) &&
      (!!this.door || isAtSignIn(shown) || !!shown.hasSignInButton)
    );
  }

  async goTo(route: string, url: string): Promise<Sight> {
    await this.freshen();
    const wasThere = this.#route === route;
    const sight = this.#at(await this.#tab.navigate(url, SCREEN));
    // The router keeps the component of the screen that is showing.
    return wasThere && sight.route === route ? this.#load(sight.url, LOAD) : sight;
  }

  /** The same just after a sign-in, whose session a new page may lack. */
  async goOnTo(route: string, url: string): Promise<Sight> {
    return this.isAt(route) ? this.#at(await this.#tab.redraw(url, SCREEN)) : this.goTo(route, url);
  }

  /** Signs in where the form is showing, or else at the door. `undefined` where there is no form. */
  async signIn(shown?: Sight): Promise<Sight | undefined> {
    const { door } = this;
    const isByButton = !door && !!shown?.hasSignInButton && !isAtSignIn(shown);
    const isThere = shown ? isAtSignIn(shown) || isByButton : !!door && this.isAt(door.route);
    if (!isThere && !door) return undefined;
    if (shown && isThere && !isByButton) this.#noteDoor(shown);
    if (!isThere && door) await this.goTo(door.route, door.url);
    const route = this.#route ?? '';
    // The scenario is for the screens behind the sign-in, which it might keep shut.
    if (this.#trip.scenario) await this.#tab.ask('setScenario', null);
    let sight = await this.#tab.signIn(this.#credentials, isSignIn(route) || isByButton, LOAD);
    // The first step may have asked only for the name, or have opened the form.
    if (
      sight?.hasSignInForm &&
      (isByButton || !sight.problems.length) &&
      !sight.calls.some(({ method }) => method !== 'GET')
    )
      sight = (await this.#tab.signIn(this.#credentials, false, LOAD)) ?? sight;
    if (this.#trip.scenario) await this.#tab.ask('setScenario', this.#trip.scenario);
    const ledNowhere = isByButton && !!sight?.hasSignInButton && sight.route === route;
    this.session = sight && (ledNowhere || wasRefused(sight, route)) ? 'refused' : 'in this page';
    return sight && this.#at(sight);
  }

  /** Says whether the page has to load again. An app with a form of its own is left to sign in by that. */
  async #becomeUser(): Promise<boolean> {
    const users = await this.#tab.ask('users');
    if (!users) return false;
    const { name = users.all[0].username, password } = this.#credentials;
    const user = users.all.find(({ username, email }) =>
      [username, email].some((each) => each.toLowerCase() === name.toLowerCase()),
    );
    if (!user)
      throw new Error(
        `There is no user "${name}". The users are: ${users.all.map(({ username }) => username).join(', ')}.`,
      );
    this.#credentials = {
      name: user.username,
      email: user.email,
      password: password ?? user.password,
      roles: user.roles,
    };
    const others = users.all.filter((other) => other !== user).sort((a, b) => b.roles.length - a.roles.length);
    this.otherUsers = others.map(({ username }) => username);
    if (users.signedIn === user.username || !(users.signedIn || users.hasProvider)) return false;
    await this.#tab.ask('switchUser', user.username);
    return true;
  }

  async #load(url: string, patience: Patience): Promise<Sight> {
    this.#isSpoilt = false;
    if (this.session === 'in this page') this.session = 'in an earlier page';
    return this.#at(await this.#tab.load(url, patience));
  }

  #noteDoor({ route = '/', routerUrl = '/' }: Sight): void {
    this.door ??= { route, url: routerUrl };
  }

  #at(sight: Sight): Sight {
    this.#route = sight.route;
    // A password on any other screen may be asked for before a deed.
    if (isSignIn(sight.route ?? '')) this.#noteDoor(sight);
    if (sight.hasHung || sight.holdsOn || sight.app !== 'started') this.spoil();
    return sight;
  }
}

/** A screen may keep its form after a sign-in that worked. */
function wasRefused(sight: Sight, door: string): boolean {
  const isStillThere = !!sight.hasSignInForm || (isSignIn(door) && sight.route === door);
  const hasFailed =
    !!sight.alert || sight.problems.length > 0 || sight.stopped.some(({ purpose }) => purpose !== 'extra');
  return isStillThere && (hasFailed || (!!sight.hasSignInForm && !sight.calls.length));
}
