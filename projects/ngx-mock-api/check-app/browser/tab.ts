import type { Browser, BrowserContext, Page } from '@playwright/test';
import { reasonOf } from 'ngx-mock-api/internal';
import { setTimeout } from 'node:timers/promises';
import type { Agent } from '../page/agent';
import { AGENT } from '../page/globals';
import type { Observation, Patience } from '../page/observation';
import type { Seal } from './seal';
import { type Credentials, submitSignIn } from './sign-in';
import { type Stopped, Traffic } from './traffic';

/** What the page saw of a visit, and what was kept from leaving it. */
export interface Sight extends Observation {
  readonly stopped: readonly Stopped[];
  /** Whether the page no longer answered, and had to be closed. */
  readonly hasHung?: boolean;
}

export interface TabOptions {
  readonly seal: Seal;
  /** The path of the agent's script. */
  readonly script: string;
  readonly scenario?: string;
}

const VIEWPORT = { width: 1280, height: 800 };
/** What the page gets to answer in, beyond its own limit. */
const GRACE_MS = 3000;
const QUESTION_LIMIT_MS = 15_000;
/** One load of the page may cut two observations short. */
const MOST_OBSERVATIONS = 10;
const MOST_CLOSINGS = 10;
const CLOSING_MS = 1500;

class Hang extends Error {}

/** The one page in which the app runs. Nothing that it is asked takes longer than a limit, whatever the app does. */
export class Tab {
  readonly #context: BrowserContext;
  readonly #traffic: Traffic;
  readonly #scenario?: string;
  #page!: Page;

  constructor(context: BrowserContext, traffic: Traffic, scenario: string | undefined) {
    this.#context = context;
    this.#traffic = traffic;
    this.#scenario = scenario;
    traffic.onDeparture = () => void this.ask('noteDeparture').catch(() => undefined);
  }

  static async open(browser: Browser, { seal, script, scenario }: TabOptions): Promise<Tab> {
    const context = await browser.newContext({
      viewport: VIEWPORT,
      ignoreHTTPSErrors: true,
      serviceWorkers: 'block',
      acceptDownloads: false,
    });
    await context.addInitScript({ path: script });
    // Each load starts under the scenario, as after a choice in the panel.
    if (scenario)
      await context.addInitScript((name) => sessionStorage.setItem('ngx-mock-api:scenario', name), scenario);
    const traffic = new Traffic(seal);
    await traffic.attach(context);
    const tab = new Tab(context, traffic, scenario);
    await tab.#newPage();
    return tab;
  }

