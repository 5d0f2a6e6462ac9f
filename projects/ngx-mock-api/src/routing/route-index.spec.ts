import fc from 'fast-check';
import { httpUrl } from 'ngx-mock-api/internal';
import { MockSet } from '../definitions/mock-set';
import { respond } from '../definitions/respond';
import { addressOf, resolveAddress } from './address';
import { paramsOf } from './route-index';

const BASE = 'http://app.test/shop/';
const handler = () => respond();
const routes = (patterns: string[]) => Object.fromEntries(patterns.map((pattern) => [pattern, handler]));

function matches(patterns: string[], url: string, base = '') {
  const address = addressOf(new URL(url, BASE));
  return new MockSet({ GET: routes(patterns) }, base)
    .indexFor(BASE)
    .match('GET', address)
    .map((match) => ({ pattern: match.route.pattern, params: paramsOf(match, address) }));
}

describe('a pattern', () => {
  const cases: [string, string, Record<string, string> | null][] = [
    ['/users', '/users?any=1', {}],
    ['/users', '/users/#top', {}],
    ['/users/', '/users', {}],
    ['/users', '/Users', null],
    ['/users', 'http://other.test/users', null],
    ['/', '/', {}],
    ['api/users', '/shop/api/users', {}],
    ['api/users', '/api/users', null],
    ['../users', '/users', {}],
    ['http://LOCALHOST:80/users', 'http://localhost/users', {}],
    ['http://localhost:8080/users', 'http://localhost:8081/users', null],
    ['*/users', 'https://other.test/users', {}],
    ['*/users', '/api/users', null],
    ['/users/:id', '/users/a%2Fb%2520', { id: 'a/b%20' }],
    ['/users/:id', '/users/100%', { id: '100%' }],
    ['/users/:id', '/users/', null],
    ['/users/:id/x', '/users//x', null],
    ['/users/:id.json', '/users/1.2.json', { id: '1.2' }],
    ['/users/:id.json', '/users/.json', null],
    ['/users/:id:approve', '/users/7:approve', { id: '7' }],
    ['/users/*/posts', '/users/7/posts', {}],
    ['/users/*', '/users/7/posts', null],
    ['/files/**', '/files', {}],
    ['/files/**', '/files/a/b', {}],
    ['/files/**', '/filesystem', null],
    ['/s?a=1&b=x y', '/s?c=3&b=x+y&a=0&a=1', {}],
    ['/s?a=1&b=2', '/s?a=1', null],
    ['/items:batchGet', '/items:batchGet', {}],
    ['/items:batchGet', '/items:other', null],
    ['/Products(1)', '/Products%281%29', {}],
    ['/$metadata', '/$metadata', {}],
    ['/café', '/caf%c3%a9', {}],
    ['/a*', '/ab', null],
    ['/constructor', '/__proto__', null],
  ];
  for (const [pattern, url, params] of cases) {
    it(`${pattern} ${params ? 'matches' : 'does not match'} ${url}`, () => {
      expect(matches([pattern], url)).toEqual(params ? [{ pattern, params }] : []);
    });
  }

  it('takes the base unless it is absolute', () => {
    expect(matches(['/users', 'users/'], 'https://api.test/v1/users', 'https://api.test/v1/').length).toBe(2);
    expect(matches(['https://b.test/users', '*/users'], 'https://b.test/users', '/api').length).toBe(2);
  });

  it('wins by how specific it is, wherever it was written', () => {
    const order = ['/f/a.json?v=1', '/f/a.json', '*/f/a.json', '/f/:id.json', '/f/*', '/f/**', '/:dir/a.json', '/**'];
    expect(matches([...order].reverse(), '/f/a.json?v=1').map(({ pattern }) => pattern)).toEqual(order);
  });

  it('puts a named method before ANY, but after a more specific path', () => {
    const set = new MockSet({ ANY: routes(['/:id', '/a']), GET: routes(['/*', '/:other']) }, '');
    const found = set.indexFor(BASE).match('GET', addressOf(new URL('/a', BASE)));
    expect(found.map(({ route }) => route.name)).toEqual(['ANY /a', 'GET /*', 'GET /:other', 'ANY /:id']);
  });
});

