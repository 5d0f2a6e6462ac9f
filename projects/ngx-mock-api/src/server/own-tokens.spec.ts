import { HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { defineAuth } from 'ngx-mock-api/auth';
import { clearStorage, startApp } from '../../spec-support/app';
import { withoutOwnTokens } from './own-tokens';

const bytesOf = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0)).buffer;

describe('a token of the mocks, on its way to a real server,', () => {
  const auth = defineAuth({ users: [{ username: 'ada' }] });
  let token: string;

  beforeEach(async () => {
    startApp({});
    token = await TestBed.inject(auth).tokenFor('ada');
  });
  afterEach(clearStorage);

  it('is taken out of the headers and the query', () => {
    const headers = new HttpHeaders({ Authorization: `Bearer ${token}`, Tenant: 'a' });
    const params = new HttpParams({ fromObject: { token, page: 2 } });
    const request = withoutOwnTokens(new HttpRequest('GET', '/api/real', { headers, params }));
    expect([request.headers.keys(), request.urlWithParams]).toEqual([['Tenant'], '/api/real?token=&page=2']);
  });

  const BODIES: Record<string, (token: string) => unknown> = {
    JSON: (token) => ({ session: { token }, page: 2 }),
    text: (token) => `Bearer ${token}!`,
    HttpParams: (token) => new HttpParams({ fromObject: { token, page: 2 } }),
    URLSearchParams: (token) => new URLSearchParams({ token, page: '2' }),
    bytes: (token) => bytesOf(`\xff ${token} \x80`),
  };
  for (const [form, bodyWith] of Object.entries(BODIES))
    it(`is taken out of ${form}, which keeps its form`, async () => {
      const request = withoutOwnTokens(new HttpRequest('POST', '/api/real', bodyWith(token)));
      const expected = request.clone({ body: bodyWith('') });
      const sentBy = (each: typeof request) => new Response(each.serializeBody()).arrayBuffer();
      expect(await sentBy(request)).toEqual(await sentBy(expected));
      expect(request.detectContentTypeHeader()).toBe(expected.detectContentTypeHeader());
    });
});
