import { describe, expect, it } from 'vitest';
import type { AppRoute } from '../page/observation';
import { inOrder, isIgnored, reasonToSkip } from './itinerary';

const screen = (path: string, component?: number): AppRoute => ({ path, kind: 'screen', component, needsRole: false });
const visited = (all: AppRoute[], ignored: string[] = []) =>
  all.filter((route) => !reasonToSkip(route, all, ignored)).map(({ path }) => path);

describe('the itinerary', () => {
  it('has lists before their details, and else the order of the router', () => {
    const paths = ['/a/:id/b/:id', '/a/:id', '/z', '/a'];
    expect(inOrder(paths.map((path) => screen(path))).map(({ path }) => path)).toEqual([
      '/z',
      '/a',
      '/a/:id',
      '/a/:id/b/:id',
    ]);
  });

  it('leaves out a sign-out and a callback, and not what only looks like one', () => {
    const left = ['/logout', '/auth/signOut', '/log-off', '/auth/callback', '/signin-oidc', '/silent-renew'];
    const kept = ['/checkout', '/blog-outline', '/callbacks', '/logout/history'];
    expect(visited([...left, ...kept].map((path) => screen(path)))).toEqual(kept);
  });

  it('samples a component only if it has many routes', () => {
    const pages = (count: number) => Array.from({ length: count }, (_, at) => screen(`/${at}`, 0));
    expect(visited(pages(8))).toHaveLength(8);
    expect(visited(pages(179))).toEqual(['/0', '/36', '/72', '/108', '/144']);
    expect(visited(pages(9), ['/0'])).toHaveLength(8);
  });

  it.each([
    ['/orders/:id', 'orders/:id/', true],
    ['/orders/:id', '/orders', false],
    ['/admin', '/admin/**', true],
    ['/admin/users/:id', '/admin/**', true],
    ['/administration', '/admin/**', false],
    ['/**', '/**', true],
    ['/home', '/**', false],
    ['/', '/', true],
  ])('for %s with --ignore %s: %s', (path, given, expected) => {
    expect(isIgnored(path, [given])).toBe(expected);
  });
});
