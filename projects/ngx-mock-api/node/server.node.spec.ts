import { once } from 'node:events';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { deflateSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { TSCONFIG, writeApp } from '../spec-support/app-on-disk';
import { command, eventually, serve, start } from '../spec-support/served';

const MOCKS = `import { inject, Injectable, InjectionToken } from '@angular/core';
import { defineMocks, disconnect, forwardTo, latency, respond } from 'ngx-mock-api';
import { fixtureMocks, harMocks } from 'ngx-mock-api/fixtures';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import { gzipSync } from 'node:zlib';
import { map } from 'rxjs';
import { greeting } from '@app/environment';
import note from './note.md';
import { posts } from './db.json';
declare const VERSION: string;
const [GIVEN, MISSING] = [new InjectionToken('given'), new InjectionToken('missing')];
@Injectable({ providedIn: 'root' }) class Counter { count = 0 }
export const providers = [{ provide: GIVEN, useValue: 'given' }];
export const mocks = [
  defineMocks({
    GET: {
      '/built': () => respond([greeting, note, VERSION, inject(GIVEN), ++inject(Counter).count]),
      '/needs-app': () => respond(inject(MISSING)),
      '/me': ({ cookies }) => respond(cookies),
      '/throws': () => { throw new Error('Oops') },
      '/stray': () => { void Promise.reject(new Error('Stray')); return respond(1) },
      '/hangs': () => respond().pipe(latency(Infinity)),
      '/drops': () => respond().pipe(disconnect()),
      '/slow': { bandwidth: 2000, handler: () => respond('a'.repeat(400)) },
      '/changed': ({ passthrough }) => passthrough<object>().pipe(map((real) => real.clone({ body: { ...real.body, mocked: true } }))),
      '/named': () => respond({}, { headers: { 'X-Name': '日.pdf', 'X-Town': 'Köln', 'Content-Disposition': 'attachment; filename="日.pdf"', 'Content-Length': 2 } }),
      '/named-bytes': () => respond(new Uint8Array(2), { headers: { 'Content-Length': 2, 'X-Name': '日.pdf', 'X-Town': 'Köln', 'Content-Disposition': 'attachment; filename="日.pdf"' } }),
      '/copied': () => respond([1], { headers: { 'Transfer-Encoding': 'chunked', 'Content-Encoding': 'gzip', Trailer: 'Expires', Vary: 'Accept', 'Access-Control-Allow-Origin': 'https://old.test' } }),
      '/packed': () => respond(gzipSync('[2]'), { headers: { 'Content-Encoding': 'gzip', 'Content-Type': 'application/json' } }),
      '/video': () => respond(new Blob(['0123456789'], { type: 'video/mp4' }), { headers: { ETag: '"1"' } }),
      '/moved/**': forwardTo('/', { '^/moved': '/there' }),
      'https://api.shop.test/v1/where': ({ url }) => respond({ href: url.href }),
    },
    POST: { '/login': () => respond(null, { headers: { 'Set-Cookie': ['a=1; HttpOnly', 'b=2'] } }) },
  }),
  restMocks(defineDb({ posts }, { persist: '../Posts' })),
  fixtureMocks({ base: '/files', load: (file) => import(\`./files/\${file}.json\`) }),
  harMocks({ log: { entries: [{ request: { method: 'GET', url: 'https://old.test/recorded' }, response: { status: 200, content: { mimeType: 'application/json', text: '[1]' } } }] } }),
  fixtureMocks({ base: '/fetched', from: 'mock-files' }),
];`;

const mock = {
  tsConfig: 'tsconfig.json',
  loader: { '.md': 'text' },
  define: { VERSION: "'v2'" },
  fileReplacements: [
    { replace: 'src/environment.ts', with: 'src/environment.local.ts' },
    { replace: 'src/mocks/mock-imports.ts', with: 'src/mocks/mock-imports.mock.ts' },
  ],
};
const workspace = {
  'angular.json': JSON.stringify({
    projects: { shop: { projectType: 'application', architect: { build: { configurations: { mock } } } } },
  }),
  'tsconfig.json': TSCONFIG.replace('"types"', '"paths":{"@app/*":["./src/*"]},"types"'),
  'secret.json': '"secret"',
  'src/environment.ts': "export const greeting = 'live';",
  'src/environment.local.ts': "export const greeting = 'local';",
  'src/mocks/note.md': 'note',
  'src/mocks/db.json': Buffer.from('\ufeff{ "posts": [{ "id": 1 }] }', 'utf16le'),
  'src/mocks/files/list.json': '["a"]',
  'src/mocks/mocks.ts': MOCKS,
  'src/mocks/mock-imports.mock.ts': `import { defineMocks, MockApiModule, refuseBelow, respond } from 'ngx-mock-api';
    import { withDevtools } from 'ngx-mock-api/devtools';
    import { withNetwork } from 'ngx-mock-api/network';
    import { mocks } from './mocks';
    export { providers } from './mocks';
    const scenarios = { empty: defineMocks({ GET: { '/posts': () => respond([]) } }) };
    const onUnhandled = refuseBelow(['https://api.shop.test/v1']);
    export const mockImports = [MockApiModule.forRoot({ mocks, scenarios, onUnhandled }, withDevtools(), withNetwork())];`,
};

describe('serve', () => {
  let server: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    server = await serve(writeApp(workspace), '--allow-origin', 'https://preview.test', '--allow-host', 'phone.test');
  }, 120_000);

  it("loads the app's mocks as their build would, and says where they are", async () => {
    expect(await server.get('/built')).toEqual(['local', 'note', 'v2', 'given', 1]);
    expect(await server.get('/files/list')).toEqual(['a']);
    expect(server.said).toMatch(
      /^Serving src.mocks.mock-imports.mock.ts at http:\/\/127.0.0.1:\d+\n\n {2}GET \/built\n/,
    );
    await eventually(() => expect(server.said).toMatch(/GET \/built → 200 in \d+ ms \(GET \/built\)/));
  });

  it('matches a pattern with an origin by its path, and takes the origin from the request', async () => {
    expect(await server.get('/recorded')).toEqual([1]);
    expect(await server.get('/v1/where')).toEqual({ href: `${server.url}/v1/where` });
    const { body } = await server.ask('GET /v1/where', { headers: { host: 'localhost:4200' } });
    expect(body).toEqual({ href: 'http://localhost:4200/v1/where' });
  });

  it('leaves cookies to each client', async () => {
    expect((await server.ask('POST /login')).headers['set-cookie']).toEqual(['a=1; HttpOnly', 'b=2']);
    expect(await server.get('/me')).toEqual({});
    expect((await server.ask('GET /me', { headers: { cookie: 'a=x%20y; a=wider' } })).body).toEqual({ a: 'x y' });
  });

  it('is steered by its two URLs', async () => {
    await server.ask('POST /posts', { body: { id: 2 } });
    expect((await server.ask('PUT /__mocks/scenario', { body: 'empty' })).status).toBe(204);
    expect(await server.get('/posts')).toEqual([]);
    await server.ask('PUT /__mocks/scenario', { body: { name: null } });
    expect(await server.get('/posts')).toHaveLength(2);
    expect(await server.ask('PUT /__mocks/scenario', { body: 'nope' })).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining('empty') },
    });
    expect((await server.ask('GET /__mocks/reset')).status).toBe(405);
    await server.ask('POST /__mocks/reset');
    expect(await server.get('/posts')).toHaveLength(1);
  });

  it.each([
    [{ host: 'evil.test' }, 403],
    [{ host: 'localhost.evil.test' }, 403],
    [{ host: 'evil.test@localhost' }, 403],
    [{ origin: 'https://evil.test' }, 403],
    [{ origin: 'http://127.0.0.1.evil.test' }, 403],
    [{ origin: 'null' }, 403],
    [{ origin: 'https://evil.test', connection: 'upgrade', upgrade: 'websocket' }, 403],
    [{ host: 'evil.test', connection: 'upgrade', upgrade: 'websocket' }, 403],
    [{ connection: 'upgrade', upgrade: 'websocket' }, 501],
    [{ host: '[::1]:1', origin: 'http://localhost:4200' }, 204],
    [{ origin: 'https://preview.test' }, 204],
    [{ host: 'phone.test:4200', origin: 'http://phone.test:4200' }, 204],
  ])('answers %j with %i', async (headers, status) => {
    const answer = await server.ask('POST /__mocks/reset', { headers });
    expect(answer.status).toBe(status);
    if (status === 403) expect(answer.headers).not.toHaveProperty('access-control-allow-origin');
  });

  it('lets a page on this machine read all of an answer', async () => {
    const origin = 'http://localhost:4200';
    const asking = {
      origin,
      'access-control-request-method': 'PUT',
      'access-control-request-headers': 'authorization',
    };
    expect((await server.ask('OPTIONS /posts/1', { headers: asking })).headers).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-methods': 'PUT',
      'access-control-allow-headers': 'authorization',
    });
    const { headers } = await server.ask('GET /posts?_page=1', { headers: { origin } });
    expect(headers['access-control-expose-headers']).toContain('x-total-count');
  });

  it.each(['/files/../../../secret', '/files/..%2F..%2F..%2Fsecret', '/files/%2e%2e%5c%2e%2e%5cdb', '/secret.json'])(
    'reads no file for %s',
    async (path) => expect((await server.ask(`GET ${path}`)).status).toBe(501),
  );

  it.each([{}, { 'transfer-encoding': 'chunked' }])('refuses a body past its limit, sent with %j', async (headers) => {
    const body = Buffer.alloc(32 * 2 ** 20 + 1);
    const answer = await server.ask('POST /login', {
      body,
      headers: { connection: 'keep-alive', ...headers } as never,
    });
    expect(answer).toMatchObject({ status: 413, body: { error: expect.stringContaining('32 MB') } });
  });

  it('outlives a handler that fails and a client that goes', async () => {
    expect((await server.ask('GET /throws')).status).toBe(500);
    await server.get('/stray');
    await expect(server.get('/drops')).rejects.toThrow('socket hang up');
    await expect(fetch(`${server.url}/hangs`, { signal: AbortSignal.timeout(1000) })).rejects.toThrow();
    await eventually(() => expect(server.said).toMatch(/Stray.*GET \/hangs → cancelled/s));
    expect(await server.get('/posts/1')).toEqual({ id: 1 });
  });

  it('says what cannot be had in Node', async () => {
    await server.get('/needs-app');
    await eventually(() => expect(server.said).toContain('Have the entry export "providers"'));
    expect((await server.get('/fetched/a')).error).toContain('the mock server has no assets');
    expect((await server.get('/changed')).error).toContain('--proxy');
  });

  it.each(['GET /named', 'GET /named-bytes', 'HEAD /named'])(
    'sends the bytes of a header once for %s',
    async (call) => {
      const { headers } = await server.ask(call);
      const asUtf8 = (name: string) => Buffer.from(`${headers[name]}`, 'latin1').toString();
      expect([asUtf8('x-name'), asUtf8('content-disposition'), headers['x-town']]).toEqual([
        '日.pdf',
        'attachment; filename="日.pdf"',
        'Köln',
      ]);
    },
  );

  it('sends a valid answer whatever headers a mock has copied, with CORS of its own', async () => {
    const origin = 'http://localhost:4200';
    const answer = await fetch(`${server.url}/copied`, { headers: { origin } });
    expect([
      await answer.json(),
      answer.headers.get('access-control-allow-origin'),
      answer.headers.get('vary'),
    ]).toEqual([[1], origin, 'Accept, Origin']);
    expect(await (await fetch(`${server.url}/packed`)).json()).toEqual([2]);
  });

  it.each([
    ['gzip', gzipSync('{"title":"é"}')],
    ['deflate', deflateSync('{"title":"é"}')],
    ['gzip', Buffer.from('{"title":"é"}')],
  ])('reads a request that says it is in %s', async (coding, body) => {
    const headers = { 'content-type': 'application/json', 'content-encoding': coding };
    const created = await server.ask('POST /posts', { headers, body });
    await server.ask('POST /__mocks/reset');
    expect(created).toMatchObject({ status: 201, body: { title: 'é' } });
  });

  it('answers HEAD as the GET would, rather than refuse it', async () => {
    expect(await server.ask('HEAD /video')).toMatchObject({
      status: 200,
      headers: { 'content-length': '10' },
      body: '',
    });
    expect([(await server.ask('HEAD /files/list')).status, (await server.ask('HEAD /nope')).status]).toEqual([
      200, 501,
    ]);
  });

  it.each([
    [{ range: 'bytes=2-4' }, 206, 'bytes 2-4/10', '234'],
    [{ range: 'bytes=7-' }, 206, 'bytes 7-9/10', '789'],
    [{ range: 'bytes=-2' }, 206, 'bytes 8-9/10', '89'],
    [{ range: 'bytes=8-99', 'if-range': '"1"' }, 206, 'bytes 8-9/10', '89'],
    [{ range: 'bytes=10-' }, 416, 'bytes */10', ''],
    [{ range: 'bytes=2-4', 'if-range': '"0"' }, 200, undefined, '0123456789'],
    [{ range: 'items=2-4' }, 200, undefined, '0123456789'],
  ])('answers %j on a file with %i', async (headers, status, range, body) => {
    const answer = await server.ask('GET /video', { headers: headers as never });
    expect([answer.status, answer.headers['content-range'], answer.body]).toEqual([status, range, body]);
  });

  it('takes large headers, and says why it refuses larger ones', async () => {
    const withCookie = (kB: number) =>
      server.ask('GET /posts/1', { headers: { cookie: `a=${'x'.repeat(kB * 1024)}` } });
    expect((await withCookie(20)).status).toBe(200);
    await withCookie(300).catch(() => undefined);
    await eventually(() => expect(server.said).toMatch(/→ 431 Its headers are larger than 256 kB/));
  });

  it('has the scheme of an HTTPS dev server in its URLs', async () => {
    const { body } = await server.ask('GET /v1/where', {
      headers: { host: 'localhost:4200', 'x-forwarded-proto': 'https' },
    });
    expect(body).toEqual({ href: 'https://localhost:4200/v1/where' });
  });

  it('sends a body in pieces under a bandwidth', async () => {
    const pieces = [];
    for await (const piece of (await fetch(`${server.url}/slow`)).body as any) pieces.push(piece.length);
    expect([pieces.length > 1, pieces.reduce((sum, length) => sum + length)]).toEqual([true, 400]);
  });
});

