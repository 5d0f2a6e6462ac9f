import { contract, json, object, ref } from '../openapi';
import { crud } from './crud';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const time = { type: 'string', format: 'date-time' };
const gives = (schema: unknown) => ({ responses: { 200: json(schema) } });
const orderRoutes = crud('/orders', ref('Order'));

/** For a backend of which only a half is real: each collection points at one of the other half. */
export const orders = contract(
  {
    ...orderRoutes,
    '/orders': {
      ...orderRoutes['/orders'],
      get: {
        parameters: ['status', 'page', 'pageSize'].map((name) => ({
          name,
          in: 'query',
          schema: name === 'status' ? text : int,
        })),
        ...gives({ type: 'array', items: ref('Order') }),
      },
    },
    '/orders/{id}/ship': { post: gives(ref('Order')) },
    ...crud('/customers', ref('Customer')),
    ...crud('/invoices', ref('Invoice')),
    '/login': {
      post: { requestBody: json(object({ username: text, password: text })), ...gives(object({ token: text })) },
    },
    '/me': { get: gives(object({ id: int, username: text })) },
  },
  {
    Order: object(
      {
        id: int,
        title: text,
        status: { type: 'string', enum: ['open', 'shipped'] },
        customer: ref('Customer'),
        invoiceId: int,
        shippedAt: time,
      },
      ['id', 'title', 'status', 'customer'],
    ),
    Customer: object({ id: int, name: text, apiKey: text }, ['id', 'name']),
    Invoice: object({ id: int, note: text, order: ref('Order') }),
  },
  { servers: [{ url: '/api' }] },
);

export const realCustomer = { id: 501, name: 'Wanda Realperson' };
export const realOrders = [
  { id: 8001, title: 'Real lamp', status: 'open', customer: realCustomer, invoiceId: 9001 },
  { id: 8002, title: 'Real desk', status: 'open', customer: realCustomer },
];
