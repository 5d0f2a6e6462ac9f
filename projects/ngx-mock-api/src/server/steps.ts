import type { Subscriber } from 'rxjs';
import type { Reply } from '../http/reply';
import type { Wait } from '../time/after';
import type { Exchange } from './exchange';

/** Steps run in this order, and within a stage in the order in which they were added. */
const STAGES = ['rules', 'listening', 'timing', 'holding'] as const;

/** The one way to step into a request. */
export interface Step {
  readonly stage: (typeof STAGES)[number];
  /** Before any route is tried. Gives the exchange to go on with. */
  onRequest?(exchange: Exchange): Exchange;
  /** Once the reply is known. The reply goes on when the wait that this gives is over. */
  onReply?(reply: Reply, exchange: Exchange): Wait | void;
  /** When the caller has the reply, or has gone. */
  onEnd?(exchange: Exchange): void;
  /** Whether it would answer such a request though no route matches. */
  mayAnswer?(method: string, url: URL, baseUrl: string): boolean;
}

/** The ordered list of steps around a server. */
export class Steps {
  #list: readonly Step[] = [];

  /** A step that is in the list already stays where it is. */
  add(...steps: Step[]): void {
    this.#list = [...new Set([...this.#list, ...steps])].sort(
      (a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage),
    );
  }

  onRequest(exchange: Exchange): Exchange {
    return this.#list.reduce((current, step) => step.onRequest?.(current) ?? current, exchange);
  }

  /** Takes the reply through the list as it is by now, since lazy mocks bring their steps while a request waits. */
  onReply(reply: Reply, exchange: Exchange, caller: Subscriber<Reply>): void {
    const steps = this.#list;
    const goOnFrom = (start: number): void => {
      for (let at = start; at < steps.length; at++) {
        const wait = steps[at].onReply?.(reply, exchange);
        if (wait) return caller.add(wait.subscribe({ complete: () => goOnFrom(at + 1) }));
      }
      caller.next(reply);
      caller.complete();
    };
    goOnFrom(0);
  }

  onEnd(exchange: Exchange): void {
    for (const step of this.#list) step.onEnd?.(exchange);
  }

  mayAnswer(method: string, url: URL, baseUrl: string): boolean {
    return this.#list.some((step) => step.mayAnswer?.(method, url, baseUrl));
  }
}
