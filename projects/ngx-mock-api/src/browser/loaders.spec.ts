import { HttpClient, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideMockApi, respond } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { firstValueFrom, switchMap, timer } from 'rxjs';
import { urlOf } from '../../conformance/answer-plan';
import { pause } from '../../spec-support/app';

const FILES = [urlOf({ json: 'one' }), urlOf({ json: 'two' })];
const waits: HttpInterceptorFn = (request, next) => timer(5).pipe(switchMap(() => next(request)));

@Injectable({ providedIn: 'root' })
class Files {
  http = inject(HttpClient);
  read = (url: string) => firstValueFrom(this.http.get(url));
}

function readByXhr(url: string) {
  const xhr = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
  xhr.open('GET', url);
  xhr.send();
  return new Promise((resolve) => (xhr.onload = () => resolve(xhr.response)));
}

function ask(reader: () => (url: string) => Promise<unknown>, interceptors: HttpInterceptorFn[] = []) {
  const mocks = async () => {
    const read = reader();
    const contents = [await read(FILES[0]), await read(FILES[1])];
    return { GET: { '/api/a': () => respond(contents) } };
  };
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(withInterceptors(interceptors)),
      provideMockApi({ mocks, log: false }, withNetwork()),
    ],
  });
  return firstValueFrom(TestBed.inject(HttpClient).get<any>('/api/a'));
}

describe('a function that loads mocks', () => {
  const ownClient = () => {
    const http = inject(HttpClient);
    return (url: string) => firstValueFrom(http.get(url));
  };
  const readers: Record<string, Parameters<typeof ask>> = {
    'its own HttpClient': [ownClient],
    'its own HttpClient, behind an interceptor that waits': [ownClient, [waits]],
    'a service': [() => inject(Files).read],
    fetch: [() => async (url) => (await fetch(url)).json()],
    XMLHttpRequest: [() => readByXhr],
  };
  for (const [name, args] of Object.entries(readers)) {
    it(`reads two files in turn with ${name}`, async () => expect(await ask(...args)).toEqual(['one', 'two']));
  }

  it("leaves the app's requests to the mocks, whenever they start", async () => {
    const answers = [ask(() => async (url) => (await fetch(url)).json())];
    const http = TestBed.inject(HttpClient);
    const { port1, port2 } = new MessageChannel();
    // One in each task, for as long as the files load.
    port1.onmessage = () =>
      answers.length < 300 && (answers.push(firstValueFrom(http.get('/api/a'))), port2.postMessage(0));
    port2.postMessage(0);
    await answers[0];
    port1.close();
    expect(new Set((await Promise.all(answers)).map(String))).toEqual(new Set(['one,two']));
  });

  it('that waits for its own request ends in an error that says so', async () => {
    const timeout = AbortSignal.timeout.bind(AbortSignal);
    spyOn(AbortSignal, 'timeout').and.callFake((ms) => timeout(ms / 100));
    const [warned, logged] = [spyOn(console, 'warn'), spyOn(console, 'error')];
    const late = () => {
      const { read } = inject(Files);
      return (url: string) => pause().then(() => read(url));
    };
    expect((await ask(late).catch((error) => error)).status).toBe(500);
    await pause(50);
    const explanation = /conformance\/answer.* for the function that loads the mocks.*each waits for the other/;
    for (const spy of [warned, logged]) expect(spy.calls.allArgs().join('\n')).toMatch(explanation);
  });
});
