import { inject, Injectable } from '@angular/core';
import {
  type MockCall,
  type MockMethod,
  respond,
  type ɵCall as Call,
  ɵEngine as Engine,
  ɵMockControl as MockControl,
  ɵmockError as mockError,
  ɵMockSet as MockSet,
} from 'ngx-mock-api';
import { Problems } from './problems';

const MOST_LISTED = 20;

interface Hold {
  readonly matches: (call: Call) => boolean;
  readonly waiting: (() => void)[];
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
  private readonly engine = inject(Engine);
  private readonly problems = inject(Problems);
  /** Not the engine's log, which forgets: `expectNone` would then pass for a request that was made. */
  private readonly seen = new Set<Call>();
  private readonly inFlight = new Set<Call>();
  private readonly holds = new Set<Hold>();
  private readonly onChange = new Set<() => void>();

  constructor() {
    super();
    this.engine.log.changes.subscribe((call) => {
      if (call.state !== 'in-flight') this.inFlight.delete(call);
      else if (!this.inFlight.has(call)) [this.inFlight, this.seen].forEach((calls) => calls.add(call));
      this.changed();
    });
    this.engine.hooks.hold = (call, release) => !!this.holdOn(call)?.waiting.push(release);
    this.engine.resets.subscribe(() => {
      this.seen.clear();
      this.problems.clear();
      this.holds.forEach((hold) => this.release(hold));
    });
  }

  /** The calls so far, oldest first. */
  calls(method: MockMethod = 'ANY', pattern = '*/**'): MockCall[] {
    return [...this.seen].filter(this.matcher(method, pattern));
  }

  /** The one matching call. Throws if there is none, or more. */
  expectOne(method: MockMethod, pattern: string): MockCall {
    return this.expectCount(1, method, pattern)[0];
  }

  expectNone(method: MockMethod, pattern: string): void {
    this.expectCount(0, method, pattern);
  }

  /** Keeps matching answers back until the returned function is called. Their handlers still run at once. */
  hold(method: MockMethod, pattern: string): () => void {
    const hold = { matches: this.matcher(method, pattern), waiting: [] };
    this.holds.add(hold);
    this.changed();
    return () => this.release(hold);
  }

  /** Resolves once no mocked request that is not held is in flight, counting those that answers set off. */
  settled(): Promise<void> {
    const isBusy = (): boolean => {
      for (const call of this.inFlight) if (!call.awaitsBackend && !this.holdOn(call)) return true;
      return false;
    };
    return new Promise((resolve) => {
      const check = (): void => {
        if (isBusy()) return;
        this.onChange.delete(check);
        // A task later, the app has had its answer and has sent whatever follows from it.
        this.engine.tasks.later(() => (isBusy() ? this.onChange.add(check) : resolve()));
      };
      this.onChange.add(check);
      check();
    });
  }

  /** Throws for each unhandled request, broken handler and contract violation so far. */
  verify(): void {
    this.problems.throwIfAny();
  }

  private expectCount(count: 0 | 1, method: MockMethod, pattern: string): MockCall[] {
    const found = this.calls(method, pattern);
    if (found.length === count) return found;
    const listed = found.length ? (found as Call[]) : [...this.seen];
    const lines = listed.slice(-MOST_LISTED).map((call) => `  - ${this.describe(call)}`);
    if (listed.length > MOST_LISTED) lines.unshift(`  - (${listed.length - MOST_LISTED} earlier ones)`);
    const arrived = lines.length ? `What arrived:\n${lines.join('\n')}` : 'No request arrived at all.';
    throw mockError(`Expected ${count ? 'one' : 'no'} ${method} ${pattern}, but found ${found.length}. ${arrived}`);
  }

  private describe(call: Call): string {
    const nearest = call.outcome === 'unhandled' && this.engine.nearestRoute(call);
    const handling = call.route ?? `${call.outcome}${nearest ? `; the nearest route is ${nearest}` : ''}`;
    return `${call.title} → ${call.answer?.status ?? call.state} (${handling})`;
  }

  private matcher(method: MockMethod, pattern: string): (call: Call) => boolean {
    const index = new MockSet({ [method]: { [pattern]: () => respond() } }).indexFor(this.engine.page.baseUrl);
    return ({ request }) => index.match(request.method, request.address).length > 0;
  }

  private holdOn(call: Call): Hold | undefined {
    return [...this.holds].find(({ matches }) => matches(call));
  }

  private release(hold: Hold): void {
    this.holds.delete(hold);
    for (const resume of hold.waiting.splice(0)) resume();
  }

  private changed(): void {
    for (const listener of [...this.onChange]) listener();
  }
}
