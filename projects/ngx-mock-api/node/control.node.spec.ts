import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { writeApp } from '../spec-support/app-on-disk';
import { orders, realOrders } from '../spec-support/contracts/orders';
import { command, serve } from '../spec-support/served';

const MOCKS = `import { defineMocks, provideMockApi, respond } from 'ngx-mock-api';
import { openApiBackend } from 'ngx-mock-api/openapi';
import contract from './openapi.json';
const own = defineMocks({ ANY: { '/**': ({ next }) => next() }, DELETE: { '/__mocks/calls': () => respond({ isOwn: true }) } });
const mocks = [own, openApiBackend(contract, { size: 2, learn: true, persist: 'shop' })];
export const mockProviders = [provideMockApi({ mocks, scenarios: { quiet: defineMocks({}) }, real: ['GET /api/orders'] })];
`;
// Without an angular.json, the checkout would be taken for the workspace, and get the stored data.
const newApp = () => writeApp({ 'angular.json': '{}', 'mocks.ts': MOCKS, 'openapi.json': JSON.stringify(orders) });

describe('a server that is steered by plain HTTP', () => {
  let server: Awaited<ReturnType<typeof serve>>;
  const force = (body: unknown) => server.ask('POST /__mocks/overrides', { body });
  const statusOf = async (call: string) => (await server.ask(call)).status;
  beforeAll(async () => void (server = await serve(newApp(), 'mocks.ts')));
  beforeEach(() => server.ask('POST /__mocks/reset').then(() => undefined));

  it('says at /__mocks all that it takes to force a failure, read the call and restore the state', async () => {
    const { commands, routes, scenarios, collections } = await server.get('/__mocks');
    const commandThat = (does: RegExp) => commands.find((each: any) => does.test(each.does));
    const run = (does: RegExp, body?: unknown) =>
      server.ask(`${commandThat(does).method} ${commandThat(does).path}`, { body });
    expect([scenarios, collections]).toEqual([['quiet'], expect.arrayContaining(['orders', 'customers'])]);
    const { body: saved } = await run(/^Gives a snapshot/);

    const [method, pattern] = routes.find((route: string) => /^GET .*customers\/./.test(route)).split(' ');
    await server.ask('DELETE /api/customers/2');
    expect((await run(/^Forces/, { ...commandThat(/^Forces/).body, method, pattern })).status).toBe(204);
    expect(await statusOf('GET /api/customers/1')).toBe(500);
    expect((await run(/calls, oldest first/)).body.at(-1)).toMatchObject({
      method: 'GET',
      url: `${server.url}/api/customers/1`,
      status: 500,
      notes: [expect.stringContaining('Forced by an override')],
    });

    expect((await run(/^Restores/, saved)).status).toBe(204);
    expect([await statusOf('GET /api/customers/1'), await statusOf('GET /api/customers/2')]).toEqual([200, 200]);
  });

  it('forces a body and a dropped connection, lists the overrides, and clears one or all', async () => {
    const forced = [
      { method: 'GET', pattern: '/api/customers', status: 200, body: [{ id: 7 }] },
      { method: 'ANY', pattern: '/api/invoices/**', delay: 1, disconnect: true },
    ];
    for (const each of forced) await force(each);
    expect(await server.get('/__mocks/overrides')).toEqual(expect.arrayContaining(forced));
    expect(await server.get('/api/customers')).toEqual([{ id: 7 }]);
    await expect(server.ask('GET /api/invoices/1')).rejects.toThrow(/hang up|ECONNRESET/);
    await server.ask('DELETE /__mocks/overrides?method=GET&pattern=/api/customers');
    expect(await server.get('/__mocks/overrides')).toEqual([forced[1]]);
    await server.ask('DELETE /__mocks/overrides');
    expect(await statusOf('GET /api/invoices/1')).toBe(200);
  });

  it.each([
    ['{"pattern":', /no valid JSON/],
    [{ pattern: '/a' }, /forces nothing/],
    [{ pattern: '/a', stauts: 500 }, /stauts.*status/],
    [{ pattern: '/a', status: '500' }, /from 200 to 599/],
    [{ pattern: '/a', delay: -1 }, /milliseconds/],
    [{ pattern: '/a', status: 500, disconnect: true }, /one answer/],
    [{ method: 'FETCH', pattern: '/a', status: 500 }, /FETCH/],
    [{ status: 500 }, /names one of/],
  ])('refuses the override %j', async (body, reason) => {
    const answer = await force(body);
    expect([answer.status, JSON.stringify(answer.body)]).toEqual([400, expect.stringMatching(reason)]);
    expect(await server.get('/__mocks/overrides')).toEqual([]);
  });

  it('gives the calls without their secrets', async () => {
    const headers = { authorization: 'Basic abc', cookie: 'sid=biscuit' };
    await server.ask('POST /api/login?api_key=in-a-url', { headers, body: { username: 'ada', password: 'hunter2' } });
    const calls = await server.get('/__mocks/calls');
    expect(calls).toMatchObject([{ status: 200, request: { body: { username: 'ada', password: 'REDACTED' } } }]);
    expect(JSON.stringify(calls)).not.toMatch(/abc|biscuit|in-a-url|hunter2|eyJ/);
  });

  it('holds each of its URLs to the rules for Host and Origin', async () => {
    const { commands } = await server.get('/__mocks');
    expect(commands.length).toBeGreaterThan(8);
    for (const { method, path } of commands) {
      for (const headers of [{ host: 'other.test' }, { origin: 'https://other.test' }] as Record<string, string>[])
        expect((await server.ask(`${method} ${path}`, { headers })).status, `${method} ${path}`).toBe(403);
    }
  });

  it("leaves a URL to the user's own route, and names the methods of the others", async () => {
    expect((await server.ask('DELETE /__mocks/calls')).body).toEqual({ isOwn: true });
    const { status, body } = await server.ask('POST /__mocks/state');
    expect([status, JSON.stringify(body)]).toEqual([405, expect.stringContaining('GET or PUT')]);
  });

  it('answers 501 to what is real, since it has no --proxy, and has said so at its start', async () => {
    expect(await statusOf('GET /api/orders')).toBe(501);
    expect(server.said.split('→')[0]).toMatch(/"real".*--proxy/);
  });

  it('gives a state that another server starts from, in UTF-16 too, without touching what that has stored', async () => {
    await server.ask('PUT /api/customers/1', { body: { name: 'Zoë' } });
    await server.ask('PUT /__mocks/scenario', { body: 'quiet' });
    await force({ pattern: '/api/invoices', status: 503 });
    const folder = newApp();
    writeFileSync(join(folder, 'bug.json'), `\uFEFF${JSON.stringify(await server.get('/__mocks/state'))}`, 'utf16le');
    const other = await serve(folder, 'mocks.ts', '--state', 'bug.json');
    expect((await other.get('/api/customers/1')).name).toBe('Zoë');
    expect([(await other.ask('GET /api/invoices')).status, (await other.get('/__mocks')).scenario]).toEqual([
      503,
      'quiet',
    ]);
    expect(existsSync(join(folder, '.ngx-mock-api/shop.json'))).toBe(false);
  });

  it.each([
    ['openapi.json', /openapi.json: This is no snapshot/],
    ['missing.json', /missing.json is no file/],
  ])('does not start from %s', async (file, reason) => {
    const run = command(newApp(), 'mocks.ts', '--port', '0', '--state', file);
    expect([await run.exited, run.said]).toEqual([1, expect.stringMatching(reason)]);
  });
});

describe('a server in front of half a backend', () => {
  const real = createServer((_, response) =>
    response.setHeader('Content-Type', 'application/json').end(JSON.stringify(realOrders)),
  );
  beforeAll(() => once(real.listen(0, '127.0.0.1'), 'listening').then(() => undefined));
  afterAll(() => void real.close());

  it('acts on real records, and gives them out neither as calls nor as its state', async () => {
    const proxy = `http://127.0.0.1:${(real.address() as AddressInfo).port}`;
    const server = await serve(newApp(), 'mocks.ts', '--proxy', proxy);
    expect(await server.get('/api/orders')).toEqual(realOrders);
    const calls = await server.get('/__mocks/calls');
    expect(calls).toMatchObject([
      { isReal: true, status: 200, notes: expect.arrayContaining([expect.stringMatching(/^Learned/)]) },
    ]);
    expect((await server.ask('POST /api/orders/8001/ship')).body).toMatchObject({
      title: 'Real lamp',
      status: 'shipped',
    });
    expect(JSON.stringify([calls, await server.get('/__mocks/state')])).not.toMatch(/Real lamp|Realperson/);
  });
});
