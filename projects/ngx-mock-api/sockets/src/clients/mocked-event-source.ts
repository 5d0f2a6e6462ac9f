import type { ɵNetwork as Network } from 'ngx-mock-api/network';
import { asPlatformClass } from './as-platform-class';
import { EventLink } from './event-link';

type RealClass = typeof globalThis.EventSource;

/** An `EventSource` that meets the mocks. jsdom has no real one, and gets this all the same. */
export function mockedEventSource(network: Network, RealSource: RealClass | undefined): RealClass {
  class EventSource extends EventTarget {
    readonly #link!: EventLink;

    constructor(...args: ConstructorParameters<RealClass>) {
      super();
      const [given, init] = args;
      const makeOwn = RealSource && ((): globalThis.EventSource => new RealSource(...args));
      const url = args.length ? network.urlToMock(`${given}`) : undefined;
      // The real one also refuses bad arguments, in its own words.
      if (!url && makeOwn) return makeOwn() as unknown as EventSource;
      if (!url) throw new DOMException(`Cannot open an EventSource to '${given}'.`, 'SyntaxError');
      this.#link = new EventLink(this, network, url, !!init?.withCredentials);
      const own = this.#link.connect(new.target === EventSource ? makeOwn : undefined);
      if (own) return own as unknown as EventSource;
    }

    get url(): string {
      return this.#link.url.href;
    }

    get readyState(): number {
      return this.#link.readyState;
    }

    get withCredentials(): boolean {
      return this.#link.withCredentials;
    }

    close(): void {
      this.#link.close();
    }
  }
  asPlatformClass(EventSource, {
    real: RealSource,
    states: ['CONNECTING', 'OPEN', 'CLOSED'],
    events: ['open', 'message', 'error'],
    handlersLeaveTheZone: true,
  });
  return EventSource as unknown as RealClass;
}
