import { HttpClient, provideHttpClient, withFetch } from '@angular/common/http';
import { TestBed, TestComponentRenderer } from '@angular/core/testing';
import { platformServer, ServerModule } from '@angular/platform-server';
import { MockApiConfig, provideMockApi, ɵMockServer as MockServer } from 'ngx-mock-api';
import { firstValueFrom } from 'rxjs';

TestBed.initTestEnvironment(ServerModule, platformServer());

/** A mocked client for specs that run in Node. Whatever is not mocked gets a 501. */
export function startNodeApp(mocks: MockApiConfig['mocks'], config: MockApiConfig = {}) {
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      TestComponentRenderer,
      provideHttpClient(withFetch()),
      provideMockApi({ mocks, log: false, onUnhandled: 'error', ...config }),
    ],
  });
  const http = TestBed.inject(HttpClient);
  return async (method: string, url: string, options: object = {}) => {
    const request = http.request<any>(method, url, { ...options, observe: 'response' });
    const answer = await firstValueFrom(request).catch((error) => error);
    return { status: answer.status as number, headers: answer.headers, body: answer.ok ? answer.body : answer.error };
  };
}

/** What the log and the panel say of the latest call. */
export function lastNotes() {
  return TestBed.inject(MockServer).log.calls().at(-1)!.notes.join(' ');
}
