import { HttpErrorResponse, HttpRequest, HttpResponse } from '@angular/common/http';
import { EnvironmentInjector, Injector } from '@angular/core';
import { disconnect, MockApiConfig, respond, stream } from 'ngx-mock-api';
import { EMPTY, from, firstValueFrom, map, of, Subject, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { RealAnswer } from '../http/answer';
import { ReceivedRequest } from '../http/received-request';
import { addressOf } from '../routing/address';
import { Caller } from './exchange';
import { CONFIGS, HOST } from './host';
import { MockServer } from './mock-server';

const SITE = { url: new URL('http://app.test/'), baseUrl: 'http://app.test/' };

function startServer(config: MockApiConfig, upstream: Caller['upstream'] = { whyNot: 'there is none.' }) {
  const injector: Injector = Injector.create({
    providers: [
      MockServer,
      { provide: EnvironmentInjector, useFactory: () => injector },
      { provide: CONFIGS, useValue: [{ log: false, ...config }] },
      { provide: HOST, useValue: { kind: 'server', config: {}, isLasting: false, steps: [] } },
    ],
  });
  const server = injector.get(MockServer);
  server.layers.start();
  const ask = async (path: string) => {
    const request = new HttpRequest('GET', path);
    const received = new ReceivedRequest(request, addressOf(new URL(path, SITE.url)));
    const exchange = server.receive(received, request, { site: SITE, upstream, readsJson: true, cookies: () => ({}) });
    const reply = await firstValueFrom(server.reply(exchange));
    server.end(exchange, reply);
    return reply;
  };
  return { server, ask };
}

describe('the server alone', () => {
  it('gives a redirect as it is sent, with each Set-Cookie', async () => {
    const headers = {
      Location: '/home',
      'Set-Cookie': ['a=1; HttpOnly', 'b=2; Expires=Wed, 21 Oct 2099 07:28:00 GMT'],
    };
    const { server, ask } = startServer({
      mocks: { GET: { '/login': () => respond(null, { status: 302, headers }), '/home': () => respond('home') } },
    });
    expect(typeof document).toBe('undefined');
    expect(await ask('/login')).toMatchObject({
      status: 302,
      statusText: 'Found',
      fields: { location: '/home', 'content-length': '0' },
      setCookies: headers['Set-Cookie'],
      payload: null,
      isReal: false,
    });
    expect(server.log.calls().map(({ route, state }) => [route, state])).toEqual([['GET /login', 'answered']]);
  });

  it('gives a whole body, chunks or a dropped connection', async () => {
    const GET = {
      '/whole': () => respond({ a: 1 }),
      '/chunks': () => stream(of('a', 'b')),
      '/dropped': () => respond().pipe(disconnect()),
    };
    const { ask } = startServer({ mocks: { GET } });
    expect(await ask('/whole')).toMatchObject({ payload: '{"a":1}', size: 7 });
    const { chunks, fields } = await ask('/chunks');
    expect(await firstValueFrom(from(chunks!.talk(EMPTY)).pipe(toArray()))).toEqual(['a', 'b']);
    expect(fields).not.toHaveProperty('content-length');
    expect((await ask('/dropped')).status).toBe(0);
  });

  it('says that a reply is real unless a handler has made something else of it', async () => {
    let kept: HttpResponse<unknown> | undefined;
    const upstream = { send: () => of(new RealAnswer(new HttpResponse({ body: [1] }))) };
    const { ask } = startServer(
      {
        mocks: {
          GET: {
            '/returned': ({ passthrough }) => passthrough(),
            '/read': ({ passthrough }) => passthrough().pipe(map((real) => (kept = real))),
            '/changed': ({ passthrough }) => passthrough().pipe(map((real) => real.clone({ body: [2] }))),
            '/kept': () => kept ?? new HttpErrorResponse({ status: 500 }),
          },
        },
      },
      upstream,
    );
    const seen = [];
    for (const path of ['/unhandled', '/returned', '/read', '/changed', '/kept']) {
      const { isReal, payload } = await ask(path);
      seen.push(`${isReal} ${payload}`);
    }
    expect(seen).toEqual(['true [1]', 'true [1]', 'true [1]', 'false [2]', 'false [1]']);
  });

  it('runs the steps by stage, and waits where one says so', async () => {
    const { server, ask } = startServer({ mocks: { GET: { '/a': () => respond(1) } } });
    const [order, held] = [[] as string[], new Subject<never>()];
    server.steps.add(
      { stage: 'holding', onReply: () => (order.push('held'), held), onEnd: () => order.push('ended') },
      { stage: 'listening', onReply: ({ status }) => void order.push(`heard ${status}`) },
      { stage: 'rules', onRequest: (exchange) => ({ ...exchange, layers: [], report: () => order.push('reported') }) },
    );
    const reply = ask('/a');
    await new Promise((resolve) => setTimeout(resolve));
    expect(order).toEqual(['reported', 'heard 501', 'held']);
    held.complete();
    expect([(await reply).status, order.at(-1)]).toEqual([501, 'ended']);
  });
});