describe('serve --proxy', () => {
  const heard: string[] = [];
  const real = createServer(async (request, response) => {
    heard.push(request.url!);
    const headers = { 'content-type': 'application/json', 'set-cookie': ['a=1', 'b=2'], location: '/elsewhere' };
    response
      .writeHead(request.url!.includes('redirect') ? 302 : 200, headers)
      .end(
        JSON.stringify({ url: request.url, packing: request.headers['content-encoding'], body: await text(request) }),
      );
  });
  let server: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    await once(real.listen(0, '127.0.0.1'), 'listening');
    server = await serve(
      writeApp(workspace),
      '--proxy',
      `http://127.0.0.1:${(real.address() as AddressInfo).port}/real`,
    );
  }, 120_000);
  afterAll(() => void real.close());

  it('sends on what is not mocked, as it came', async () => {
    expect(await server.ask('POST /other?a=1', { body: 'é' })).toMatchObject({
      headers: { 'set-cookie': ['a=1', 'b=2'] },
      body: { url: '/real/other?a=1', body: 'é' },
    });
    expect((await server.ask('POST /other', { body: 'a', headers: { 'content-encoding': 'br' } })).body.packing).toBe(
      'br',
    );
    expect((await server.ask('GET /redirect')).status).toBe(302);
    expect(await server.get('/changed')).toMatchObject({ url: '/real/changed', mocked: true });
    expect((await server.get('/moved/a')).url).toBe('/real/there/a');
  });

  it('reaches no other host, and nothing that is refused', async () => {
    heard.length = 0;
    const own = new URL(server.url).host;
    const statuses = [];
    for (const call of [`GET //${own}/a`, `GET /\\${own}/a`, `GET http://${own}/a`, 'DELETE /v1/orders/1'])
      statuses.push((await server.ask(call)).status);
    expect([statuses, heard]).toEqual([
      [200, 200, 400, 501],
      [`/real//${own}/a`, `/real//${own}/a`],
    ]);
  });
});

