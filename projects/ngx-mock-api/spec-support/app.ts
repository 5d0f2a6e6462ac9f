import { HttpClient, HttpErrorResponse, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { MockApi, MockApiConfig, provideMockApi } from 'ngx-mock-api';
import { firstValueFrom } from 'rxjs';

export type App = ReturnType<typeof startApp>;

/** An app with mocks, whose real backend is an `HttpTestingController`. A second call stands for a reload. */
export function startApp(config: MockApiConfig) {
  TestBed.resetTestingModule();
  TestBed.configureTestingModule({
    providers: [provideHttpClient(), provideHttpClientTesting(), provideMockApi({ log: false, ...config })],
  });
  const http = TestBed.inject(HttpClient);
  /** The response, whatever its status. */
  const send = async (method: string, url: string, options: object = {}) => {
    const answer = await firstValueFrom(http.request<any>(method, url, { ...options, observe: 'response' })).catch(
      (error) => error,
    );
    const body = answer instanceof HttpErrorResponse ? answer.error : answer.body;
    return { status: answer.status as number, statusText: answer.statusText as string, headers: answer.headers, body };
  };
  return {
    http,
    send,
    api: TestBed.inject(MockApi),
    backend: TestBed.inject(HttpTestingController),
    get: async (url: string, options?: object) => (await send('GET', url, options)).body,
  };
}

export function pause(ms = 10) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export async function until(condition: () => unknown) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 1000) throw new Error(`Still not true: ${condition}`);
    await pause(5);
  }
}

// Taken now, so that it also works after blockStorage().
const stores = [localStorage, sessionStorage];

export function clearStorage() {
  for (const store of stores) store.clear();
  for (const cookie of document.cookie.split('; ')) document.cookie = `${cookie}; Path=/; Max-Age=0`;
}

export function blockStorage() {
  for (const name of ['localStorage', 'sessionStorage'] as const) {
    spyOnProperty(window, name).and.throwError(new DOMException('Access is denied', 'SecurityError'));
  }
}
