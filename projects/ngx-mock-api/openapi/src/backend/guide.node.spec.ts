// Runs the back office of docs/guides/business-rules.md, on the contract that ng add makes of its service.
import { TestBed } from '@angular/core/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { writeApp } from '../../../spec-support/app-on-disk';
import { startNodeApp } from '../../../spec-support/node-app';
import { add, workspace } from '../../../spec-support/workspace';

const guide = readFileSync('docs/guides/business-rules.md', 'utf8');
const sample = (name: string) => guide.split(`// ${name}\n`)[1].split('```')[0];
const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
let writtenTypes: string;
let office: any;

beforeAll(async () => {
  const before = await workspace({});
  before.create('src/app/office.ts', sample('office.ts'));
  const folder = writeApp(Object.fromEntries(before.files.map((path) => [path, before.read(path)!])));
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(folder);
  const { tree } = await add(before, {});
  cwd.mockRestore();
  writtenTypes = tree.readText('src/mocks/data.ts');
  const files = { 'openapi.json': tree.readText('src/mocks/openapi.json'), 'mocks.ts': sample('office-mocks.ts') };
  office = await import(join(writeApp(files), 'mocks.ts'));
}, 60_000);

async function start() {
  const send = startNodeApp(office.mocks);
  const as = async (name: string) => {
    const headers = { Authorization: `Bearer ${await TestBed.inject<any>(office.auth).tokenFor(name)}` };
    return (call: string, body?: unknown, options = {}) =>
      send(call.split(' ')[0], `/api${call.split(' ')[1]}`, { body, headers, ...options });
  };
  return { ada: await as('ada'), gus: await as('gus'), db: TestBed.inject<any>(office.backend.db) };
}

const ALL_ORDERS = 'GET /orders?page=1&pageSize=100';
const ORDER = { customerId: 1, lines: [{ productId: 1, quantity: 2 }] };

describe("the guide's back office", () => {
  it('is as short as promised, and has the types that ng add writes', () => {
    expect(sample('office-mocks.ts').trimEnd().split('\n').length).toBeLessThanOrEqual(60);
    const dataIn = (text: string) => text.slice(text.indexOf('export interface Data'));
    expect(dataIn(writtenTypes)).toBe(dataIn(sample('data.ts')));
  });

  it("shows a clerk only his own orders, in pages whose total agrees, and a manager everyone's", async () => {
    const { ada, gus } = await start();
    const [all, own] = [(await ada(ALL_ORDERS)).body, (await gus(ALL_ORDERS)).body];
    expect([all.total, own.total]).toEqual([24, 12]);
    expect(own.items).toEqual(all.items.filter(({ ownerId }: any) => ownerId === 2));
    expect((await gus('GET /orders?page=2&pageSize=5')).body).toEqual({ items: own.items.slice(5, 10), total: 12 });
    const other = all.items.find(({ ownerId }: any) => ownerId === 1);
    for (const call of ['GET /orders/ID', 'PUT /orders/ID', 'POST /orders/ID/pay', 'GET /orders/ID/attachments'])
      expect([
        call,
        (await gus(call.replace('ID', other.id), call.startsWith('GET') ? undefined : other)).status,
      ]).toEqual([call, 404]);
  });

  it('has totals that follow the prices, sorts by them, and sums them up on the dashboard', async () => {
    const { ada, gus } = await start();
    const [first] = (await ada('GET /products')).body;
    await ada(`PUT /products/${first.id}`, { ...first, price: 1000 });
    const prices = new Map<number, number>((await ada('GET /products')).body.map((each: any) => [each.id, each.price]));
    for (const user of [ada, gus]) {
      const { items } = (await user(`${ALL_ORDERS}&sort=total`)).body;
      const totals = items.map(({ total }: any) => total);
      expect(totals).toEqual(
        items.map(({ lines }: any) => sum(lines.map((line: any) => line.quantity * prices.get(line.productId)!))),
      );
      expect(totals).toEqual([...totals].sort((a, b) => a - b));
      expect(totals[0]).toBeGreaterThan(0);
      expect((await user('GET /dashboard')).body).toEqual({
        orders: items.length,
        revenue: expect.closeTo(sum(totals)),
      });
    }
  });

  it('takes an order from draft to shipped, and by no other way', async () => {
    const { ada, gus } = await start();
    const { body: order } = await gus('POST /orders', ORDER);
    expect(order).toMatchObject({ number: 'A-1024', ownerId: 2, status: 'draft' });
    expect(order).not.toHaveProperty('paidAt');
    const step = async (user: typeof ada, word: string) => (await user(`POST /orders/${order.id}/${word}`, {})).body;
    expect(await step(ada, 'ship')).toEqual({ status: 409, title: 'Only a paid order can be shipped.' });
    expect(await step(gus, 'pay')).toEqual({ ...order, status: 'paid', paidAt: expect.any(String) });
    expect(await step(gus, 'pay')).toMatchObject({ status: 409 });
    expect((await gus(`PUT /orders/${order.id}`, order)).status).toBe(409);
    expect(await step(gus, 'ship')).toMatchObject({ status: 403 });
    expect(await step(ada, 'ship')).toMatchObject({ status: 'shipped', shippedAt: expect.any(String) });
  });

  it('refuses what is not valid, and keeps what was there', async () => {
    const { ada } = await start();
    const customers = (await ada('GET /customers')).body;
    expect((await ada('PUT /customers/1', { ...customers[0], email: 'none' })).body).toEqual({
      status: 400,
      title: 'That is no address.',
      errors: { email: 'That is no address.' },
    });
    expect((await ada('POST /orders', { ...ORDER, lines: [] })).body.errors).toEqual({
      lines: 'An order needs a line.',
    });
    expect([(await ada('GET /customers')).body, (await ada(ALL_ORDERS)).body.total]).toEqual([customers, 24]);
  });

  it('gives an attachment back, to those who see its order', async () => {
    const { ada, gus } = await start();
    const { body: order } = await ada('POST /orders', ORDER);
    const form = new FormData();
    form.set('file', new File(['Thank you'], 'note.txt', { type: 'text/plain' }));
    const { body: attachment } = await ada(`POST /orders/${order.id}/attachments`, form);
    expect(attachment).toMatchObject({ orderId: order.id, fileName: 'note.txt', size: 9, contentType: 'text/plain' });
    expect((await ada(`GET /orders/${order.id}/attachments`)).body).toEqual([attachment]);
    const download = [`GET /attachments/${attachment.id}/content`, undefined, { responseType: 'text' }] as const;
    expect([(await ada(...download)).body, (await gus(...download)).status]).toEqual(['Thank you', 404]);
  });

  it('makes the row that its spec expects', async () => {
    const { ada, db } = await start();
    const order = db.orders.create({ lines: [{ productId: db.products.create({ price: 5 }).id, quantity: 3 }] });
    expect([order.total, order.status, order.paidAt]).toEqual([15, 'draft', undefined]);
    expect((await ada(`GET /orders/${order.id}`)).body).toEqual(order);
  });
});