  load(url: string, patience: Patience): Promise<Sight> {
    return this.#watch(patience, async () => {
      // Else a URL that differs only in its hash would not load anew.
      await this.#page.goto('about:blank');
      this.#traffic.take();
      await this.#page.goto(url, { waitUntil: 'commit', timeout: 0 });
    });
  }

  navigate(url: string, patience: Patience): Promise<Sight> {
    return this.#watch(patience, () => this.#call('navigate', url));
  }

  redraw(url: string, patience: Patience): Promise<Sight> {
    return this.#watch(patience, () => this.#call('redraw', url));
  }

  /** `undefined` where the screen has no form for it. */
  async signIn(credentials: Credentials, isSignInScreen: boolean, patience: Patience): Promise<Sight | undefined> {
    let hasForm = true;
    const sight = await this.#watch(patience, async () => {
      await this.#call('beginVisit');
      hasForm = await submitSignIn(this.#page, credentials, isSignInScreen);
    });
    return hasForm ? sight : undefined;
  }

  /** `undefined` where the page does not answer. */
  async ask<Name extends keyof Agent>(name: Name, ...given: ArgumentsOf<Name>): Promise<AnswerOf<Name> | undefined> {
    return within(QUESTION_LIMIT_MS, this.#call(name, ...given)).catch(() => undefined);
  }

  async close(): Promise<void> {
    await close(this.#page);
  }

  /** As JPEG. `undefined` where the page does not draw. */
  picture(): Promise<Buffer | undefined> {
    const style = '[aria-label="Mock API"] { display: none !important; }';
    return this.#page.screenshot({ type: 'jpeg', quality: 70, style, timeout: GRACE_MS }).catch(() => undefined);
  }

  async #watch(patience: Patience, start: () => Promise<unknown>): Promise<Sight> {
    this.#traffic.take();
    const observe = async (): Promise<Observation> => {
      await start().catch((error: unknown) => (isOfNewPage(error) ? undefined : Promise.reject(error)));
      return this.#observeAcrossLoads(patience);
    };
    try {
      const observation = await within(patience.limitMs + GRACE_MS, observe());
      return { ...observation, stopped: this.#traffic.take() };
    } catch (error) {
      if (!(error instanceof Hang) && !/crashed/i.test(reasonOf(error))) throw error;
      const url = this.#page.url();
      await this.#newPage();
      const message =
        (error instanceof Hang && error.message) || 'The page hangs, as with an endless loop or endless redirects.';
      const problems = [{ kind: 'unsettled', message } as const];
      return {
        url,
        app: 'started',
        problems,
        calls: [],
        sockets: [],
        links: [],
        lists: [],
        stopped: this.#traffic.take(),
        hasHung: true,
      };
    }
  }

  /** An app may load its page anew, as after a sign-in. */
  async #observeAcrossLoads(patience: Patience): Promise<Observation> {
    for (let tries = 0; tries < MOST_OBSERVATIONS; tries++) {
      try {
        return await this.#call('observe', patience);
      } catch (error) {
        if (!isOfNewPage(error)) throw error;
      }
    }
    throw new Hang('The page loads itself anew over and over.');
  }

  #call<Name extends keyof Agent>(name: Name, ...given: ArgumentsOf<Name>): Promise<AnswerOf<Name>> {
    type Agents = Record<string, Record<string, (...all: unknown[]) => never>>;
    const question: [string, string, unknown[]] = [AGENT, name, given];
    return this.#page.evaluate(
      ([agent, method, all]) => (window as unknown as Agents)[agent][method](...all),
      question,
    );
  }

  /** Closing is the only way out of a script that never ends. The app's `sessionStorage` goes with the page. */
  async #newPage(): Promise<void> {
    if (this.#page) await close(this.#page);
    this.#page = await this.#context.newPage();
    this.#page.on(
      'popup',
      (popup) =>
        void setTimeout(GRACE_MS, undefined, { ref: false })
          .then(() => popup.close())
          .catch(() => undefined),
    );
    await this.#traffic.markRenders(this.#page, this.#scenario);
  }
}

type ArgumentsOf<Name extends keyof Agent> = Agent[Name] extends (...given: infer Given) => unknown ? Given : never;
type AnswerOf<Name extends keyof Agent> = Agent[Name] extends (...given: never[]) => infer Answer
  ? Awaited<Answer>
  : never;

/** Chrome forgets the request where a navigation ends at that moment, and Playwright then waits for ever. */
async function close(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const { targetId } = (await session.send('Target.getTargetInfo')).targetInfo;
  for (let tries = 0; tries < MOST_CLOSINGS && !page.isClosed(); tries++) {
    session.send('Target.closeTarget', { targetId }).catch(() => undefined);
    await page.waitForEvent('close', { timeout: CLOSING_MS }).catch(() => undefined);
  }
}

async function within<T>(ms: number, work: Promise<T>): Promise<T> {
  const done = new AbortController();
  const limit = setTimeout(ms, undefined, { signal: done.signal }).then(() => Promise.reject(new Hang()));
  try {
    return await Promise.race([work, limit]);
  } finally {
    done.abort();
  }
}

function isOfNewPage(error: unknown): boolean {
  return /context was destroyed|interrupted by another navigation|ERR_ABORTED/.test(reasonOf(error));
}
