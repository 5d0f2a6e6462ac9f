import { once } from 'node:events';
import { createServer, type IncomingMessage, request as httpRequest, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { writeApp } from '../../spec-support/app-on-disk';
import { eventually, serve } from '../../spec-support/served';

const MOCKS = `import { respond } from 'ngx-mock-api';
import { map } from 'rxjs';
const reading = ({ passthrough }) => passthrough().pipe(map((real) => real.clone({ body: { ...real.body, mocked: true } })));
export const mocks = { GET: { '/read/**': reading, '/only-get': () => respond('mocked') } };`;
const FILE = Buffer.from(Array.from({ length: 300_000 }, (_, at) => at % 251));
/** Those of one connection, and the time. */
const NOT_COMPARED = ['connection', 'keep-alive', 'date', 'host'];

let streamsOpen = 0;
const ANSWERS: Record<string, (request: IncomingMessage, response: ServerResponse) => unknown> = {
  download: (_, response) =>
    response
      .writeHead(200, { 'Content-Disposition': 'attachment; filename="\xe6\x97\xa5"', 'Content-Length': FILE.length })
      .end(FILE),
  cached: ({ headers }, response) =>
    headers['if-none-match']
      ? response.writeHead(304, { ETag: '"1"' }).end()
      : response.writeHead(200, { ETag: '"1"', 'Content-Type': 'application/json' }).end('{}'),
  part: (_, response) => response.writeHead(206, { 'Content-Range': 'bytes 1-2/9', 'Content-Length': 2 }).end('ab'),
  'proxy-auth': (_, response) => response.writeHead(407, 'Say Who', { 'Proxy-Authenticate': 'Basic' }).end('who?'),
  gzip: (_, response) =>
    response
      .writeHead(200, { 'Content-Encoding': 'gzip', 'Content-Type': 'application/json' })
      .end(gzipSync('{"a":1}')),
  br: (_, response) =>
    response
      .writeHead(200, { 'Content-Encoding': 'br', 'Content-Type': 'application/json' })
      .end(brotliCompressSync('{"a":1}')),
  empty: (_, response) => response.writeHead(204, { 'Set-Cookie': ['a=1; HttpOnly', 'b=2'] }).end(),
  large: (_, response) => response.writeHead(200, { 'X-Large': 'x'.repeat(20_000) }).end(),
  elsewhere: (_, response) => response.writeHead(302, { Location: 'https://sso.example.test/a?b' }).end(),
  cut: (_, response) => response.writeHead(200, { 'Content-Length': 9 }).write('ab', () => response.destroy()),
  dropped: (_, response) => response.destroy(),
  echo: async (request, response) => {
    const { method, url, headers } = request;
    response.end(
      JSON.stringify({ method, url, headers: compared(headers), body: (await buffer(request)).toString('hex') }),
    );
  },
  login: ({ headers: { host } }, response) =>
    response
      .writeHead(302, {
        Location: `http://${host}/base/home?a#b`,
        Link: `</base/list?page=2>; rel="next", </outside>; rel="help"`,
        'Set-Cookie': ['a=1; Domain=.shop.test; Path=/base/in; HttpOnly', 'b=2; path=/base'],
        'Access-Control-Allow-Origin': 'https://shop.test',
        Vary: 'Cookie',
      })
      .end(),
  stream: (_, response) => {
    streamsOpen++;
    response
      .on('close', () => streamsOpen--)
      .writeHead(200, { 'Content-Type': 'text/event-stream' })
      .flushHeaders();
  },
};

function compared(headers: object) {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !NOT_COMPARED.includes(name)));
}

async function trace(url: string, call: string, headers: object = {}, body?: Buffer) {
  const [method, path] = call.split(' ');
  const length = body && { 'content-length': body.length };
  const sent = httpRequest(url + path, {
    method,
    headers: { ...headers, ...length },
    agent: false,
    maxHeaderSize: 2 ** 16,
  });
  try {
    const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
    const head = { status: response.statusCode, text: response.statusMessage, headers: compared(response.headers) };
    return { ...head, body: await buffer(response).then((bytes) => bytes.toString('latin1'), String) };
  } catch (error) {
    return { failure: `${error}` };
  }
}