describe('matching', () => {
  const options = { seed: 2026, numRuns: 400 };

  /** Tries every pattern as a regular expression, and sorts by the rules as the manual words them. */
  function naive(patterns: string[], path: string, query: string) {
    const rank = (part: string) => (part === '**' ? 3 : /^(\*|:\w+)$/.test(part) ? 2 : part.startsWith(':') ? 1 : 0);
    const expression = (part: string) => [`/${part.replace('.', '\\.')}`, '/[^/]+\\.x', '/[^/]+', '(/.*)?'][rank(part)];
    return patterns
      .map((pattern) => ({ pattern, parts: pattern.split('?')[0].split('/').slice(1), wanted: pattern.split('?')[1] }))
      .filter(({ parts }) => new RegExp(`^${parts.map(expression).join('')}$`).test(path))
      .filter(({ wanted }) => !wanted || query.split('&').includes(wanted))
      .sort((a, b) => {
        for (let at = 0; at < 5; at++) {
          const [first, second] = [a, b].map(({ parts }) => (at < parts.length ? rank(parts[at]) : -1));
          if (first !== second) return first - second;
        }
        return Number(!a.wanted) - Number(!b.wanted);
      })
      .map(({ pattern }) => pattern);
  }

  it('agrees with a naive matcher', () => {
    const segments = fc.array(fc.constantFrom('a', 'b', 'a.x', '*', ':p', ':p.x'), { minLength: 1, maxLength: 3 });
    const pattern = fc
      .tuple(segments, fc.constantFrom('', '', '/**'), fc.constantFrom('', '', '?k=1', '?j=2'))
      .map(
        ([parts, rest, query]) => parts.map((part, at) => `/${part.replace(':p', `:p${at}`)}`).join('') + rest + query,
      );
    const path = fc.array(fc.constantFrom('/a', '/b', '/a.x', '/.x'), { minLength: 1, maxLength: 4 });
    const query = fc.constantFrom('', 'k=1', 'j=2&k=1', 'k=2');
    let contested = 0;
    fc.assert(
      fc.property(fc.uniqueArray(pattern, { minLength: 15, maxLength: 40 }), path, query, (patterns, parts, search) => {
        const found = matches(patterns, `${parts.join('')}?${search}`).map((match) => match.pattern);
        contested += Number(found.length > 1);
        return found.join() === naive(patterns, parts.join(''), search).join();
      }),
      options,
    );
    expect(contested).toBeGreaterThan(100);
  });

  it('resolves a URL as the browser does', () => {
    const text = fc.string({ unit: fc.constantFrom('/', '/', 'a', '.', ':', '*', '~', '-', '%', '?', '#', '\\', ' ') });
    const property = fc.property(text, (rest) => {
      const [address, url] = [resolveAddress(`/${rest}`, BASE), httpUrl(`/${rest}`, BASE)];
      if (url) url.hash = '';
      const summary = (each?: typeof address) => JSON.stringify([each?.origin, each?.segments, each?.url]);
      return summary(address) === summary(url && addressOf(url));
    });
    expect(() => fc.assert(property, { ...options, numRuns: 3000 })).not.toThrow();
  });

  it('throws for no URL', () => {
    const piece = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('%', '%E0%A4', '/', '//', '?', '..', '\ud800'),
    );
    const property = fc.property(fc.array(piece), (pieces) => {
      const url = httpUrl(`/${pieces.join('')}`, BASE);
      return !url || matches(['*/**', '/:a/:b.x?q=1', '/:a'], url.href).some(({ pattern }) => pattern === '*/**');
    });
    expect(() => fc.assert(property, options)).not.toThrow();
  });

  for (const shape of ['/r#/:id', '/r7/:id?v=#', '/r7/:id.x#', 'http://h#.test/r7/:id']) {
    it(`does as much work among 1,000 routes like ${shape} as among 10`, () => {
      const work = (count: number) => {
        const patterns = Array.from({ length: count }, (_, n) => shape.replace('#', `${n}`.padStart(4, '0')));
        const index = new MockSet({ GET: routes(patterns) }, '').indexFor(BASE);
        const address = addressOf(new URL(patterns[7].replace(':id', '1'), BASE));
        let reads = 0;
        for (const indexed of index.routes) {
          const { route } = indexed;
          Object.defineProperty(indexed, 'route', { get: () => ++reads && route });
        }
        expect(index.match('GET', address).length).toBe(1);
        return reads;
      };
      expect(work(1000)).toBe(work(10));
    });
  }
});
