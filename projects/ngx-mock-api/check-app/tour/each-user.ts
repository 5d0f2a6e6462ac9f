import type { Tab } from '../browser/tab';
import type { Result, Screen, Skipped } from './result';
import { isForGuests } from './route-names';
import { Tour, type TourOptions } from './tour';

/**
 * Where each user has one role, none of them gets in everywhere. So the routes that the first is kept out of are tried as
 * the others, unless a user was asked for by name.
 */
export async function tourAsEachUser(
  openTab: () => Promise<Tab>,
  options: TourOptions,
  say: (line: string) => void,
): Promise<Result> {
  let tab = await openTab();
  const first = new Tour(tab, options);
  let result = await first.run();
  for (const name of options.credentials.name === undefined ? first.otherUsers : []) {
    const only = new Set([...result.screens, ...result.skipped].filter(isShut).map(({ route }) => route));
    if (!only.size) break;
    say(`Opening as "${name}" what is still shut`);
    await tab.close();
    tab = await openTab();
    const { screens } = await new Tour(tab, { ...options, credentials: { name }, only }).run();
    const opened = screens.filter((screen) => only.has(screen.route) && !isShut(screen));
    result = withScreens(
      result,
      opened.map((screen) => ({ ...screen, user: name })),
    );
  }
  return result;
}

function isShut(done: Screen | Skipped): boolean {
  if ('reason' in done) return !!done.isSentOn;
  return !isForGuests(done.route) && done.problems.some(({ kind }) => kind === 'turned-away' || kind === 'sign-in');
}

function withScreens({ screens, skipped }: Result, opened: readonly Screen[]): Result {
  const byRoute = new Map([...screens, ...opened].map((screen) => [screen.route, screen]));
  return { screens: [...byRoute.values()], skipped: skipped.filter(({ route }) => !byRoute.has(route)) };
}
