import { fakeAsync, tick } from '@angular/core/testing';
import { disconnect, failWith, latency, MockApiConfig, MockRoute, respond } from 'ngx-mock-api';
import { defer, throwError } from 'rxjs';
import { startApp } from '../../spec-support/app';

/** When the answer arrives on the fake clock, and its status. */
function timeOf(route: MockRoute, config: MockApiConfig = {}) {
  const app = startApp({ ...config, mocks: [{ GET: { '/a': route } }, { GET: { '/a': () => respond(1) } }] });
  let status: number | undefined;
  const note = (answer: { status: number }) => (status = answer.status);
  const subscription = app.http.get('/a', { observe: 'response' }).subscribe({ next: note, error: note });
  expect(status).toBeUndefined();
  for (let ms = 0; ms < 1000; ms++) {
    tick(ms && 1);
    if (status !== undefined) return [ms, status];
  }
  subscription.unsubscribe();
  return 'never';
}

describe('time', () => {
  const ok = respond(1);
  const cases: [string, MockRoute, MockApiConfig, ReturnType<typeof timeOf>][] = [
    ['no delay is still a later task', { handler: () => ok }, {}, [0, 200]],
    ['latency delays an answer', { handler: () => ok.pipe(latency(300)) }, {}, [300, 200]],
    ['latency delays an error', { handler: () => ok.pipe(failWith(502), latency(300)) }, {}, [300, 502]],
    ['latency before a failure counts', { handler: () => ok.pipe(latency(9), latency(1), disconnect()) }, {}, [10, 0]],
    ['infinite latency never answers', { handler: () => ok.pipe(latency(Infinity)) }, {}, 'never'],
    ['a delay past the longest timer does not fire at once', { handler: () => ok, delay: 2 ** 32 }, {}, 'never'],
    ['the global delay applies once', { handler: ({ next }) => next() }, { delay: 100 }, [100, 200]],
    ['latency adds to the global delay', { handler: () => ok.pipe(latency(5)) }, { delay: 100 }, [105, 200]],
    ["a route's delay replaces the global one", { handler: () => ok, delay: 0 }, { delay: 100 }, [0, 200]],
    ['bandwidth takes its time', { handler: () => respond(new Uint8Array(500)) }, { bandwidth: 1000 }, [500, 200]],
    [
      "a route's bandwidth replaces the global one",
      { handler: () => respond(new Uint8Array(500)), bandwidth: 5000 },
      { bandwidth: 1000 },
      [100, 200],
    ],
  ];
  for (const [name, route, config, expected] of cases) {
    it(
      name,
      fakeAsync(() => expect(timeOf(route, config)).toEqual(expected)),
    );
  }

  it('draws a delay from its range', fakeAsync(() => {
    spyOn(Math, 'random').and.returnValue(0.25);
    expect(timeOf({ handler: () => ok.pipe(latency({ min: 100, max: 500 })) })).toEqual([200, 200]);
  }));
});

describe('a failure operator', () => {
  it('fails at its rate, and then leaves its source alone', async () => {
    const draws = [0.1, 0.9, 0.29, 0.3];
    let writes = 0;
    const source = defer(() => respond(++writes));
    const failing = source.pipe(failWith(502, { code: 'gateway' }, { rate: 0.3, random: () => draws.shift()! }));
    const app = startApp({ mocks: { GET: { '/a': () => failing } } });
    const bodies = [await app.get('/a'), await app.get('/a'), await app.get('/a'), await app.get('/a')];
    expect(bodies).toEqual([{ code: 'gateway' }, 1, { code: 'gateway' }, 2]);
  });

  it('refuses what is no status, rate or delay', () => {
    expect(() => failWith(200)).toThrowError(/status is 200. Give 300 to 599/);
    expect(() => disconnect({ rate: 30 })).toThrowError(/rate is 30/);
    expect(() => throwError(() => 1).pipe(latency(-1))).toThrowError(/delay is -1/);
  });
});
