import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { IMPORTS, TSCONFIG, writeApp } from '../spec-support/app-on-disk';
import { projectAt } from '../workspace/project';
import { scan } from './scan';

type Case = [name: string, code: string, expected: string[] | RegExp];

/** Scans all cases as one app, and gives each one's requests, or why it was not understood. */
function scanned(cases: Case[], shared = '', base?: string) {
  const files = Object.fromEntries(cases.map(([, code], at) => [`src/${at}.ts`, IMPORTS + code]));
  const folder = writeApp({ ...files, 'src/shared.ts': IMPORTS + shared, 'tsconfig.json': TSCONFIG });
  const { calls } = scan(projectAt(join(folder, 'tsconfig.json')), base);
  it.each(cases.map(([name, , expected], at) => ({ name, expected, at })))('$name', ({ expected, at }) => {
    const own = calls.filter(({ place }) => place.startsWith(`src/${at}.ts:`));
    const problems = own.flatMap(({ problem }) => problem ?? []);
    const found = own
      .flatMap(({ requests }) => requests)
      .map(
        ({ method, origin, path, query }) =>
          `${method} ${origin}${path}${query.size ? `?${[...query.keys()].sort()}` : ''}`,
      );
    if (expected instanceof RegExp) expect(problems).toEqual([expect.stringMatching(expected)]);
    else expect({ problems, found: [...new Set(found)].sort() }).toEqual({ problems: [], found: [...expected].sort() });
  });
}

