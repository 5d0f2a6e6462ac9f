import { HttpClient, HttpEventType, HttpRequest, provideHttpClient } from '@angular/common/http';
import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import { latency, provideMockApi, respond } from 'ngx-mock-api';
import { finalize, firstValueFrom, retry, Subscription } from 'rxjs';
import { pause, startApp, until } from '../../spec-support/app';

describe('the wire', () => {
  it('reports rising progress up and down at the bandwidth', fakeAsync(() => {
    const app = startApp({ mocks: { POST: { '/a': () => respond('é'.repeat(75)) } }, bandwidth: 1000, delay: 7 });
    const startedAt = Date.now();
    const events: unknown[] = [];
    app.http
      .request(new HttpRequest('POST', '/a', 'x'.repeat(100), { reportProgress: true, responseType: 'text' }))
      .subscribe((event: any) =>
        events.push(
          [Date.now() - startedAt, HttpEventType[event.type], event.loaded, event.partialText?.length].join(),
        ),
      );
    tick(1000);
    expect(events).toEqual([
      '0,Sent,,',
      '50,UploadProgress,50,',
      '100,UploadProgress,100,',
      '107,ResponseHeader,,',
      '157,DownloadProgress,50,25',
      '207,DownloadProgress,100,50',
      '257,DownloadProgress,150,75',
      '257,Response,,',
    ]);
  }));

  it('gives 10,000 concurrent requests their own answers, and leaves nothing of those cancelled', async () => {
    let handlers = 0;
    const handler = ({ params }: any) => {
      handlers++;
      return respond(+params.n).pipe(
        latency({ min: 0, max: 20 }),
        finalize(() => handlers--),
      );
    };
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(),
        provideMockApi({ mocks: { GET: { '/n/:n': handler } }, delay: { min: 0, max: 20 }, log: false }),
      ],
    });
    const http = TestBed.inject(HttpClient);
    let hasTimers = false;
    const zone = Zone.current.fork({
      name: 'requests',
      onHasTask: (_, __, ___, state) => (hasTimers = state.macroTask),
    });
    const answers = new Map<number, unknown>();
    const subscriptions = zone.run<Subscription[]>(() =>
      Array.from({ length: 10_000 }, (_, n) =>
        // An odd one would wait an hour for its timeout if it left that timer behind.
        http.get(`/n/${n}`, { timeout: 3_600_000 }).subscribe((body) => answers.set(n, body)),
      ),
    );
    expect(hasTimers).toBeTrue();
    subscriptions.forEach((subscription, n) => n % 2 && subscription.unsubscribe());
    await until(() => subscriptions.every(({ closed }) => closed));
    expect(answers.size).toBe(5000);
    expect([...answers].filter(([n, body]) => n !== body || n % 2)).toEqual([]);
    expect([handlers, hasTimers]).toEqual([0, false]);
  });

  it('lets timers run during an endless retry', async () => {
    let tries = 0;
    const app = startApp({ mocks: { GET: { '/a': () => respond(++tries, { status: 500 }) } } });
    const subscription = app.http.get('/a').pipe(retry()).subscribe();
    await until(() => tries > 50);
    subscription.unsubscribe();
    const last = tries;
    await pause();
    expect(tries).toBe(last);
  });

  it('delivers 50 MB intact', async () => {
    const bytes = new Uint8Array(50 * 1024 * 1024).map((_, at) => at % 251);
    const app = startApp({ mocks: { GET: { '/a': () => respond(new Blob([bytes])) } } });
    const blob = await firstValueFrom(app.http.get('/a', { responseType: 'blob' }));
    const received = new Uint8Array(await blob.arrayBuffer());
    expect(received.length === bytes.length && received.every((byte, at) => byte === bytes[at])).toBeTrue();
  });

  it('follows a redirect to the real backend, without the credentials of another origin', async () => {
    const redirect = () => respond(null, { status: 303, headers: { Location: 'https://b.test/done' } });
    const app = startApp({ mocks: { POST: { '/a': redirect } } });
    const answer = app.send('POST', '/a', { body: 1, params: { x: 1 }, headers: { Authorization: 'secret' } });
    await pause();
    const real = app.backend.expectOne({ method: 'GET', url: 'https://b.test/done' });
    real.flush('done');
    expect([real.request.headers.has('Authorization'), (await answer).body]).toEqual([false, 'done']);
  });

  it('ends its requests with the injector', fakeAsync(() => {
    const heard = jasmine.createSpy();
    startApp({ mocks: { GET: { '/a': () => respond(1) } }, delay: 50 })
      .http.get('/a')
      .subscribe(heard);
    TestBed.resetTestingModule();
    expect(flush()).toBe(0);
    expect(heard).not.toHaveBeenCalled();
  }));
});