describe('serve, while files change,', () => {
  it('follows them, keeps the last good mocks and the scenario, and keeps its data in a file', async () => {
    const folder = writeApp(workspace);
    const write = (name: string, content: string) => writeFileSync(join(folder, 'src/mocks', name), content);
    const server = await serve(folder, '--scenario', 'empty');
    await server.ask('POST /posts', { body: { id: 2 } });
    write('files/new.json', '1');
    await eventually(async () => expect(await server.get('/files/new')).toBe(1));
    write('mocks.ts', `${MOCKS} (`);
    await eventually(() => expect(server.said).toMatch(/do not compile.*mocks.ts.*The mocks from before stay/s));
    expect([await server.get('/posts'), await server.get('/posts/2')]).toEqual([[], { id: 2 }]);
    write('mocks.ts', MOCKS.replace('/built', '/renamed'));
    await eventually(async () => expect((await server.ask('GET /renamed')).status).toBe(200));
    server.child.kill();
    await server.exited;

    expect(await (await serve(folder)).get('/posts')).toHaveLength(2);
    expect(readdirSync(join(folder, '.ngx-mock-api')).sort()).toEqual(['%002E%002E%002F%0050osts.json', '.gitignore']);
  });

  it('opens a stored file of version 1, and sets a corrupt one aside', async () => {
    const stored = '{"version":1,"seed":"0-0","writes":[],"data":{"posts":[{"id":7}]}}';
    const folder = writeApp(workspace);
    const file = join(folder, '.ngx-mock-api', '%002E%002E%002F%0050osts.json');
    mkdirSync(join(file, '..'));
    writeFileSync(file, stored);
    const server = await serve(folder);
    expect(await server.get('/posts')).toEqual([{ id: 7 }]);
    writeFileSync(file, '{"half');
    await server.get('/posts');
    await eventually(() => expect(server.said).toContain('It is kept in '));
    expect(readFileSync(/kept in (.*json)\./.exec(server.said)![1], 'utf8')).toBe('{"half');
  });
});

