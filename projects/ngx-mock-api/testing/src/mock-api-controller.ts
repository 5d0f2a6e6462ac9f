import { inject, Injectable } from '@angular/core';
import {
  type MockCall,
  type MockConnection,
  type MockOperation,
  type MockTableKey,
  ɵBrowser as Browser,
  type ɵCall as Call,
  ɵMockControl as MockControl,
  ɵMockServer as MockServer,
} from 'ngx-mock-api';
import { badValue, mockError } from 'ngx-mock-api/internal';
import { Holds } from './holds';
import { Problems } from './problems';
import { runScheduledRender } from './scheduled-render';

const MOST_LISTED = 20;
/** An app that renders on and on without sending anything counts as settled. */
const MOST_RENDERS = 10;
/** So does one whose stream or socket has passed this many messages without a pause. */
const MOST_MESSAGES = 1000;

/** Stands for a method and a pattern, where `graphqlMocks` reads the requests. */
interface ByOperation {
  readonly operation: string;
}

/**
 * Steers and questions the mocks in a spec. Patterns are those of `defineMocks`, with any base written out.
 *
 * ```ts
 * const api = TestBed.inject(MockApiController);
 * await api.settled();
 * expect(api.expectOne('POST', '/api/tickets').request.body).toEqual({ title: 'New' });
 * ```
 */
@Injectable()
export class MockApiController extends MockControl {
  readonly #server = inject(MockServer);
  readonly #browser = inject(Browser);
  readonly #problems = inject(Problems);
  readonly #holds = new Holds(this.#browser.tasks);
  /** Not the server's log, which forgets: `expectNone` would then pass for a request that was made. */
  readonly #seen = new Set<Call>();
  readonly #inFlight = new Set<Call>();
  readonly #onChange = new Set<() => void>();

