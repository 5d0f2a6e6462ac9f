import { waitFor } from '../time/after';
import { drawDelay, longestOf, type MockDelay, type Pace } from '../time/delay';
import type { Exchange } from './exchange';
import type { Step } from './steps';

/** A mock's reply waits for the request's body, then for the delay, then for the caller. A real one waits for the delay alone. */
export const TIMING_STEPS: readonly Step[] = [
  {
    stage: 'timing',
    onReply: (reply, exchange) => (reply.isReal ? undefined : exchange.caller.upload?.(bandwidthOf(exchange))),
  },
  {
    stage: 'timing',
    onReply: (_, exchange) => (hasDelay(exchange) ? waitFor(drawDelay(delayOf(exchange))) : undefined),
  },
  {
    stage: 'timing',
    onReply: (reply, { caller }) => (reply.isReal ? undefined : caller.whenReady?.()),
  },
];

/** Along a chain of routes, delays add up and the lowest bandwidth holds. */
export function addRoutePace({ memo }: Exchange, { delay, bandwidth }: Pace): void {
  if (delay !== undefined) memo.delay = (memo.delay ?? 0) + drawDelay(delay);
  if (bandwidth) memo.bandwidth = Math.min(memo.bandwidth ?? Infinity, bandwidth);
}

export function hasDelay(exchange: Exchange): boolean {
  return longestOf(delayOf(exchange)) > 0;
}

export function bandwidthOf(exchange: Exchange): number {
  return exchange.memo.bandwidth ?? configuredPace(exchange).bandwidth ?? Infinity;
}

function delayOf(exchange: Exchange): MockDelay {
  return exchange.memo.delay ?? configuredPace(exchange).delay ?? 0;
}

/** What no mock answers is not slowed by the config. */
function configuredPace(exchange: Exchange): Pace {
  const { outcome, realBy } = exchange.call;
  return outcome === 'unhandled' || realBy !== undefined ? {} : exchange;
}
