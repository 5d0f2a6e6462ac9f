import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { writeApp } from '../spec-support/app-on-disk';
import { orders, realCustomer, realOrders } from '../spec-support/contracts/orders';
import { entry, har, jsonPost } from '../spec-support/har';
import { startNodeApp } from '../spec-support/node-app';

const FLAGS = ['--contract', 'openapi.json', '--as-data', 'data.json'];
const list = entry('GET /api/orders', { body: realOrders });

function importData(entries: unknown[], flags = FLAGS, files = {}) {
  const cwd = writeApp({ 'openapi.json': JSON.stringify(orders), 'in.har': JSON.stringify(har(...entries)), ...files });
  const args = [resolve('dist/ngx-mock-api/cli/main.mjs'), 'import-har', 'in.har', ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const file = join(cwd, 'data.json');
  return { status, said: stdout + stderr, data: existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined };
}

describe('import-har --as-data', () => {
  it('gives a backend that opens, filters, pages and remembers what was only listed', async () => {
    const { data, said } = importData([list]);
    expect(said).toMatch(/orders: 2 records[^]*Personal data remains/);
    const send = startNodeApp(openApiBackend(orders, { data }));
    const idsAt = async (url: string) => (await send('GET', url)).body.map(({ id }: any) => id);
    const { body: opened } = await send('GET', '/api/orders/8002');
    expect(opened).toEqual({ ...realOrders[1], customer: expect.objectContaining(realCustomer) });
    expect(await idsAt('/api/orders?page=2&pageSize=1')).toEqual([8002]);
    await send('POST', '/api/orders/8002/ship');
    expect(await idsAt('/api/orders?status=shipped')).toEqual([8002]);
    expect((await send('GET', '/api/customers')).body).toMatchObject([realCustomer]);
    expect((await send('GET', '/api/invoices/9001')).status).toBe(200);
  });

  it('keeps each record as it was last seen, and none that was deleted or that an error held', () => {
    const { data, said } = importData([
      list,
      entry('POST /api/orders/8001/ship', { at: 1, body: { ...realOrders[0], status: 'shipped' } }),
      entry('DELETE /api/orders/8002', { at: 2, status: 204, body: '' }),
      entry('GET /api/orders/8003', { at: 3, status: 500, body: { id: 8003 } }),
      entry('GET /api/weather', { at: 4, body: { id: 1 } }),
    ]);
    expect(data.orders).toMatchObject([{ id: 8001, status: 'shipped' }]);
    expect(said).toMatch(/no such operation\):\n.*\/api\/weather/);
  });

  it('takes out secrets, also where one turns up again, and names them', () => {
    const token = 'f00dfeedc0ffee1234567890abcdef99';
    const { data, said } = importData([
      entry('POST /api/login', { postData: jsonPost({ password: 'hunter2' }), body: { token } }),
      entry('GET /api/customers', { at: 1, body: [{ id: 1, name: `Owner of ${token}`, apiKey: 'k-12345' }] }),
    ]);
    expect(data).toEqual({ customers: [{ id: 1, name: 'Owner of REDACTED', apiKey: 'REDACTED' }] });
    expect(said).toMatch(/Removed as secret: .*apiKey/);
  });

  it('finds the API below --base, and says so where it finds nothing', () => {
    const moved = [entry('GET /v2/shop/orders', { body: realOrders })];
    expect(importData(moved)).toEqual({ status: 1, said: expect.stringContaining('--base'), data: undefined });
    expect(importData(moved, [...FLAGS, '--base', '/v2/shop']).data.orders).toHaveLength(2);
  });

  it('overwrites a file only with --force, and writes none with --dry-run', () => {
    const mine = { 'data.json': '{"mine":[]}' };
    expect(importData([list], FLAGS, mine)).toMatchObject({ status: 1, data: { mine: [] } });
    expect(importData([list], [...FLAGS, '--force'], mine).data.orders).toHaveLength(2);
    expect(importData([list], [...FLAGS, '--dry-run'])).toMatchObject({ status: 0, data: undefined });
  });

  it.each([[FLAGS.slice(0, 2)], [FLAGS.slice(2)], [[...FLAGS, '--out', 'files']]])('refuses the flags %j', (flags) => {
    expect(importData([list], flags)).toMatchObject({ status: 2, data: undefined });
  });
});
