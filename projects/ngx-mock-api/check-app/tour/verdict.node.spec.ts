import { describe, expect, it } from 'vitest';
import type { Sight } from '../browser/tab';
import type { AppRoute, Problem } from '../page/observation';
import { verdictOn } from './verdict';

type Case = Partial<Sight> & { tried?: string[]; own?: Partial<AppRoute> };

const EMPTY: Problem = { kind: 'empty', message: 'The screen stays empty.' };
const THROWN: Problem = { kind: 'error', message: 'It broke.' };
const call = (path: string, status: number) => ({
  method: 'GET',
  url: `http://localhost${path}`,
  status,
  outcome: 'mocked',
});

function judge(path: string, { tried = [], own, ...seen }: Case): string {
  const nothing = { problems: [], calls: [], sockets: [], links: [], lists: [], stopped: [] };
  const sight: Sight = { url: 'http://localhost/', route: path, app: 'started', ...nothing, ...seen };
  const verdict = verdictOn(
    { path, kind: 'screen', needsRole: false, ...own },
    { url: path, tried },
    sight,
    sight.problems,
  );
  return 'reason' in verdict ? 'skipped' : verdict.problems.map(({ kind }) => kind).join(' ') || 'sound';
}

describe('the verdict', () => {
  it.each<[string, string, Case, string]>([
    ['a key that was tried and taken', '/a/:id', { tried: [':id'], calls: [call('/api/a/1', 200)] }, 'sound'],
    ['a key that was tried and is lacking', '/a/:id', { tried: [':id'], calls: [call('/api/a/1', 404)] }, 'skipped'],
    ['a key that was tried and not asked for', '/a/:id', { tried: [':id'], calls: [call('/api/a', 200)] }, 'skipped'],
    ['a blank screen that reads a state', '/a', { readsState: true, problems: [EMPTY] }, 'skipped'],
    ['another fault of such a screen', '/a', { readsState: true, problems: [EMPTY, THROWN] }, 'empty error'],
    ['an error page', '/not-found', { problems: [EMPTY] }, 'skipped'],
    ['an error page that throws', '/404', { problems: [THROWN] }, 'error'],
    ['a bare frame', '/a', { own: { kind: 'frame' }, problems: [EMPTY] }, 'skipped'],
    ['a frame with content', '/a', { own: { kind: 'frame' } }, 'sound'],
    ['a guard that leaves the last screen showing', '/a', { route: '/b', navigation: 'rejected' }, 'turned-away'],
    ['being sent to a form', '/a', { route: '/entrar', hasSignInForm: true }, 'sign-in'],
    ['being sent to an error page', '/a', { route: '/access-denied' }, 'turned-away'],
    ['the same under a scenario that fails', '/a', { route: '/error', hasPlannedFailure: true }, 'skipped'],
    [
      'being sent home for lack of a role',
      '/a',
      { own: { needsRole: true }, route: '/', problems: [THROWN] },
      'turned-away',
    ],
    ['being sent on to a child', '/a', { own: { needsRole: true }, route: '/a/first' }, 'skipped'],
    ['being kept from registering twice', '/register', { route: '/', navigation: 'rejected' }, 'skipped'],
    ['a redirect to a screen', '/a', { own: { kind: 'redirect' }, route: '/b' }, 'skipped'],
    ['a redirect to nothing', '/a', { own: { kind: 'redirect' }, route: '/**' }, 'turned-away'],
  ])('on %s', (_, path, seen, expected) => {
    expect(judge(path, seen)).toBe(expected);
  });
});
