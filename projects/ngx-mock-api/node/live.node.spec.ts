import { HubConnectionBuilder, LogLevel } from '@microsoft/signalr';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, get, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { writeApp } from '../spec-support/app-on-disk';

const MOCKS = `import { defineMocks, disconnect, failWith, respond, sse, stream } from 'ngx-mock-api';
import { closeWith, signalRHub, socket, socketIo } from 'ngx-mock-api/sockets';
import { concat, defer, EMPTY, finalize, mergeMap, NEVER, of, range } from 'rxjs';
const seen = { made: 0, open: 0 };
const counted = defer(() => (seen.open++, NEVER)).pipe(finalize(() => seen.open--));
function* million() { for (seen.made = 0; seen.made < 1e6; seen.made++) yield 'x'.repeat(1000); }
const cut = EMPTY.pipe(disconnect());
export const mocks = [
  defineMocks({
    GET: {
      '/seen': () => respond(seen),
      '/events': () => sse(concat(of({ data: 'one' }), counted)),
      '/rows': () => stream([{ a: 1 }, 'two']),
      '/broken': () => stream(concat(of('one'), cut)),
      '/million': () => stream(million()),
      '/flood': () => stream(range(1e9)),
    },
    WS: {
      '/echo': ({ cookies }) => socket((_, raw) => concat(of(cookies), raw.pipe(mergeMap((data) => (data === 'cut' ? cut : [data])))), { protocol: 'b' }),
      '/idle': () => socket(() => counted),
      '/brief': () => socket(() => of('last').pipe(closeWith(4001, 'bye'))),
      '/locked': () => socket(() => NEVER).pipe(failWith(401)),
    },
  }),
  signalRHub('/hub', ({ auth }) => ({ on: { Token: () => auth['accessToken'] } })),
  socketIo('/', ({ auth, send, close }) => {
    send('welcome', auth, 2);
    return { on: { add: (a: number, b: number) => a + b, nothing() {}, leave: close } };
  }, { namespaces: { '/admin': () => { throw new Error('Bad token'); } } }),
];`;