describe('serve without code', () => {
  const pet = 'type: object\r\nproperties: { id: { type: integer }, name: { type: string } }';
  const answer = (schema: string) => `{ responses: { 200: { content: { application/json: { schema: ${schema} } } } } }`;
  const folder = writeApp({
    'angular.json': '{}',
    'DB.JSON': '\ufeff{ "posts": [] }',
    'pet.yaml': pet,
    'api.yaml': `openapi: 3.1.0\nservers: [{ url: 'https://pets.test/v1' }]\npaths:\n  /pets:\n    get: ${answer('{ type: array, items: { $ref: pet.yaml } }')}\n    post: ${answer('{ $ref: pet.yaml }')}`,
    'broken.json': '{',
    'broken.yaml': 'openapi: 3.1.0\npaths: [',
    'empty.ts': 'export const other = 1;',
  });

  it('takes a db.json, and never writes to it', async () => {
    const server = await serve(folder, 'DB.JSON');
    await server.ask('POST /posts', { body: { title: 'a' } });
    expect([await server.get('/posts'), readFileSync(join(folder, 'DB.JSON'), 'utf8')]).toEqual([
      [{ id: 1, title: 'a' }],
      '\ufeff{ "posts": [] }',
    ]);
    writeFileSync(join(folder, 'DB.JSON'), '{ "tags": [] }');
    await eventually(async () => expect(await server.get('/tags')).toEqual([]));
  });

  it('answers over HTTP/1.1 where a client offers HTTP/2', async () => {
    writeFileSync(join(folder, 'tags.json'), '{ "tags": [] }');
    const server = await serve(folder, 'tags.json');
    const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };
    const created = await server.ask('POST /tags', { headers, body: { name: 'é' } });
    expect(created).toMatchObject({ status: 201, body: { id: 1, name: 'é' } });
  });

  it('takes a contract in several files', async () => {
    const server = await serve(folder, 'api.yaml');
    await server.ask('POST /v1/pets', { body: { name: 'Bo' } });
    expect(await server.get('/v1/pets')).toContainEqual({ id: 25, name: 'Bo' });
    writeFileSync(join(folder, 'pet.yaml'), pet.replace('name', 'title'));
    await eventually(async () => expect((await server.get('/v1/pets'))[0]).toHaveProperty('title'));
  });

  it('takes a contract in JSON that has other files', async () => {
    const schema = { type: 'object', properties: { name: { const: 'Bo' } } };
    const responses = { 200: { content: { 'application/json': { schema: { $ref: './part.json' } } } } };
    const contract = { openapi: '3.1.0', paths: { '/mascot': { get: { responses } } } };
    writeFileSync(join(folder, 'part.json'), JSON.stringify(schema));
    writeFileSync(join(folder, 'split.json'), JSON.stringify(contract, null, 2));
    expect(await (await serve(folder, 'split.json')).get('/mascot')).toEqual({ name: 'Bo' });
  });

  it("escapes the control characters of a contract's paths", async () => {
    writeFileSync(
      join(folder, 'odd.json'),
      JSON.stringify({ openapi: '3.1.0', paths: { '/a\x1b[2J\n\x9b': { get: {} } } }),
    );
    const server = await serve(folder, 'odd.json');
    await server.get('/a%1B[2J%C2%9C');
    await eventually(() => expect(server.said).toContain('501'));
    expect(server.said).toContain('GET /a\\x1b[2J\\n\\x9b');
    expect(server.said.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it('warns of a number in a db.json that it cannot keep', async () => {
    writeFileSync(join(folder, 'large.json'), '{ "tweets": [{ "id": 9007199254740993 }] }');
    expect((await serve(folder, 'large.json')).said).toContain('9007199254740993 has more digits');
  });

  it.each([
    [[], 1, 'Found no app with mocks'],
    [['gone.ts'], 1, 'gone.ts is no file'],
    [['broken.json'], 1, 'broken.json is no valid JSON'],
    [['broken.yaml'], 1, 'not valid YAML'],
    [['empty.ts'], 1, 'exports no mocks'],
    [['api.yaml', '--scenario', 'nope'], 1, 'no scenario "nope"'],
    [['api.yaml', '--port', 'x'], 2, 'The port is "x"'],
    [['api.yaml', '--proxy', 'localhost:1'], 2, 'The server to proxy'],
    [['api.yaml', '--allow-origin', '*'], 2, 'An origin to allow'],
  ])('ends for %j', async (args, code, reason) => {
    const run = command(folder, '--port', '0', ...args);
    expect([await run.exited, run.said]).toEqual([code, expect.stringContaining(reason)]);
  });
});

describe('serve ends', () => {
  it('when its folder is deleted', async () => {
    const folder = writeApp({ 'app/angular.json': '{}', 'app/db.json': '{ "posts": [] }' });
    const server = await serve(join(folder, 'app'), 'db.json');
    renameSync(join(folder, 'app'), join(folder, 'gone'));
    expect([await server.exited, server.said]).toEqual([1, expect.stringContaining('has been deleted')]);
  });

  it.runIf(process.platform !== 'win32')('with its compiler, also if it is killed while it is busy', async () => {
    const server = await serve(writeApp(workspace));
    const living = () =>
      spawnSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
        .stdout.trim()
        .split('\n')
        .map((line) => line.trim().split(/\s+/))
        .filter(([, , state]) => state[0] !== 'Z');
    const [compiler] = living().find(([, parent]) => parent === `${server.child.pid}`)!;
    server.child.kill('SIGSTOP');
    // esbuild asks once a second whether its host is there, and then waits for the answer.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    server.child.kill('SIGKILL');
    await eventually(() => expect(living().map(([pid]) => pid)).not.toContain(compiler));
  });
});

describe('from a script', () => {
  const runScript = (code: string) => start(writeApp({ ...workspace, 'script.mjs': code }), ['script.mjs']);

  it('serveMocks gives a controller, and lets the process end once it is closed', async () => {
    const run = runScript(`import { serveMocks } from 'ngx-mock-api/server';
      const api = await serveMocks('src/mocks/mock-imports.mock.ts', { persist: false, scenario: 'empty' });
      console.log(await (await fetch(api.url + '/posts')).json(), api.expectOne('GET', '/posts').state);
      await fetch(api.url + '/nope');
      try { api.verify() } catch (error) { console.log(error.message) }
      await api.close();`);
    expect([await run.exited, run.said]).toEqual([
      0,
      expect.stringMatching(/^\[\] answered\n.*No mock answers GET \S+\/nope/s),
    ]);
  });

  it('mockProxy starts a server that ends with its parent, however that ends', async () => {
    const run = runScript(`import { mockProxy } from 'ngx-mock-api/server';
      console.log('Target', (await mockProxy(['/posts']))['/posts'].target);
      setInterval(() => {}, 1000);`);
    await eventually(() => expect(run.said).toMatch(/Target \S+\n/));
    const url = `${/Target (\S+)/.exec(run.said)![1]}/posts/1`;
    expect(await (await fetch(url)).json()).toEqual({ id: 1 });
    run.child.kill('SIGKILL');
    await eventually(() => expect(fetch(url)).rejects.toThrow());
  });
});