describe('the scan finds a URL that is built by', () => {
  scanned(
    [
      ['a template and +', "(id: number) => http.get(`/a/${id}` + '/b');", ['GET /a/{id}/b']],
      ["the page's protocol and host", 'http.get(`${location.protocol}//${location.host}/api/a`);', ['GET /api/a']],
      [
        "the page's host name and another port",
        'http.get(`${window.location.protocol}//${window.location.hostname}:8080/a`);',
        ['GET http://localhost:8080/a'],
      ],
      [
        "the document's base, with a slash only where one is missing",
        `const base = document.querySelector('base')!.href;
        (path: string) => http.get((base.length > path.length ? base : base + '/') + 'api/a');`,
        ['GET /api/a'],
      ],
      [
        'a variable that starts empty',
        "(a: boolean, b: boolean) => { let url = ''; if (a) url = '/a'; else if (b) url = '/b'; http.post(url, {}); };",
        ['POST /a', 'POST /b'],
      ],
      [
        'an ending that may stay empty',
        "(a: boolean) => { let end = ''; if (a) end = '/old'; http.get('/a' + end); };",
        ['GET /a', 'GET /a/old'],
      ],
      [
        'a field that is set from itself',
        `@Injectable() class S { id = signal('a'); set(id: string) { this.id.set(id) } again() { this.set(this.id()) }
          remove(id: string) { http.delete('/a/' + id) } f() { this.remove(this.id()) } }`,
        ['DELETE /a/{id}'],
      ],
      [
        'a link of an answer',
        "(item: { _links: { self: { href: string } } }) => http.get('/api/' + item._links.self.href);",
        /it follows "item._links.self.href", a link that an answer gives/,
      ],
      ['a relative path', "http.get('api/a');", ['GET /api/a']],
      [
        'a constant of another file',
        "import { environment } from './shared'; http.get(environment.api + 'a');",
        ['GET https://x.test/a'],
      ],
      [
        'a module imported whole',
        "import * as all from './shared'; http.get(`${all.environment.api}a`);",
        ['GET https://x.test/a'],
      ],
      [
        'destructuring',
        "import { environment } from './shared'; const { api } = { ...environment }; http.get(api + 'a');",
        ['GET https://x.test/a'],
      ],
      [
        'an enum and a static member',
        "enum P { A = 'a' } class U { static readonly B = '/b' } http.get(`${U.B}/${P.A}`);",
        ['GET /b/a'],
      ],
      [
        'a field, a getter and a private name',
        "class S { #u = '/a'; get b() { return this.#u + '/b' } f() { http.get(this.b) } }",
        ['GET /a/b'],
      ],
      [
        'a field that the constructor sets',
        "class S { u: string; constructor() { this.u = '/a' } f() { http.get(this.u) } }",
        ['GET /a'],
      ],
      [
        'a field that a route fills in',
        "class S { id = ''; n = 0; f() { http.get(`/a/${this.id}/b/${this.n}`) } }",
        ['GET /a/{id}/b/{n}'],
      ],
      [
        'an input and a signal',
        "class S { @Input() tab = 'x'; id = signal('y'); f() { http.get(`/a/${this.tab}/${this.id()}`) } }",
        ['GET /a/{tab}/{id}'],
      ],
      [
        'a computed URL',
        'class S { id = signal(1); u = computed(() => `/a/${this.id()}`); f() { http.get(this.u()) } }',
        ['GET /a/{id}'],
      ],
      [
        'a table of functions',
        'const to = { one: (id: string) => `/a/${encodeURIComponent(id)}` }; (t: { slug: string }) => http.get(to.one(t.slug));',
        ['GET /a/{slug}'],
      ],
      [
        'a function with an optional argument',
        "function u(p: string, s?: string) { if (s) { return `/${s}/${p}` } return `/${p}` } http.get(u('a'));",
        ['GET /a'],
      ],
      [
        'a function that adds an id if it gets one',
        "function u(id: number | null = null) { return id === null ? '/a' : `/a/${id}` } (row: { id?: number }, id?: number) => [http.put(u(row.id), row), http.post(u(), row), http.get(u(id))];",
        ['PUT /a/{id}', 'POST /a', 'GET /a', 'GET /a/{id}'],
      ],
      ['a choice', "(f: boolean) => http.get('/a' + (f ? '/feed' : ''));", ['GET /a', 'GET /a/feed']],
      [
        'a flag of the environment',
        "import { environment } from './shared'; http.get(environment.production ? '/p' : '/d');",
        ['GET /d'],
      ],
      [
        'a union of literals',
        "(id: number, verb: 'open' | 'shut') => http.post(`/a/${id}/${verb}`, {});",
        ['POST /a/{id}/open', 'POST /a/{id}/shut'],
      ],
      [
        'assignments',
        "(id?: number) => { let u = '/a'; if (id) u += `/${id}`; return http.get(u) };",
        ['GET /a', 'GET /a/{id}'],
      ],
      ['replace', "(id: number) => http.get('/a/:id/{b}'.replace(':id', String(id)));", ['GET /a/{id}/{b}']],
      [
        'join, concat and URL',
        "(id: number) => [http.get(['/a', id].join('/')), http.get('/b'.concat('/c')), http.get(new URL('d', 'https://x.test/v1/').toString())];",
        ['GET /a/{id}', 'GET /b/c', 'GET https://x.test/v1/d'],
      ],
      ['the origin of the page', 'http.get(`${window.location.origin}/a`);', ['GET /a']],
      ['text around a value', '(id: number, v: number) => http.get(`/v${v}/Items(${id})`);', ['GET /v{v}/Items({id})']],
      [
        'two values of one name',
        '(a: { id: number }, b: { id: number }) => http.get(`/a/${a.id}/pets/${b.id}`);',
        ['GET /a/{id}/pets/{petId}'],
      ],
      [
        'a token with a value',
        "const T = new InjectionToken<string>('t'); [{ provide: T, useValue: '/t' }]; class S { u = inject(T); f() { http.get(`${this.u}/a`) } }",
        ['GET /t/a'],
      ],
      [
        'a token with a factory',
        "const T = new InjectionToken('t', { factory: () => ({ u: '/t' }) }); class S { constructor(@Inject(T) private c: any) {} f() { http.get(`${this.c.u}/a`) } }",
        ['GET /t/a'],
      ],
      [
        'a token that a function provides',
        "const provide = (u: string) => ({ provide: 'URL', useValue: u }); provide('/t'); class S { constructor(@Inject('URL') private u: string) {} f() { http.get(this.u + '/a') } }",
        ['GET /t/a'],
      ],
      [
        'a service with a setter',
        "@Injectable() class C { p = ''; set(p: string) { this.p = p } of(a: string) { return this.p + a } } inject(C).set('https://x.test/'); class S { constructor(private c: C) {} f() { http.get(this.c.of('a')) } }",
        ['GET https://x.test/a'],
      ],
      [
        'a wrapper in a wrapper',
        "class A { get<T>(p: string) { return this.send<T>('get', p) } send<T>(m: string, p: string) { return http.request<T>(m, `/api${p}`) } } (id: number) => [inject(A).get('/a'), inject(A).get(`/b/${id}`)];",
        ['GET /api/a', 'GET /api/b/{id}'],
      ],
      [
        'a wrapper whose path looks like a value',
        "const get = (x: string) => http.get(`/api/${x}`); get('a/b');",
        ['GET /api/a/b'],
      ],
      [
        'a method by its name',
        "const send = (verb: 'get' | 'delete', url: string) => http[verb](url); send('delete', '/a');",
        ['DELETE /a'],
      ],
      [
        'a base class and super()',
        "class B { constructor(protected path: string) {} one(id: number) { return http.get(`/api/${this.path}/${id}`) } } class X extends B { constructor() { super('x') } } class Y extends B { constructor() { super('y') } }",
        ['GET /api/x/{id}', 'GET /api/y/{id}'],
      ],
      [
        'an abstract member',
        "abstract class B { abstract name: string; abstract root(): string; all() { return http.get(`${this.root()}/${this.name}`) } } class X extends B { name = 'x'; root() { return '/r' } }",
        ['GET /r/x'],
      ],
      [
        'new',
        "class R { constructor(private url: string) {} all() { return http.get(this.url) } } new R('/a'); new R('/b');",
        ['GET /a', 'GET /b'],
      ],
      ['a class that extends HttpClient', "class A extends HttpClient { all() { return this.get('/a') } }", ['GET /a']],
      [
        'an HttpRequest',
        "(f: FormData) => { const r = new HttpRequest('POST', '/a', f, { reportProgress: true }); return http.request(r) };",
        ['POST /a'],
      ],
      [
        'httpResource',
        "const id = signal(1); httpResource(() => (id() ? `/a/${id()}` : undefined)); httpResource.text(() => ({ url: '/b', method: 'POST', params: { q: 1 } }));",
        ['GET /a/{id}', 'POST /b?q'],
      ],
      [
        'a generated client that fills in a template',
        `const BASE = new InjectionToken<string>('b');
        class C { private baseUrl: string; constructor(@Optional() @Inject(BASE) baseUrl?: string) { this.baseUrl = baseUrl ?? 'https://x.test' }
          f(id: number, a?: string, b?: string) {
            let url_ = this.baseUrl + '/a/{id}?';
            if (id === undefined) throw new Error();
            url_ = url_.replace('{id}', encodeURIComponent('' + id));
            if (a === null) throw new Error(); else if (a !== undefined) url_ += 'a=' + encodeURIComponent('' + a) + '&';
            if (b !== undefined) url_ += 'b=' + b + '&';
            url_ = url_.replace(/[?&]$/, '');
            return http.request('get', url_, { responseType: 'blob' }) } }`,
        ['GET https://x.test/a/{id}?a,b'],
      ],
      [
        'a generated client with a configuration',
        `class Configuration { basePath?: string; encode!: (p: object) => string; constructor(given: { basePath?: string } = {}) { this.basePath = given.basePath } }
        const BASE = new InjectionToken<string>('b');
        class C { protected basePath = 'https://x.test'; configuration = new Configuration();
          constructor(@Optional() @Inject(BASE) basePath: string) {
            if (typeof this.configuration.basePath !== 'string') { if (typeof basePath !== 'string') basePath = this.basePath; this.configuration.basePath = basePath } }
          add(params: HttpParams, value: any, key: string) { return value == null ? params : params.append(key, value) }
          f(petId: number, a?: string, b?: number) {
            let params = new HttpParams();
            if (a !== undefined) params = this.add(params, a, 'a');
            if (b !== undefined) params = this.add(params, b, 'b');
            const path = \`/pet/\${this.configuration.encode({ name: 'petId', value: petId })}\`;
            return http.request('get', \`\${this.configuration.basePath}\${path}\`, { params }) } }`,
        ['GET https://x.test/pet/{petId}?a,b'],
      ],
    ],
    "export const environment = { production: false, api: 'https://x.test/' };",
  );
});

