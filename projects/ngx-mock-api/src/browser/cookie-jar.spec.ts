import { defineMocks, respond } from 'ngx-mock-api';
import { App, blockStorage, clearStorage, startApp } from '../../spec-support/app';

const mocks = defineMocks({
  POST: { '*/api/set': ({ json }) => respond(null, { headers: { 'Set-Cookie': json<string[]>() } }) },
  ANY: { '*/**': ({ cookies, headers }) => respond({ ...cookies, xsrf: headers.get('X-XSRF-TOKEN') ?? undefined }) },
});

describe('cookies that a mock sets', () => {
  let app: App;
  const set = (...body: string[]) => app.send('POST', '/api/set', { body });
  beforeEach(() => {
    app = startApp({ mocks });
  });
  afterEach(() => {
    app.api.reset();
    clearStorage();
  });

  it('carry a login and its XSRF token across a reload, and hide HttpOnly ones', async () => {
    const { headers } = await set('session=a%20b; Path=/; HttpOnly', 'XSRF-TOKEN=t; Path=/');
    expect([headers.has('Set-Cookie'), document.cookie]).toEqual([false, 'XSRF-TOKEN=t']);
    app = startApp({ mocks });
    expect((await app.send('PUT', '/x')).body).toEqual({ session: 'a b', 'XSRF-TOKEN': 't', xsrf: 't' });
  });

  it('may have a __Host- name', async () => {
    await set('__Host-XSRF=t; Path=/; Secure');
    expect(document.cookie).toBe('__Host-XSRF=t');
  });

  it('keep to their path and expire', async () => {
    await set('near=1', 'old=1; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT', 'far=1; Domain=other.test');
    expect([await app.get('/api/x'), await app.get('/apix')]).toEqual([{ near: '1' }, {}]);
    await set('near=; Max-Age=0');
    expect(await app.get('/api/x')).toEqual({});
  });

  it('cross origins only with credentials', async () => {
    const [url, withCredentials] = ['https://b.test/api/set', true];
    await app.send('POST', url, { body: ['ignored=1'] });
    await app.send('POST', url, { body: ['kept=1'], withCredentials });
    expect([await app.get(url, { withCredentials }), await app.get(url)]).toEqual([{ kept: '1' }, {}]);
    expect(await app.get('/api/x')).toEqual({});
  });

  it("go with reset(), which leaves the app's own", async () => {
    document.cookie = 'own=1; Path=/';
    await set('a=1; Path=/', 'b=1; HttpOnly');
    app.api.reset();
    expect(await app.get('/api/x')).toEqual({ own: '1' });
    document.cookie = 'own=; Path=/; Max-Age=0';
  });

  it('open in stored format 1', async () => {
    const cookie = {
      name: 'a',
      value: '1',
      domain: location.hostname,
      wide: false,
      path: '/',
      expires: null,
      httpOnly: true,
    };
    localStorage.setItem('ngx-mock-api:cookies', JSON.stringify({ version: 1, cookies: [cookie] }));
    expect(await app.get('/x')).toEqual({ a: '1' });
  });

  it('work with storage blocked', async () => {
    blockStorage();
    await set('a=1; HttpOnly');
    expect(await app.get('/api/x')).toEqual({ a: '1' });
  });
});
