import {
  HttpClient,
  HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { importProvidersFrom } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { HttpClientInMemoryWebApiModule } from 'angular-in-memory-web-api';
import { createServer } from 'miragejs';
import { http } from 'msw/http';
import { setupWorker } from 'msw/browser';
import { defineMocks, provideMockApi, respond } from 'ngx-mock-api';
import { firstValueFrom, Observable } from 'rxjs';

export const records = (count: number) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    title: `Ticket number ${id}`,
    assignee: 'Ada Okafor',
    done: id % 2 === 0,
  }));

export const BODY = { records: records(10) };
export const namesOf = (routes: number) => Array.from({ length: routes }, (_, n) => `r${n}`);
export const tableOf = (routes: number, body: unknown = BODY) => ({
  GET: Object.fromEntries(namesOf(routes).map((name) => [`/api/${name}/:id`, () => respond(body)])),
});

/** The least that any asynchronous mock can do: one map look-up, one JSON copy and one task. */
function floor(routes: number): HttpInterceptorFn {
  const bodies = new Map(namesOf(routes).map((name) => [`/api/${name}/7`, BODY]));
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()!();
  return (request) =>
    new Observable((subscriber) => {
      const body = JSON.parse(JSON.stringify(bodies.get(request.url)));
      waiting.push(() => {
        subscriber.next(new HttpResponse({ body }));
        subscriber.complete();
      });
      port2.postMessage(0);
    });
}

/** Each gives the providers of an app in which `/api/rN/:id` is mocked. */
export const contenders: Record<string, (routes: number) => Promise<any[]>> = {
  floor: async (routes) => [provideHttpClient(withInterceptors([floor(routes)]))],
  'ngx-mock-api': async (routes) => [
    provideHttpClient(),
    provideMockApi({ mocks: defineMocks(tableOf(routes)), log: false }),
  ],
  'angular-in-memory-web-api': async (routes) => {
    class Data {
      createDb = () => Object.fromEntries(namesOf(routes).map((name) => [name, [{ id: 7, ...BODY }]]));
    }
    return [provideHttpClient(), importProvidersFrom(HttpClientInMemoryWebApiModule.forRoot(Data, { delay: 0 }))];
  },
  Mirage: async (routes) => {
    const server = createServer({ environment: 'test' });
    server.logging = false;
    for (const name of namesOf(routes)) server.get(`/api/${name}/:id`, () => BODY);
    return [provideHttpClient()];
  },
  MSW: async (routes) => {
    await setupWorker(...namesOf(routes).map((name) => http.get(`/api/${name}/:id`, () => Response.json(BODY)))).start({
      quiet: true,
    });
    return [provideHttpClient(withFetch())];
  },
};

export async function clientOf(providers: any[]) {
  const client = (await createApplication({ providers })).injector.get(HttpClient);
  return (url: string, method = 'GET', body?: unknown) => firstValueFrom(client.request<any>(method, url, { body }));
}