describe('the scan finds query parameters in', () => {
  scanned([
    ['the URL', '(q: string) => http.get(`/a?q=${q}&sort=name#top`);', ['GET /a?q,sort']],
    [
      'an object with a spread',
      "(more: { b?: number }) => http.get('/a', { params: { a: 1, ...more } });",
      ['GET /a?a,b'],
    ],
    [
      'HttpParams',
      "(x: boolean) => { let params = new HttpParams({ fromObject: { a: 1 } }).set('b', 2); if (x) params = params.append('c', 3); return http.get('/a', { params }) };",
      ['GET /a?a,b,c'],
    ],
    [
      'URLSearchParams',
      "() => { const s = new URLSearchParams({ a: '1' }); s.set('b', '2'); return http.get(`/a?${s.toString()}`) };",
      ['GET /a?a,b'],
    ],
    [
      'an object that is filled in',
      "() => { const params: any = {}; params.a = 1; params['b'] = 2; return http.get('/a', { params }) };",
      ['GET /a?a,b'],
    ],
    [
      'a loop over an object',
      "(f: { a: string; b: number }) => { let params = new HttpParams(); Object.keys(f).forEach((k) => (params = params.set(k, (f as any)[k]))); return http.get('/a', { params }) };",
      ['GET /a?a,b'],
    ],
    [
      'a helper that reduces an object',
      "const to = (o: any) => Object.keys(o).reduce((p, k) => p.set(k, o[k]), new HttpParams()); (f: { a: string }) => http.get('/a', { params: to(f) });",
      ['GET /a?a'],
    ],
    [
      'what callers give for "any"',
      "const list = (params?: any) => http.get('/a', { params }); list({ page: 1 }); list({ size: 2 });",
      ['GET /a?page,size'],
    ],
    ['a query that is made elsewhere', "(query: string) => http.get('/a' + query);", ['GET /a']],
  ]);
});

