// These specs also run in new apps on each supported Angular, so they import nothing but packages.
import {
  HTTP_INTERCEPTORS,
  HttpBackend,
  HttpClient,
  HttpClientModule,
  HttpInterceptorFn,
  httpResource,
  HttpResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
  ɵHTTP_ROOT_INTERCEPTOR_FNS,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  ApplicationInitStatus,
  ApplicationRef,
  ChangeDetectionStrategy,
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  importProvidersFrom,
  inject,
  InjectionToken,
  provideAppInitializer,
  provideEnvironmentInitializer,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
  VERSION,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import {
  defineMocks,
  MockApi,
  MockApiInterceptor,
  mockApiInterceptor,
  MockApiModule,
  provideMockApi,
  provideMocks,
  respond,
} from 'ngx-mock-api';
import { firstValueFrom, retry, tap } from 'rxjs';

const REAL_URL = `/conformance/real?plan=${encodeURIComponent('{"json":"real"}')}`;
const mocks = defineMocks({ GET: { '/api/who': ({ headers }) => respond(headers.get('X-App') ?? 'mock') } });
const mockApi = () => provideMockApi({ mocks, log: false });
const setUp = (...providers: unknown[]) => TestBed.configureTestingModule({ providers });
const get = (url: string, http = TestBed.inject(HttpClient)) => firstValueFrom(http.get(url));
const child = (...providers: any[]) => createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));

let seenByApp: unknown[];
let intercept: jasmine.Spy;
const appInterceptor: HttpInterceptorFn = (request, next) =>
  next(request.clone({ setHeaders: { 'X-App': 'app' } })).pipe(
    tap((event) => event instanceof HttpResponse && seenByApp.push(event.body)),
  );
const appInterceptorClass = {
  provide: HTTP_INTERCEPTORS,
  multi: true,
  useValue: { intercept: (request: any, next: any) => appInterceptor(request, (passed) => next.handle(passed)) },
};
const mockInterceptorClass = { provide: HTTP_INTERCEPTORS, useClass: MockApiInterceptor, multi: true };

async function expectHandledOnce(http: HttpClient, answer: string) {
  expect([await get('/api/who', http), await get(REAL_URL, http)]).toEqual([answer, 'real']);
  expect(
    TestBed.inject(MockApi)
      .calls()
      .map(({ outcome }) => outcome),
  ).toEqual(['mocked', 'unhandled']);
  expect(intercept.calls.allArgs().map(([{ url }]) => url)).toEqual(['/api/who', REAL_URL]);
  if (answer === 'app') expect(seenByApp).toEqual(['app', 'real']);
}

