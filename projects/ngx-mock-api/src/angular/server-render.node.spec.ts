import { HttpClient, provideHttpClient, withFetch } from '@angular/common/http';
import { Component, EnvironmentProviders, inject, provideZonelessChangeDetection } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { defineMocks, disconnect, provideMockApi, respond } from 'ngx-mock-api';
import { withDevtools } from 'ngx-mock-api/devtools';
import { catchError, concat, of, toArray } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';

const mocks = defineMocks({
  GET: {
    'api/visit': [
      {
        times: 1,
        handler: ({ cookies }) => respond(`first:${cookies['seen']}`, { headers: { 'Set-Cookie': 'seen=1' } }),
      },
      { handler: ({ cookies }) => respond(`again:${cookies['seen']}`) },
    ],
    '/root': ({ url }) => respond(url.origin),
    '/down': () => respond().pipe(disconnect()),
  },
});
const providers = [
  provideZonelessChangeDetection(),
  provideServerRendering(),
  provideClientHydration(),
  provideHttpClient(withFetch()),
  provideMockApi(
    {
      mocks,
      scenarios: { other: { GET: { '/root': () => respond('other') } } },
      delay: 5,
      log: false,
      onUnhandled: 'error',
    },
    withDevtools(),
  ),
];

@Component({ selector: 'app-root', template: '[{{ answers()?.join(" ") }}]' })
class App {
  http = inject(HttpClient);
  answers = toSignal(
    concat(...['api/visit', 'api/visit?2', '/root', '/down'].map((url) => this.http.get(url))).pipe(
      catchError(({ status }) => of(status)),
      toArray(),
    ),
  );
}

function render(url: string, ...more: EnvironmentProviders[]) {
  return renderApplication((context) => bootstrapApplication(App, { providers: [...providers, ...more] }, context), {
    url,
    document: '<html><head><base href="/shop/"></head><body><app-root></app-root></body></html>',
    allowedHosts: ['*.test'],
  });
}

describe('a server render', () => {
  it('matches relative patterns and shares nothing with another render', async () => {
    const urls = ['http://a.test/shop/deep/page', 'https://b.test/shop/?mock-scenario=other', 'http://c.test/shop/'];
    const pages = await Promise.all(urls.map((url) => render(url)));
    expect(pages.map((page) => /\[(.*?)\]/.exec(page)?.[1])).toEqual([
      'first:undefined again:1 http://a.test 0',
      'first:undefined again:1 other 0',
      'first:undefined again:1 http://c.test 0',
    ]);
  });

  it('holds no panel', async () => {
    expect(await render('http://a.test/shop/')).not.toContain('ngx-mock-api');
  });

  it('fills the transfer cache, but not with an answer that sets a cookie', async () => {
    const [, state] = (await render('http://a.test/shop/')).split('id="ng-state"');
    expect([state.includes('again:1'), state.includes('first:undefined')]).toEqual([true, false]);
  });

  it('logs one line for each request', async () => {
    const [lines, group] = [vi.spyOn(console, 'log').mockReturnValue(), vi.spyOn(console, 'groupCollapsed')];
    await render('http://a.test/shop/', provideMockApi({ log: true }));
    const logged = lines.mock.calls.map((args) => args.join(' ')).filter((line) => line.includes('ngx-mock-api'));
    expect([logged.length, group.mock.calls.length]).toEqual([4, 0]);
    expect(logged[2]).toBe('%s [ngx-mock-api] GET http://a.test/root → 200 (mocked)');
  });
});