describe('streams and sockets on the mock server', () => {
  const real = new WebSocketServer({ host: '127.0.0.1', port: 0, path: '/real' });
  real.on('connection', (peer) => peer.on('message', (data) => peer.send(`real ${data}`)));
  let child: ReturnType<typeof spawn>;
  let url: string;
  let said = '';
  const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
  const seen = async () => (await fetch(`${url}/seen`)).json();

  beforeAll(async () => {
    const folder = writeApp({ 'mocks.ts': MOCKS });
    const proxy = `http://127.0.0.1:${(real.address() as AddressInfo).port}`;
    const args = ['serve', join(folder, 'mocks.ts'), '--port', '0', '--proxy', proxy];
    child = spawn(process.execPath, [resolve('dist/ngx-mock-api/cli/main.mjs'), ...args]);
    for (const output of [child.stdout, child.stderr]) output?.on('data', (piece) => (said += piece));
    await vi.waitUntil(() => child.exitCode !== null || / at http.*\n/.test(said), { timeout: 60_000 });
    url = / at (http\S+)/.exec(said)?.[1] ?? expect.fail(said);
  }, 60_000);
  afterAll(() => {
    child.kill();
    real.close();
  });

  function connect(path: string, protocols: string[] = []) {
    const client = new WebSocket(url.replace('http', 'ws') + path, protocols, { headers: { cookie: 'a=1' } });
    const heard: unknown[] = [];
    client.on('message', (data: Buffer, isBinary) => heard.push(isBinary ? [...data] : `${data}`));
    client.on('error', ({ message }) => heard.push(message));
    const closed = new Promise((done) =>
      client.on('close', (code, reason) => done([...heard, `${code} ${reason}`.trim()])),
    );
    return { client, heard, closed };
  }

  it('sends each event as it comes, and stops when the client goes', async () => {
    const reader = (await fetch(`${url}/events`)).body!.getReader();
    expect(new TextDecoder().decode((await reader.read()).value)).toBe('data: one\n\n');
    expect((await seen()).open).toBe(1);
    await reader.cancel();
    await eventually(async () => expect((await seen()).open).toBe(0));
  });

  it('ends a body, and breaks one after the chunks before the break', async () => {
    expect(await (await fetch(`${url}/rows`)).text()).toBe('{"a":1}\ntwo');
    const [response] = (await once(get(`${url}/broken`), 'response')) as [IncomingMessage];
    const heard: string[] = [];
    response.on('data', (piece) => heard.push(`${piece}`));
    const [error] = await once(response, 'error');
    expect([heard, error.code]).toEqual([['one'], 'ECONNRESET']);
  });

  it('has a generator wait for a client that does not read, and ends an observable at the limit', async () => {
    const request = get(`${url}/million`);
    await once(request, 'response');
    await pause(500);
    expect((await seen()).made).toBeLessThan(50_000);
    request.destroy();
    await expect(fetch(`${url}/flood`).then((response) => response.text())).rejects.toThrow();
    await eventually(() => expect(said).toContain('ahead of the reader'));
  });

  it('talks over a socket with its cookies and its subprotocol, and cuts it', async () => {
    const { client, heard, closed } = connect('/echo', ['a', 'b']);
    await once(client, 'open');
    for (const message of ['é', Buffer.of(0, 255)]) client.send(message);
    await eventually(() => expect(heard).toHaveLength(3));
    client.send('cut');
    expect([client.protocol, await closed]).toEqual(['b', ['{"a":"1"}', 'é', [0, 255], '1006']]);
  });

  it('closes with a code after the last message, and refuses with a status', async () => {
    expect(await connect('/brief').closed).toEqual(['last', '4001 bye']);
    expect(await connect('/locked').closed).toEqual(['Unexpected server response: 401', '1006']);
  });

  it('stops when the client closes, and cuts the rest at a reset', async () => {
    const [leaving, staying] = [connect('/idle'), connect('/idle')];
    await eventually(async () => expect((await seen()).open).toBe(2));
    leaving.client.close(3000);
    await eventually(async () => expect((await seen()).open).toBe(1));
    await fetch(`${url}/__mocks/reset`, { method: 'POST' });
    expect([await leaving.closed, await staying.closed, (await seen()).open]).toEqual([['3000'], ['1006'], 0]);
  });

  it('passes a socket without a mock on to the real server, and its refusal back', async () => {
    const { client, heard } = connect('/real');
    await once(client, 'open');
    client.send('hi');
    await eventually(() => expect(heard).toEqual(['real hi']));
    client.close();
    expect(await connect('/nowhere').closed).toEqual(['Unexpected server response: 400', '1006']);
  });

  it('serves the clients of SignalR and of Socket.IO, which upgrades', async () => {
    const builder = new HubConnectionBuilder().withUrl(`${url}/hub`, { accessTokenFactory: () => 'secret' });
    const hub = builder.configureLogging(LogLevel.None).build();
    await hub.start();
    expect(await hub.invoke('Token')).toBe('secret');
    await hub.stop();

    const socket = io(url);
    expect(await socket.emitWithAck('add', 1, 2)).toBe(3);
    await eventually(() => expect(socket.io.engine.transport.name).toBe('websocket'));
    expect(await socket.emitWithAck('add', 3, 4)).toBe(7);
    socket.close();
  });

  it.each([['polling'], ['websocket']])(
    'tells the client of Socket.IO what a real server does, by %s',
    async (transport) => {
      const http = createServer().listen(0, '127.0.0.1');
      const server = new Server(http);
      server.on('connection', (peer) => {
        peer.emit('welcome', peer.handshake.auth, 2);
        peer.on('add', (a, b, reply) => reply(a + b)).on('nothing', (reply) => reply());
        peer.on('leave', () => peer.disconnect());
      });
      server.of('/admin').use((_, next) => next(new Error('Bad token')));
      await once(http, 'listening');

      async function trace(origin: string) {
        const options = { transports: [transport], forceNew: true, auth: { token: 'secret' } };
        const heard: unknown[] = [];
        const socket = io(origin, options).onAny((...args) => heard.push(args));
        heard.push(await socket.emitWithAck('add', 1, 2), await socket.emitWithAck('nothing'));
        socket.emit('unknown').emit('leave');
        heard.push(await new Promise((done) => socket.on('disconnect', done)), socket.active);
        for (const namespace of ['/admin', '/other']) {
          const refused = io(origin + namespace, options);
          heard.push(`${await new Promise((done) => refused.on('connect_error', done))}`, refused.active);
        }
        return heard;
      }
      const expected = await trace(`http://127.0.0.1:${(http.address() as AddressInfo).port}`);
      await server.close();
      expect(await trace(url)).toEqual(expected);
    },
  );
});
