import type { Sight } from '../browser/tab';
import type { AppRoute, Problem } from '../page/observation';
import { type Filled, TRIED_KEY } from './parameters';
import type { Skipped } from './result';
import { isErrorPage, isForGuests, isSignIn } from './route-names';

/** A screen with its problems, of which a sound one has none; or else why the route is no screen to judge. */
export type Verdict = { readonly problems: readonly Problem[] } | Omit<Skipped, 'route'>;

/** `problems` are those of whatever the visit came to show. */
export function verdictOn(route: AppRoute, filled: Filled, sight: Sight, problems: readonly Problem[]): Verdict {
  if (filled.tried.length && !tookTriedKey(sight))
    return {
      reason: `No key is known for ${filled.tried.join(' and ')}: no screen links here, and no collection fits.`,
    };
  const hasLeft = sight.stopped.some(({ purpose }) => purpose === 'departure');
  if (hasLeft || sight.hasHung || sight.navigation === 'failed' || sight.navigation === 'under way')
    return { problems };
  if (sight.route !== route.path || sight.navigation) return verdictElsewhere(route, sight, problems);
  const lacksState = sight.readsState && problems.length > 0 && problems.every(mayComeFromLackOfState);
  if (lacksState) return { reason: 'It needs the state that another screen navigates with.' };
  if (isErrorPage(route.path)) {
    // Such a page says "error", or nothing until there has been one.
    const own = problems.filter(
      ({ kind, message }) => kind !== 'empty' && !(sight.alert && message.includes(sight.alert)),
    );
    return own.length ? { problems: own } : { reason: 'It is an error page.' };
  }
  const isBareFrame = route.kind === 'frame' && problems.length > 0 && problems.every(({ kind }) => kind === 'empty');
  return isBareFrame ? { reason: 'It only holds its children.' } : { problems };
}

/** Whether signing in might open the route. */
export function isShutOut({ path, kind }: AppRoute, sight: Sight): boolean {
  const isElsewhere = sight.route !== path && !sight.hasHung && kind !== 'redirect' && !isForGuests(path);
  return isElsewhere && (sight.navigation === 'rejected' || isAtSignIn(sight) || !!sight.hasSignInButton);
}

export function isAtSignIn({ route = '', hasSignInForm }: Sight): boolean {
  return !!hasSignInForm || isSignIn(route);
}

function mayComeFromLackOfState({ kind, message }: Problem): boolean {
  return kind === 'empty' || kind === 'text' || /properties of (undefined|null)/.test(message);
}

function verdictElsewhere(route: AppRoute, sight: Sight, problems: readonly Problem[]): Verdict {
  const { route: landed = '/', navigation, alert, hasPlannedFailure } = sight;
  const turnedAway = (kind: Problem['kind'], message: string): Verdict => ({
    // What is wrong with the screen that shows instead is that screen's own matter.
    problems: [
      { kind, message },
      ...problems.filter((each) => navigation || ['refused', 'unmocked'].includes(each.kind)),
    ],
  });
  const place = landed.endsWith('**') ? `the catch-all, at ${sight.routerUrl}` : landed;
  const forRole = route.needsRole ? ' It seems to need a role.' : '';
  if (route.kind === 'redirect' && !(landed.endsWith('**') && !isErrorPage(route.path)))
    return { reason: `It redirects to ${place}.` };
  if (isForGuests(route.path)) return { reason: 'It is for those who are not signed in.' };
  if (navigation) return turnedAway('turned-away', `A guard or a resolver refuses it.${forRole}`);
  if (isAtSignIn(sight)) return turnedAway('sign-in', `It sends the user to sign in, at ${landed}.${forRole}`);
  const isRefusal =
    isErrorPage(landed) || route.needsRole || !!alert || problems.some(({ kind }) => kind === 'refused');
  const isChild = landed.startsWith(`${route.path}/`) && !isErrorPage(landed);
  return isRefusal && !isChild && !hasPlannedFailure
    ? turnedAway('turned-away', `It sends the user away, to ${place}.${forRole}`)
    : { reason: `It sends the user on to ${landed}.`, isSentOn: !isChild };
}

/** A key that was only tried exists if the mocks were asked for it, and did not say that they lack it. */
function tookTriedKey({ calls }: Sight): boolean {
  const carries = (url: URL): boolean =>
    url.pathname.split('/').includes(TRIED_KEY) || url.searchParams.get('id') === TRIED_KEY;
  const asking = calls.filter(({ url }) => carries(new URL(url)));
  return asking.length > 0 && asking.every(({ status }) => status !== 404 && status !== 400);
}
