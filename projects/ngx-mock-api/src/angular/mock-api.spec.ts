import { computed, effect } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defineMocks, respond } from 'ngx-mock-api';
import { blockStorage, clearStorage, startApp } from '../../spec-support/app';

const says = (text: string) => defineMocks({ ANY: { '/a/:id': () => respond(text) } });
const config = { mocks: says('base'), scenarios: { empty: says('empty'), slow: says('slow') } };

describe('MockApi', () => {
  const home = location.href;
  afterEach(clearStorage);
  afterEach(() => history.replaceState(null, '', home));

  it('tries the newest override, then the scenario, then the sets', async () => {
    const { api, get } = startApp(config);
    api.setScenario('empty');
    const [undoFirst, undoSecond] = [
      api.use(says('first')),
      api.use({ GET: { '/a/:n': ({ params }) => respond(params.n) } }),
    ];
    const seen = [];
    for (const step of [undoSecond, undoFirst, () => api.setScenario(null), undoFirst]) {
      seen.push(await get('/a/7'));
      step();
    }
    expect(seen).toEqual(['7', 'first', 'empty', 'base']);
  });

  it('refuses an unknown scenario, and lists the known ones', () => {
    expect(() => startApp(config).api.setScenario('toString')).toThrowError(/"toString". Known scenarios: empty, slow/);
  });

  it('takes a scenario from the URL and keeps the latest choice across reloads', () => {
    history.replaceState(null, '', '?mock-scenario=slow&page=2');
    expect(startApp(config).api.scenario()).toBe('slow');
    startApp(config).api.setScenario('empty');
    expect([location.search, startApp(config).api.scenario()]).toEqual(['?page=2', 'empty']);
    history.replaceState(null, '', '?mock-scenario=');
    expect(startApp(config).api.scenario()).toBeNull();
  });

  it('warns of an unknown scenario in the URL or in storage, and runs on', async () => {
    const warned = spyOn(console, 'warn');
    sessionStorage.setItem('ngx-mock-api:scenario', 'renamed');
    expect(await startApp(config).get('/a/1')).toBe('base');
    history.replaceState(null, '', '?mock-scenario=typo');
    expect(await startApp(config).get('/a/1')).toBe('base');
    expect(warned.calls.allArgs().join()).toMatch(/"renamed".*"typo"/);
  });

  it('works with storage blocked', async () => {
    blockStorage();
    const { api, get } = startApp(config);
    api.setScenario('slow');
    expect(await get('/a/1')).toBe('slow');
  });

  it('records each call', async () => {
    const { api, send, http } = startApp(config);
    await send('POST', '/a/1', { body: { n: 1 } });
    http.get('/other').subscribe().unsubscribe();
    const [mocked, other] = api.calls();
    expect([mocked.route, mocked.outcome, mocked.state]).toEqual(['ANY /a/:id', 'mocked', 'answered']);
    expect([mocked.request.params, mocked.request.body, mocked.answer?.body]).toEqual([{ id: '1' }, { n: 1 }, 'base']);
    expect(mocked.duration).toBeGreaterThanOrEqual(0);
    expect([other.route, other.outcome, other.state, other.answer]).toEqual([null, 'unhandled', 'cancelled', null]);
  });

  it('keeps the last 500 calls', async () => {
    const { api, get } = startApp(config);
    await Promise.all(Array.from({ length: 510 }, (_, n) => get(`/a/${n}`)));
    expect([api.calls().length, api.calls()[0].request.params['id']]).toEqual([500, '10']);
  });

  it('lets go of the oldest bodies past 32 MB', async () => {
    const { api, send } = startApp({ mocks: { POST: { '/a': ({ body }) => respond(body) } } });
    const post = (megabytes: number) => send('POST', '/a', { body: 'x'.repeat(megabytes * 2 ** 20) });
    const kept = () => api.calls().map(({ request, answer }) => [request.body, answer?.body].filter(Boolean).length);
    for (const megabytes of [6, 6, 6]) await post(megabytes);
    expect(kept()).toEqual([0, 2, 2]);
    expect((await post(33)).body.length).toBe(33 * 2 ** 20);
    expect(kept()).toEqual([0, 0, 0, 0]);
  });

  it('is safe to call from an effect or a computed', async () => {
    const { api, http, get } = startApp(config);
    let runs = 0;
    TestBed.runInInjectionContext(() => effect(() => (runs++, http.get('/a/1').subscribe())));
    computed(() => http.get('/a/2').subscribe())();
    TestBed.tick();
    api.setScenario('slow');
    await get('/a/3');
    TestBed.tick();
    expect([runs, api.calls().length]).toEqual([1, 3]);
  });

  it('resets overrides, scenario, counters and calls', async () => {
    const { api, get } = startApp({
      ...config,
      mocks: { GET: { '/a/1': { times: 1, handler: () => respond('once') } } },
    });
    await get('/a/1');
    api.use(says('override'));
    api.setScenario('slow');
    api.reset();
    expect([api.scenario(), api.calls(), await get('/a/1')]).toEqual([null, [], 'once']);
  });
});