describe(`on Angular ${VERSION.major}`, () => {
  beforeEach(() => void (seenByApp = []));
  beforeEach(() => void (intercept = spyOn(MockApiInterceptor.prototype, 'intercept').and.callThrough()));

  const roots: [string, () => unknown[], string][] = [
    ['provideHttpClient()', () => [provideHttpClient()], 'mock'],
    ['withFetch()', () => [provideHttpClient(withFetch(), withInterceptors([appInterceptor]))], 'app'],
    ['withInterceptorsFromDi()', () => [provideHttpClient(withInterceptorsFromDi()), appInterceptorClass], 'app'],
    ['HttpClientModule', () => [importProvidersFrom(HttpClientModule), appInterceptorClass], 'app'],
    ['the function by hand', () => [provideHttpClient(withInterceptors([mockApiInterceptor, appInterceptor]))], 'mock'],
    [
      'the class by hand',
      () => [provideHttpClient(withInterceptorsFromDi()), appInterceptorClass, mockInterceptorClass],
      'app',
    ],
  ];
  if (+VERSION.major > 20) roots.push(['no provideHttpClient()', () => [], 'mock']);

  const lazies: [string, () => unknown, string][] = [
    ['its own client', () => provideHttpClient(withInterceptors([appInterceptor])), 'app'],
    ['its own Fetch backend', () => provideHttpClient(withFetch(), withInterceptors([appInterceptor])), 'app'],
    [
      'requests via its parent',
      () => provideHttpClient(withRequestsMadeViaParent(), withInterceptors([appInterceptor])),
      'app',
    ],
  ];

  for (const first of [true, false]) {
    const around = (providers: unknown[]) => (first ? [mockApi(), providers] : [providers, mockApi()]);

    describe(`with the mocks ${first ? 'first' : 'last'}, they work with`, () => {
      for (const [name, providers, answer] of roots) {
        it(name, async () => {
          setUp(around(providers()));
          await expectHandledOnce(TestBed.inject(HttpClient), answer);
        });
      }

      for (const [name, providers, answer] of lazies) {
        it(`a lazy injector with ${name}`, async () => {
          setUp(around([provideHttpClient()]));
          await expectHandledOnce(child(providers()).get(HttpClient), answer);
        });
      }

      it('new HttpClient(backend)', async () => {
        setUp(around([provideHttpClient(withInterceptors([appInterceptor]))]));
        await expectHandledOnce(new HttpClient(TestBed.inject(HttpBackend)), 'mock');
      });

      it('provideHttpClientTesting()', async () => {
        setUp(around([provideHttpClient(), provideHttpClientTesting()]));
        const answers = Promise.all([get('/api/who'), get('/other')]);
        TestBed.inject(HttpTestingController)
          .expectOne(() => true)
          .flush('flushed');
        expect(await answers).toEqual(['mock', 'flushed']);
      });

      it('requests from initializers', async () => {
        const answers: unknown[] = [];
        const ask = async () => void answers.push(await get('/api/who', inject(HttpClient)));
        setUp(around([provideHttpClient(), provideEnvironmentInitializer(ask), provideAppInitializer(ask)]));
        await TestBed.inject(ApplicationInitStatus).donePromise;
        expect(answers).toEqual(['mock', 'mock']);
      });
    });
  }

  it('httpResource is answered before the app is stable', async () => {
    setUp(provideHttpClient(), provideMockApi({ mocks, log: false, delay: 20 }));
    const resource = TestBed.runInInjectionContext(() =>
      httpResource(() => ({ url: '/api/who', reportProgress: true })),
    );
    TestBed.tick();
    await TestBed.inject(ApplicationRef).whenStable();
    expect([resource.value(), resource.progress()?.loaded]).toEqual(['mock', 6]);
  });

  it('a retry meets a hand-placed interceptor again', async () => {
    setUp(provideHttpClient(withInterceptors([mockApiInterceptor])), provideHttpClientTesting(), mockApi());
    const answer = firstValueFrom(TestBed.inject(HttpClient).get('/late').pipe(retry(1)));
    TestBed.inject(MockApi).use({ GET: { '/late': () => respond('mock') } });
    TestBed.inject(HttpTestingController).expectOne('/late').error(new ProgressEvent('error'));
    expect(await answer).toBe('mock');
  });

  it('the backend is left as it was when the injector goes', () => {
    setUp(provideHttpClient(), mockApi());
    const backend = TestBed.inject(HttpBackend);
    expect(Object.hasOwn(backend, 'handle')).toBeTrue();
    TestBed.resetTestingModule();
    expect(Object.hasOwn(backend, 'handle')).toBeFalse();
  });

  describe('MockApiModule', () => {
    it('works in a plain TestBed, with forFeature after the root', async () => {
      const feature = MockApiModule.forFeature({ GET: { '/api/*': () => respond('feature') } });
      TestBed.configureTestingModule({
        imports: [feature, MockApiModule.forRoot({ mocks, log: false })],
        providers: [provideHttpClient()],
      });
      expect([await get('/api/who'), await get('/api/else')]).toEqual(['mock', 'feature']);
    });

    it('is an empty config when imported bare', async () => {
      spyOn(console, 'groupCollapsed');
      spyOn(console, 'log');
      TestBed.configureTestingModule({ imports: [MockApiModule], providers: [provideHttpClient()] });
      TestBed.inject(MockApi).use(mocks);
      await expectHandledOnce(child(provideHttpClient(withFetch())).get(HttpClient), 'mock');
    });

    for (const [name, providers] of [
      ['own', [withFetch()]],
      ['delegating', [withRequestsMadeViaParent()]],
    ] as const) {
      it(`hides nothing of the root's in a child with its ${name} client`, async () => {
        setUp(provideHttpClient(), mockApi(), {
          provide: ɵHTTP_ROOT_INTERCEPTOR_FNS,
          useValue: appInterceptor,
          multi: true,
        });
        const lazy = child(importProvidersFrom(MockApiModule), provideHttpClient(...providers));
        await expectHandledOnce(lazy.get(HttpClient), 'app');
      });
    }

    it('refuses a second root', () => {
      setUp(provideHttpClient(), mockApi());
      expect(() => child(mockApi())).toThrowError(/Use provideMocks/);
    });
  });

  describe('provideMocks', () => {
    const NAME = new InjectionToken<string>('name');
    const feature = () => [
      { provide: NAME, useValue: 'feature' },
      provideMocks({ GET: { '/conformance/real': () => respond(inject(NAME)) } }),
    ];

    it('runs in its injector, covers its raw backend, and leaves with it', async () => {
      setUp(provideHttpClient(), mockApi());
      const lazy = child(provideHttpClient(withFetch()), feature());
      expect(await get(REAL_URL, new HttpClient(lazy.get(HttpBackend)))).toBe('feature');
      lazy.destroy();
      expect(await get(REAL_URL)).toBe('real');
    });

    it('works from a lazy route', async () => {
      @Component({ template: '{{ who() }}' })
      class Lazy {
        who = toSignal(inject(HttpClient).get(REAL_URL));
      }
      const routes = [{ path: '', component: Lazy, providers: [provideHttpClient(withFetch()), feature()] }];
      setUp(provideHttpClient(), mockApi(), provideRouter([{ path: 'lazy', loadChildren: async () => routes }]));
      const harness = await RouterTestingHarness.create('/lazy');
      await TestBed.inject(ApplicationRef).whenStable();
      harness.detectChanges();
      expect(harness.routeNativeElement?.textContent).toBe('feature');
    });
  });

  describe('lazily loaded mocks', () => {
    it('make requests wait, and may be fetched themselves', async () => {
      const load = async () => {
        const fetched = await get(REAL_URL, inject(HttpClient));
        return { GET: { '/api/who': () => respond(fetched) } };
      };
      setUp(provideHttpClient(), provideMockApi({ mocks: load, log: false }));
      expect(await get('/api/who')).toBe('real');
    });

    it('give waiting requests a clear error when the load fails', async () => {
      spyOn(console, 'error');
      setUp(provideHttpClient(), provideMockApi({ mocks: () => Promise.reject(new Error('no chunk')), log: false }));
      const { status, error } = (await get('/api/who').catch((failure) => failure)) as any;
      expect([status, error.error]).toEqual([500, jasmine.stringMatching(/Loading the mocks failed .* no chunk/)]);
    });
  });

  describe('a view re-renders', () => {
    async function textOf(component: any) {
      const fixture = TestBed.createComponent(component);
      fixture.autoDetectChanges();
      await fixture.whenStable();
      return fixture.nativeElement.textContent;
    }

    it('with zone.js', async () => {
      @Component({ template: '{{ who }}', changeDetection: ChangeDetectionStrategy.Default })
      class Plain {
        who: unknown = 'waiting';
        request = inject(HttpClient)
          .get('/api/who')
          .subscribe((who) => (this.who = who));
      }
      setUp(provideZoneChangeDetection(), provideHttpClient(), mockApi());
      // The first request comes from outside Angular's zone, and must not decide the zone of later ones.
      await get('/api/who');
      expect(await textOf(Plain)).toBe('mock');
    });

    it('without zone.js', async () => {
      @Component({ template: '{{ who() }}' })
      class Reactive {
        who = toSignal(inject(HttpClient).get('/api/who'));
      }
      spyOn(console, 'warn');
      setUp(provideZonelessChangeDetection(), provideHttpClient(), mockApi());
      expect(await textOf(Reactive)).toBe('mock');
    });
  });
});