describe('the scan says why it cannot understand', () => {
  scanned([
    ['a link from an answer', '(page: { next: string }) => http.get(page.next);', /its URL is "page.next"/],
    [
      'a base that is loaded',
      'declare const config: { api: string }; http.get(`${config.api}/a`);',
      /starts with "config.api".*--base/,
    ],
    [
      'a wrapper without callers',
      'export const get = (path: string) => http.get(`/api${path}`);',
      /a part of its URL is "path", and no caller/,
    ],
    ['JSONP', "http.jsonp('/a', 'callback');", /JSONP/],
    ['a method from elsewhere', "declare const verb: string; http.request(verb, '/a');", /its method/],
    ['a data URL', "http.get('data:,a');", /not one of HTTP/],
    [
      'names that depend on each other',
      'const a: string = b(); function b(): string { return a } http.get(a);',
      /its URL is/,
    ],
    [
      'a function that never ends',
      "const f = (n: string): string => f(n + 'a') + f(n + 'b'); http.get(f(''));",
      /only the running app/,
    ],
  ]);
});

describe('the scan is not misled by', () => {
  scanned([
    [
      'another get',
      "new Map<string, number>().get('/a'); class HttpClient2 { get(u: string) {} } new HttpClient2().get('/a');",
      [],
    ],
    ['type errors', "const n: number = 'x'; import { gone } from './gone'; http.get<Missing>('/a', 1, 2);", ['GET /a']],
    ['the mocks', "import { respond } from 'ngx-mock-api'; http.get('/a');", []],
  ]);
});

describe('--base stands for a start that is not known', () => {
  scanned(
    [
      [
        'a URL',
        'declare const api: string; http.get(`${api}/a`); http.get(`${api}b`);',
        ['GET https://x.test/api/a', 'GET https://x.test/api/b'],
      ],
      ['a host', 'declare const host: string; http.get(`https://${host}/api/a`);', ['GET https://x.test/api/a']],
    ],
    '',
    'https://x.test/api/',
  );
});

describe('the scan takes only the branch that a known value leads to, by', () => {
  const choice = (test: string) => `const version: any = 2, none: any = null; http.get(${test} ? '/yes' : '/no');`;
  const HOLDING = [
    'version < 3',
    'version <= 2',
    'version > -1',
    'version >= 2',
    'none == undefined',
    '!none',
    'version && !none',
  ];
  const FAILING = [
    'version < 2',
    'version <= 1',
    'version > 2',
    'version >= 3',
    'none != undefined',
    '!version',
    'version && none',
  ];
  scanned([
    ...HOLDING.map((test): Case => [test, choice(test), ['GET /yes']]),
    ...FAILING.map((test): Case => [test, choice(test), ['GET /no']]),
  ]);
});

describe('the scan follows a token to what', () => {
  const provided = (provider: string, read = 'inject(API)') => `const API = new InjectionToken<any>('api');
    class Settings { url = '/from-settings'; }
    [{ provide: API, ${provider} }]; http.get(${read} + '/a');`;
  scanned([
    [
      'a factory makes of its deps',
      provided('useFactory: (settings: Settings) => settings.url, deps: [Settings]'),
      ['GET /from-settings/a'],
    ],
    ['useClass makes', provided('useClass: Settings', 'inject(API).url'), ['GET /from-settings/a']],
    ['useExisting names', provided('useExisting: Settings', 'inject(API).url'), ['GET /from-settings/a']],
  ]);
});

describe('an interceptor that adds a prefix', () => {
  scanned(
    [
      ['applies to a path', "http.get('/a?b=1');", ['GET https://x.test/api/a?b']],
      [
        'leaves what it passes over',
        "http.get('/assets/a.json'); http.get('https://other.test/a');",
        ['GET /assets/a.json', 'GET https://other.test/a'],
      ],
    ],
    `export const unused: HttpInterceptorFn = (req, next) => next(req.clone({ url: '/wrong' + req.url }));
    class Prefix { base = 'https://x.test/api';
      intercept(req: HttpRequest<unknown>, next: HttpHandler) {
        if (/^https?:/i.test(req.url) || req.url.includes('assets')) return next.handle(req);
        return next.handle(req.clone({ url: this.base + req.url })) } }
    [{ provide: 'interceptors', useClass: Prefix }];`,
  );
});
