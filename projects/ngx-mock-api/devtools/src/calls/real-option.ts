import type { ɵOverride as Override } from 'ngx-mock-api';
import { asLiteral, literalPath } from 'ngx-mock-api/internal';

/** The switches to the real backend that the option `real` can say. It knows no GraphQL operations. */
export function realSwitchesAmong(overrides: readonly Override[]): Override[] {
  return overrides.filter(({ scope, effect }) => effect.kind === 'passthrough' && scope !== 'operation');
}

/** The config's option with those switches added, as code. */
export function realOptionCode(
  configured: readonly string[],
  switches: readonly Override[],
  ownOrigin: string,
): string {
  const added = switches.map((override) => entryFor(override, ownOrigin));
  const kept = configured.filter((entry) => !added.includes(entry.replace(/^!/, '')));
  return `real: [${[...kept, ...added].map((entry) => asLiteral(entry)).join(', ')}],`;
}

function entryFor({ scope, method, target }: Override, ownOrigin: string): string {
  const pattern = scope === 'url' ? patternOf(new URL(target), ownOrigin) : target;
  return method === 'ANY' ? pattern : `${method} ${pattern}`;
}

function patternOf({ origin, pathname, search }: URL, ownOrigin: string): string {
  return (origin === ownOrigin ? '' : origin) + literalPath(pathname) + search;
}