const folder = writeApp({ 'angular.json': '{}', 'mocks.ts': MOCKS });
const real = createServer((request, response) => {
  const answer = ANSWERS[/([\w-]+)(\?.*)?$/.exec(request.url!)![1]] ?? ANSWERS['echo'];
  answer(request, response);
});
let realUrl: string;
let proxy: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  // A port that fetch refuses to call, where it is free.
  await once(real.listen(10080, '127.0.0.1'), 'listening').catch(() => once(real.listen(0, '127.0.0.1'), 'listening'));
  realUrl = `http://127.0.0.1:${(real.address() as AddressInfo).port}`;
  proxy = await serve(folder, 'mocks.ts', '--proxy', realUrl);
}, 120_000);
afterAll(() => real.close().closeAllConnections());

describe('serve --proxy', () => {
  it.each<[string, object?, Buffer?]>([
    ['GET /download'],
    ['HEAD /download'],
    ['GET /cached'],
    ['GET /cached', { 'if-none-match': '"1"' }],
    ['GET /part', { range: 'bytes=1-2' }],
    ['GET /proxy-auth'],
    ['GET /gzip', { 'accept-encoding': 'gzip' }],
    ['GET /br', { 'accept-encoding': 'br' }],
    ['DELETE /empty'],
    ['GET /large'],
    ['GET /elsewhere'],
    ['GET /cut'],
    ['POST /dropped'],
    ['GET /a%2Fb//echo?a=%20+&a=2&b'],
    ['HEAD /only-get'],
    [
      'GET /echo',
      { cookie: 'a=1', 'x-name': '\xe9', 'proxy-authorization': 'Basic eA==', 'cache-control': 'max-age=0' },
    ],
    ['GET /echo', { 'content-type': 'application/json' }, Buffer.from('{}')],
    ['DELETE /echo', {}, Buffer.of(0, 255)],
    ['POST /echo'],
    ['PUT /echo', { 'content-type': 'application/json', 'content-encoding': 'gzip' }, gzipSync('{}')],
    [
      'PROPFIND /echo',
      { 'content-type': 'multipart/form-data; boundary=b' },
      Buffer.from('--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--b--\r\n'),
    ],
  ])('gives what the real server does for %s %j', async (...request) => {
    expect(await trace(proxy.url, ...request)).toEqual(await trace(realUrl, ...request));
  });

  it.each(['gzip', 'br', 'cached'])('gives a handler the body of /%s', async (name) => {
    const { body } = await proxy.ask(`GET /read/${name}`, { headers: { 'if-none-match': '"1"' } });
    expect(body).toEqual({ ...(name !== 'cached' && { a: 1 }), mocked: true });
  });

  it("gives a stream's headers at once, and ends it when its client goes", async () => {
    const leaving = new AbortController();
    await fetch(`${proxy.url}/stream`, { signal: leaving.signal });
    expect(streamsOpen).toBe(1);
    leaving.abort();
    await eventually(() => expect(streamsOpen).toBe(0));
  });

  it("makes the real server's cookies, links and CORS usable from here", async () => {
    const below = await serve(folder, 'mocks.ts', '--proxy', `${realUrl}/base`);
    const origin = 'http://localhost:4200';
    expect((await below.ask('POST /login', { headers: { origin } })).headers).toMatchObject({
      location: `${below.url}/home?a#b`,
      link: `<${below.url}/list?page=2>; rel="next", <${realUrl}/outside>; rel="help"`,
      'set-cookie': ['a=1; Path=/in; HttpOnly', 'b=2; path=/'],
      'access-control-allow-origin': origin,
      vary: 'Cookie, Origin',
    });
  });

  it('says why the real server gave no answer, and the mend', async () => {
    const stopped = createServer();
    await once(stopped.listen(0, '127.0.0.1'), 'listening');
    const stoppedUrl = `http://127.0.0.1:${(stopped.address() as AddressInfo).port}`;
    stopped.close();
    for (const [upstream, reason] of [
      [stoppedUrl, /ECONNREFUSED.*Start it/],
      [realUrl.replace('http', 'https'), /write http:\/\//],
    ] as const) {
      const server = await serve(folder, 'mocks.ts', '--proxy', upstream);
      await expect(server.get('/echo')).rejects.toThrow('socket hang up');
      await eventually(() => expect(server.said).toMatch(reason));
    }
  });
});
