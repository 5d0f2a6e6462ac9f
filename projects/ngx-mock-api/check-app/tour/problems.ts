import { counted } from 'ngx-mock-api/internal';
import type { Sight } from '../browser/tab';
import type { Stopped } from '../browser/traffic';
import type { Problem, SeenCall } from '../page/observation';

const MOST_OF_A_KIND = 4;
const SIGN_IN_URL = /oauth|openid|oidc|authori[sz]|realms|log-?in|sign-?in|saml|sso/i;

/**
 * All that is wrong with a visit, wherever it was meant to lead. `knownSockets` have been reported on another screen.
 * `explain` adds the made-up value that an address was made from.
 */
export async function problemsIn(
  sight: Sight,
  knownSockets: ReadonlySet<string>,
  explain: (problem: Problem, url: string) => Promise<Problem>,
): Promise<Problem[]> {
  const { stopped, sockets, alert, hasPlannedFailure } = sight;
  const hasLeft = stopped.some(({ purpose }) => purpose === 'departure');
  const isConsequence = ({ kind, message }: Problem): boolean =>
    (hasLeft && ['empty', 'unsettled'].includes(kind) && sight.app === 'started') ||
    (kind === 'error' && sockets.length > 0 && /socket/i.test(message));
  const withRequests = stopped.flatMap((each) => {
    const problem = problemWith(each, sight.calls);
    return problem && each.purpose !== 'call' ? explain(problem, each.url) : (problem ?? []);
  });
  return [
    ...(await Promise.all(withRequests)),
    ...sockets.filter((url) => !knownSockets.has(url)).map(problemWithSocket),
    ...sight.problems.filter((problem) => !isConsequence(problem)),
    ...(alert && !hasPlannedFailure
      ? [{ kind: 'error', message: `The screen shows an error: "${alert}"` } as const]
      : []),
  ];
}

/** Each once. One made-up property, or one mistake in a template, may break every row of a list. */
export function condensed(problems: readonly Problem[]): Problem[] {
  const identityOf = ({ message, mend }: Problem): string => mend ?? message;
  const distinct = problems.filter(
    (each, at) => problems.findIndex((other) => identityOf(other) === identityOf(each)) === at,
  );
  return [...new Set(distinct.map(({ kind }) => kind))].flatMap((kind) => {
    const own = distinct.filter((problem) => problem.kind === kind);
    const more = own.length - MOST_OF_A_KIND;
    return more > 1
      ? [...own.slice(0, MOST_OF_A_KIND), { kind, message: `And ${counted(more, 'more problem')} of this kind.` }]
      : own;
  });
}

export function callsIn({ calls, stopped, sockets }: Sight): SeenCall[] {
  const isStopped = ({ method, url }: SeenCall): boolean =>
    stopped.some((each) => each.method === method && each.url === url);
  return [
    ...calls.filter((call) => !isStopped(call)),
    ...stopped.map(({ method, url, purpose }) =>
      purpose === 'own file'
        ? { method, url, status: 404, outcome: 'missing' }
        : { method, url, status: 0, outcome: 'stopped' },
    ),
    ...sockets.map((url) => ({ method: 'WS', url, status: 0, outcome: 'stopped' })),
  ];
}

function problemWith({ method, url, purpose }: Stopped, calls: readonly SeenCall[]): Problem | undefined {
  const address = url.replace(/[?#].*/s, '');
  if (purpose === 'extra') return undefined;
  if (purpose === 'own file') return { kind: 'refused', message: `The app has no file ${address}.` };
  if (purpose === 'departure') {
    return SIGN_IN_URL.test(address)
      ? { kind: 'sign-in', message: `The app leaves the page to sign in at ${address}.` }
      : { kind: 'turned-away', message: `The app leaves the page for ${address}.` };
  }
  const isKnownToMocks = calls.some((call) => call.method === method && call.url === url);
  const mend = isKnownToMocks
    ? 'Give it a route.'
    : 'It does not go through HttpClient: add withNetwork(), and give it a route.';
  return { kind: 'unmocked', message: `${method} ${address} is not mocked, and would leave the page. ${mend}` };
}

function problemWithSocket(url: string): Problem {
  return {
    kind: 'unmocked',
    message: `The socket ${url} is not mocked, and would leave the page. Add withSockets(), and give it a WS route.`,
  };
}