  constructor() {
    super();
    this.#server.steps.add(this.#holds);
    this.#server.log.changes.subscribe((call) => this.#track(call));
    this.#server.resets.subscribe(() => {
      this.#seen.clear();
      this.#problems.clear();
      this.#holds.releaseAll();
    });
  }

  /** The calls so far, oldest first. */
  calls(method?: MockTableKey, pattern?: string): MockCall[];
  calls(which: ByOperation): MockCall[];
  calls(which?: MockTableKey | ByOperation, pattern = '*/**'): MockCall[] {
    const matchers = (which ? [which] : (['ANY', 'WS'] as const)).map((key) => this.#matcher(key, pattern));
    return [...this.#seen].filter((call) => matchers.some((matches) => matches(call)));
  }

  /** The one matching call. Throws if there is none, or more. */
  expectOne(method: MockTableKey, pattern: string): MockCall;
  /** The one GraphQL operation of this name, with the call that it came in. */
  expectOne(which: ByOperation): MockOperation & { readonly call: MockCall };
  expectOne(which: MockTableKey | ByOperation, pattern = '*/**'): MockCall | MockOperation {
    if (typeof which === 'string') return this.#expectCount(1, `${which} ${pattern}`, this.calls(which, pattern))[0];
    const found = this.#operations(which);
    this.#expectCount(
      1,
      `operation ${which.operation}`,
      found.map(({ call }) => call),
    );
    return found[0];
  }

  expectNone(method: MockTableKey, pattern: string): void;
  expectNone(which: ByOperation): void;
  expectNone(which: MockTableKey | ByOperation, pattern = '*/**'): void {
    if (typeof which === 'string') this.#expectCount(0, `${which} ${pattern}`, this.calls(which, pattern));
    else this.#expectCount(0, `operation ${which.operation}`, this.calls(which));
  }

  /** The one matching stream or socket that is open now, to send into, read from or end. */
  expectOpen(method: MockTableKey, pattern: string): MockConnection {
    const open = this.calls(method, pattern).filter(({ connection }) => connection && !connection.closing);
    return this.#expectCount(1, `open ${method} ${pattern}`, open)[0].connection as MockConnection;
  }

  /** Keeps matching answers back until the returned function is called. Their handlers still run at once. */
  hold(method: MockTableKey, pattern: string): () => void;
  hold(which: ByOperation): () => void;
  hold(which: MockTableKey | ByOperation, pattern = '*/**'): () => void {
    const release = this.#holds.add(this.#matcher(which, pattern));
    this.#changed();
    return release;
  }

  /**
   * Resolves once no mocked request that is not held is in flight, counting those that answers and renders set off.
   * Of an open stream or socket it waits only for the messages that are on their way.
   */
  settled(): Promise<void> {
    return new Promise((resolve, reject) => {
      let renders = 0;
      let messages = 0;
      const whenIdle = (): void => {
        if (this.#isBusy()) return void this.#onChange.add(whenIdle);
        this.#onChange.delete(whenIdle);
        // A task later, the app has had its answer and has sent whatever follows from it directly.
        this.#browser.tasks.later(afterAnswers);
      };
      const afterAnswers = (): void => {
        try {
          if (this.#isBusy()) renders = 0;
          else if (this.#browser.tasks.isCarrying && ++messages <= MOST_MESSAGES) renders = 0;
          else if (++renders > MOST_RENDERS || !runScheduledRender(this.#server.injector)) return resolve();
          whenIdle();
        } catch (error) {
          reject(error);
        }
      };
      whenIdle();
    });
  }

  /** Throws for each unhandled request, broken handler and contract violation so far. */
  verify(): void {
    this.#problems.throwIfAny();
  }

  #expectCount(count: 0 | 1, wanted: string, found: MockCall[]): MockCall[] {
    if (found.length === count) return found;
    const listed = found.length ? (found as Call[]) : [...this.#seen];
    const lines = listed.slice(-MOST_LISTED).map((call) => `  - ${this.#describe(call)}`);
    if (listed.length > MOST_LISTED) lines.unshift(`  - (${listed.length - MOST_LISTED} earlier ones)`);
    const arrived = lines.length ? `What arrived:\n${lines.join('\n')}` : 'No request arrived at all.';
    throw mockError(`Expected ${count ? 'one' : 'no'} ${wanted}, but found ${found.length}. ${arrived}`);
  }

  #describe(call: Call): string {
    const nearest = call.outcome === 'unhandled' && this.#server.nearestRoute(call, this.#browser.page);
    const handling = call.route ?? `${call.outcome}${nearest ? `; the nearest route is ${nearest}` : ''}`;
    return `${call.title} → ${call.answer?.status ?? call.state} (${handling})`;
  }

  #operations(which: ByOperation): (MockOperation & { readonly call: MockCall })[] {
    return this.calls(which).flatMap((call) =>
      call.operations.filter(({ name }) => name === which.operation).map((operation) => ({ ...operation, call })),
    );
  }

  #matcher(which: MockTableKey | ByOperation, pattern: string): (call: Call) => boolean {
    if (typeof which === 'string') return this.#server.matcher(which, pattern, this.#browser.page);
    const { operation } = which;
    // A name that nothing can have would let expectNone pass.
    if (typeof operation !== 'string' || !/^\w+$/.test(operation)) {
      throw badValue('"operation"', operation, "the name alone, as in { operation: 'User' }");
    }
    return ({ operations }) => operations.some(({ name }) => name === operation);
  }

  #isBusy(): boolean {
    return [...this.#inFlight].some(
      (call) => call.stage !== 'upstream' && !call.connection && !this.#holds.isHeld(call),
    );
  }

  #track(call: Call): void {
    if (call.state !== 'in-flight') {
      this.#inFlight.delete(call);
    } else if (!this.#inFlight.has(call)) {
      this.#inFlight.add(call);
      this.#seen.add(call);
    }
    this.#changed();
  }

  #changed(): void {
    for (const listener of [...this.#onChange]) listener();
  }
}
