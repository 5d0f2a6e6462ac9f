import { TestBed } from '@angular/core/testing';
import { ɵMockServer as MockServer } from 'ngx-mock-api';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { clearStorage, startApp } from '../../../spec-support/app';
import { crud } from '../../../spec-support/contracts/crud';
import { contract, json, object, ref } from '../../../spec-support/openapi';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const shop = contract(
  {
    ...crud('/orders', ref('Order')),
    ...crud('/orders/{orderId}/lines', ref('Line')),
    ...crud('/customers', ref('Customer')),
    '/storefront': {
      get: { responses: { 200: json(ref('Storefront')) } },
      put: { requestBody: json(ref('Storefront')), responses: { 200: json(ref('Storefront')) } },
    },
  },
  {
    Order: object({
      id: int,
      number: text,
      placed: text,
      customer: ref('Customer'),
      lines: { type: 'array', items: ref('Line') },
    }),
    Line: object({ id: int, orderId: int, product: text }),
    Customer: object({ id: int, name: text }),
    Storefront: object({ title: text, motto: text }, ['title']),
  },
);

type Options = Parameters<typeof openApiBackend<Record<string, Record<string, unknown>[]>>>[1];
const serve = (options?: Options) => startApp({ mocks: openApiBackend(shop, options) });

describe('The rule make', () => {
  beforeEach(clearStorage);
  afterEach(clearStorage);

  it('lays its values over each made-up row, and leaves the rest as it was', async () => {
    const plain = await serve().get('/orders');
    const start = Date.now();
    const orders = await serve({
      rules: { orders: { make: ({ index, now }) => ({ number: `A-${1000 + index}`, placed: now }) } },
    }).get('/orders');
    const { placed } = orders[0];
    expect(orders).toEqual(plain.map((order: any, at: number) => ({ ...order, number: `A-${1000 + at}`, placed })));
    expect(Date.parse(placed)).toBeGreaterThanOrEqual(start);
  });

  it('shows in embedded copies, also with keys of its own and with random values', async () => {
    const { get } = serve({
      rules: { customers: { make: ({ index }) => ({ id: 500 + index, name: `${Math.random()}` }) } },
    });
    for (const { customer } of await get('/orders')) {
      expect(customer.id).toBeGreaterThanOrEqual(500);
      expect(await get(`/customers/${customer.id}`)).toEqual(customer);
    }
  });

  it('gives a row its children', async () => {
    const { get } = serve({
      size: 2,
      rules: { orders: { make: ({ index }) => ({ lines: [{ product: `P${index}` }] }) } },
    });
    expect(await get('/orders/2/lines')).toEqual([{ id: 2, orderId: 2, product: 'P1' }]);
  });

  it('holds for a single resource, and leaves out what is undefined', async () => {
    expect((await serve().get('/storefront')).motto).toBeDefined();
    const { get } = serve({ rules: { storefront: { make: () => ({ title: 'Shop', motto: undefined }) } } });
    expect(await get('/storefront')).toEqual({ title: 'Shop' });
  });

  it('stands under the option data, and is not for new records', async () => {
    const { get, send } = serve({
      data: { customers: [{ name: 'Ada' }, {}] },
      rules: { customers: { make: () => ({ name: 'By rule' }) } },
    });
    await send('POST', '/customers', { body: { name: 'Bo' } });
    expect((await get('/customers')).map(({ name }: any) => name)).toEqual(['Ada', 'By rule', 'Bo']);
  });

  it('changes no stored row, and has the panel say that the data is older', async () => {
    await serve({ persist: 'shop' }).send('PUT', '/customers/1', { body: { name: 'Ada' } });
    const { get } = serve({ persist: 'shop', rules: { customers: { make: () => ({ name: 'By rule' }) } } });
    expect((await get('/customers/1')).name).toBe('Ada');
    expect(TestBed.inject(MockServer).databases.all[0].isOlderThanSeed).toBeTrue();
  });

  it('fails at set-up where it names nothing, or is no function', () => {
    expect(() => serve({ rules: { order: {} } })).toThrowError(/rules for "order", which the database lacks.*orders/);
    expect(() => serve({ rules: { orders: { maek: () => ({}) } as object } })).toThrowError(/Unknown rule "maek"/);
    expect(() => serve({ rules: { orders: { make: {} as never } } })).toThrowError(/"make" of "orders" is an object/);
  });

  for (const [mistake, make, reason] of [
    ['throws', () => JSON.parse('{'), /The rule "make" of "customers" failed: .*JSON/],
    ['gives nothing', () => undefined as never, /it gave undefined. Give an object, in brackets/],
    ['repeats a key', () => ({ id: 7 }), /gives the id 7, which is not free/],
  ] as const) {
    it(`answers with a 500 that names it, if it ${mistake}`, async () => {
      spyOn(console, 'error');
      const { status, body } = await serve({ rules: { customers: { make } } }).send('GET', '/customers');
      expect(status).toBe(500);
      expect(body.error).toMatch(reason);
    });
  }
});
