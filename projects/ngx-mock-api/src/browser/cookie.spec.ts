import { HttpClient, provideHttpClient, withFetch } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { respond } from 'ngx-mock-api';
import { provideMockApiTesting } from 'ngx-mock-api/testing';
import { firstValueFrom } from 'rxjs';
import { isLive, parseCookie } from './cookie';

describe('a cookie lives or ends as in the browser with', () => {
  const attributes = [
    ...['0', '-1', '1999', '1999-01-01', '1999-01-01T00:00:00Z', 'Jan 1 1999', '31 Feb 1999 00:00:00', 'never'],
    ...['Thu, 01 Jan 1970 00:00:00 GMT', 'Thursday, 01-Jan-98 00:00:01 GMT', 'Thu Jan  1 00:00:01 1998'],
    ...['Wed, 21 Oct 2099 07:28:00 GMT', 'Wed, 21-Oct-68 07:28:00 GMT', '1 January 1999 25:00:00'],
  ].map((date) => `Expires=${date}`);
  for (const attribute of [
    ...attributes,
    ...['0', '-5', '0s', '0.5', '', '9'.repeat(30)].map((age) => `Max-Age=${age}`),
  ]) {
    it(attribute, () => {
      const header = `dated=1; Path=/; ${attribute}`;
      document.cookie = header;
      const isKept = document.cookie.includes('dated=1');
      document.cookie = 'dated=; Path=/; Max-Age=0';
      expect(isLive(parseCookie(header, new URL(location.href))!)).toBe(isKept);
    });
  }
});

describe('the credentials option', () => {
  async function cookiesSent(features: any[], url: string, credentials: RequestCredentials) {
    const mocks = {
      GET: { '*/a': ({ cookies }: any) => respond(cookies, { headers: { 'Set-Cookie': 'a=1; HttpOnly' } }) },
    };
    TestBed.resetTestingModule().configureTestingModule({
      providers: [provideHttpClient(...features), provideMockApiTesting({ mocks })],
    });
    const get = (options: object) => firstValueFrom(TestBed.inject(HttpClient).get(url, options));
    await get({ withCredentials: true });
    return get({ credentials });
  }

  it('counts on the Fetch backend, and is ignored on the XHR backend', async () => {
    expect(await cookiesSent([withFetch()], 'https://b.test/a', 'include')).toEqual({ a: '1' });
    expect(await cookiesSent([withFetch()], '/a', 'omit')).toEqual({});
    expect(await cookiesSent([], 'https://b.test/a', 'include')).toEqual({});
    expect(await cookiesSent([], '/a', 'omit')).toEqual({ a: '1' });
  });
});
