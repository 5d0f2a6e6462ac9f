import { TestBed } from '@angular/core/testing';
import { defineMocks, MockApiConfig, refuseBelow, respond, ɵBrowser as Browser } from 'ngx-mock-api';
import { provideMockApiTesting } from 'ngx-mock-api/testing';
import { HttpClient } from '@angular/common/http';
import { firstValueFrom } from 'rxjs';
import { App, clearStorage, pause, startApp } from '../../spec-support/app';

const mocks = defineMocks({ ANY: { '*/api/**': () => respond('mocked') } });
const says = (text: string) => ({ ANY: { '/api/**': () => respond(text) } });

let app: App;
const start = (config: MockApiConfig) => (app = startApp({ mocks, ...config }));

/** The real server answers "real" to whatever reaches it. */
async function whoAnswers(...calls: string[]) {
  const answers = [];
  for (const call of calls) {
    const [method, url] = call.split(' ');
    const answer = app.send(method, url);
    await pause();
    for (const request of app.backend.match(() => true)) request.flush('real');
    const { status, body } = await answer;
    answers.push(status === 200 ? body : status);
  }
  return answers;
}

describe('the option "real"', () => {
  let warn: jasmine.Spy;
  beforeEach(() => void (warn = spyOn(console, 'warn')));
  afterEach(clearStorage);

  it('sends what it matches to the real server, and "!" takes a part back', async () => {
    start({ real: ['/api/**', '!/api/invoices/**', '!POST /api/orders/:id/ship'] });
    expect(await whoAnswers('GET /api/orders', 'GET /api/orders/1/ship', 'DELETE /api/orders/1')).toEqual([
      'real',
      'real',
      'real',
    ]);
    expect(await whoAnswers('GET /api/invoices', 'PUT /api/invoices/1', 'POST /api/orders/1/ship')).toEqual([
      'mocked',
      'mocked',
      'mocked',
    ]);
    expect(warn).not.toHaveBeenCalled();
  });

  it('lets the most specific pattern win in any order, and "!" win a tie', async () => {
    const real = ['/api/invoices/open', '!/api/invoices/**', '/api/**', '/api/tie', '!/api/tie'];
    for (const each of [real, [...real].reverse()]) {
      start({ real: each });
      expect(await whoAnswers('GET /api/invoices/open', 'GET /api/invoices/1', 'GET /api/tie')).toEqual([
        'real',
        'mocked',
        'mocked',
      ]);
    }
  });

  it("takes a contract's way to write a parameter, and any letter case", async () => {
    start({ real: ['get /api/Orders/{id}'] });
    expect(await whoAnswers('GET /API/orders/1', 'GET /api/orders/1', 'GET /api/orders')).toEqual([
      'real',
      'real',
      'mocked',
    ]);
  });

  it("comes before onUnhandled, and is not slowed by the config's delay", async () => {
    start({ mocks: [], real: ['/api/orders'], onUnhandled: 'error', delay: 60_000 });
    spyOn(console, 'error');
    expect(await whoAnswers('GET /api/orders', 'GET /api/other')).toEqual(['real', 501]);
  });

  it('gives way to a scenario, to use() and to an override', async () => {
    start({ real: ['/api/**'], scenarios: { down: says('scenario') } });
    app.api.setScenario('down');
    expect(await whoAnswers('GET /api/a')).toEqual(['scenario']);
    app.api.use(says('used'));
    expect(await whoAnswers('GET /api/a')).toEqual(['used']);
    TestBed.inject(Browser).commands.override({ pattern: '/api/a', status: 503 });
    expect(await whoAnswers('GET /api/a')).toEqual([503]);
    app.api.reset();
    expect(await whoAnswers('GET /api/a')).toEqual(['real']);
  });

  it("is where a scenario's next() leads", async () => {
    const scenarios = { slow: defineMocks({ ANY: { '/api/**': ({ next }) => next() } }) };
    start({ real: ['/api/a'], scenarios }).api.setScenario('slow');
    expect(await whoAnswers('GET /api/a', 'GET /api/b')).toEqual(['real', 'mocked']);
  });

  it('is told by the log', async () => {
    const heading = spyOn(console, 'groupCollapsed');
    spyOn(console, 'log');
    start({ real: ['/api/a'], log: true });
    await whoAnswers('GET /api/a', 'GET /api/b');
    expect(heading.calls.allArgs().map(([, text]) => /\((\w+)\)/.exec(text)![1])).toEqual(['real', 'mocked']);
    expect(app.api.calls().map(({ outcome }) => outcome)).toEqual(['passthrough', 'mocked']);
  });

  it('is ignored in a spec', async () => {
    TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks, real: ['/api/**'] })] });
    expect(await firstValueFrom(TestBed.inject(HttpClient).get('/api/a'))).toBe('mocked');
  });

  it('warns once where a pattern misses only by its origin', async () => {
    start({ real: ['/api/**'] });
    expect(await whoAnswers('GET https://shop.test/api/a', 'GET https://shop.test/api/b')).toEqual([
      'mocked',
      'mocked',
    ]);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('Write https://shop.test/api/** there'));
  });

  it('is proposed where "except" of refuseBelow leaves a call mocked, unless "!" says that this is meant', async () => {
    const onUnhandled = refuseBelow(['/api'], { except: ['/api/orders'] });
    start({ onUnhandled, real: ['!/api/orders/**'] });
    expect(await whoAnswers('GET /api/orders/1')).toEqual(['mocked']);
    expect(warn).not.toHaveBeenCalled();
    start({ onUnhandled });
    await whoAnswers('GET /api/orders/1', 'GET /api/orders/2', 'GET /api/other');
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('real: ["/api/orders/**"]'));
  });

  for (const [real, reason] of [
    ['/api/**', /"real" .* a list of patterns/],
    [[/api/], /"real" .* a list of patterns/],
    [['GTE /api'], /"GTE \/api" in "real": .*GET/],
    [['POST'], /It has no pattern/],
    [['!'], /It has no pattern/],
  ] as const) {
    it(`refuses ${real} at set-up`, () => {
      expect(() => start({ real: real as never })).toThrowError(reason);
    });
  }
});
