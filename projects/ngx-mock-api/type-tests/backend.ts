// Compiled, never run. Each @ts-expect-error marks something that must not compile.
import { inject } from '@angular/core';
import { defineMocks, mapBody, provideMockApi } from 'ngx-mock-api';
import { openApiBackend, refuse } from 'ngx-mock-api/openapi';
import { type Db, defineDb, scenarioData } from 'ngx-mock-api/rest';

interface Data {
  owners: { id: number; name: string }[];
  me: { email: string };
}

const backend = openApiBackend<Data>({}, { data: { owners: [{ name: 'Ida' }], me: {} } });
const untyped = openApiBackend({}, { data: { pets: [{ name: 'Bo' }], me: { email: 'a' } } });
const db = defineDb({ bills: [{ id: 1, due: false }] });

export const texts: string[] = [inject(backend.db).owners.all()[0].name, inject(backend.db).me.get().email];
export const providers = provideMockApi({
  mocks: [backend, untyped],
  scenarios: {
    empty: [scenarioData(backend.db, { owners: [] }), scenarioData(untyped.db, { pets: [{ name: 'Bo' }] })],
    overdue: scenarioData(db, { bills: [{ id: 7, due: true }] }),
  },
});

// @ts-expect-error No such collection.
inject(backend.db).pets.all();
// @ts-expect-error A wrong property.
openApiBackend<Data>({}, { data: { owners: [{ name: 1 }] } });
// @ts-expect-error No such collection.
scenarioData(db, { bill: [] });
// @ts-expect-error A wrong property.
scenarioData(db, { bills: [{ due: 'yes' }] });

openApiBackend<Data>(
  {},
  { rules: { owners: { make: ({ index }) => ({ id: index }) }, me: { make: ({ now }) => ({ email: now.toJSON() }) } } },
);
openApiBackend({}, { rules: { pets: { make: () => ({ anything: 1 }) } } });
// @ts-expect-error No such collection.
openApiBackend<Data>({}, { rules: { pets: {} } });
// @ts-expect-error A wrong type.
openApiBackend<Data>({}, { rules: { owners: { make: () => ({ name: 1 }) } } });

interface Shop {
  orders: { id: number; total: number; status: 'draft' | 'paid'; ownerId: number; paidAt?: string }[];
  products: { id: number; price: number }[];
}

const shop = openApiBackend<Shop>(
  {},
  {
    data: ({ now }) => ({ orders: [{ paidAt: now.toISOString() }] }),
    errors: ({ status, message, fields }) => ({ status, title: message, errors: fields }),
    rules: {
      orders: {
        defaults: ({ user }) => ({ status: 'draft', ownerId: Number(user?.id), paidAt: undefined }),
        computed: { total: (order, { db }) => db.products.find(order.id)?.price ?? 0 },
        visible: (order, { user }) => order.ownerId === user?.id,
        validate: (order, { previous }) => (order.total < (previous?.total ?? 0) ? { total: 'Too low.' } : undefined),
        actions: { pay: (order) => (order.status === 'draft' ? { status: 'paid' } : refuse(409, 'Paid already.')) },
      },
    },
  },
);
export const total: number = inject(shop.db).orders.create({ status: 'paid' }).total;
export const asAnyDb: Db<Shop> = shop.db;

// @ts-expect-error No such status.
inject(shop.db).orders.create({ status: 'lost' });
// @ts-expect-error No such property.
openApiBackend<Shop>({}, { rules: { orders: { visible: (order) => order.owner === 1 } } });
// @ts-expect-error No such property.
openApiBackend<Shop>({}, { rules: { orders: { computed: { sum: () => 1 } } } });
// @ts-expect-error A wrong type.
openApiBackend<Shop>({}, { rules: { orders: { computed: { total: () => 'many' } } } });
// @ts-expect-error No such collection.
openApiBackend<Shop>({}, { rules: { orders: { computed: { total: (_, { db }) => db.lines.all().length } } } });
// @ts-expect-error No such status.
openApiBackend<Shop>({}, { rules: { orders: { actions: { lose: () => ({ status: 'lost' }) } } } });

defineMocks({
  GET: {
    '/info': ({ next }) => next().pipe(mapBody((info) => ({ ...info, isSetUp: true }))),
    '/owners': ({ next }) => next().pipe(mapBody<Data['owners']>((owners) => owners.map(({ name }) => name))),
    // @ts-expect-error A property is unknown unless its type is given.
    '/me': ({ next }) => next().pipe(mapBody((me) => me['email'].length)),
  },
});
