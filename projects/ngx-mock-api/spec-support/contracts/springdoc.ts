import { contract, json, object, ref } from '../openapi';

/** springdoc answers in any type, requires nothing, and takes a page as one object. */
const ok = (schema: unknown) => ({ 200: { content: { '*/*': { schema } } } });
const loose = (properties: Record<string, unknown>) => object(properties, []);
const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
const [int, long] = ['int32', 'int64'].map((format) => ({ type: 'integer', format }));
const instant = { type: 'string', format: 'date-time' };
const key = (name: string) => ({ name, in: 'path', required: true, schema: long });
const body = (name: string) => ({ ...json(ref(name)), required: true });

export const springdoc = contract(
  {
    '/customers': {
      get: {
        parameters: [
          { name: 'pageable', in: 'query', required: true, schema: ref('Pageable') },
          { name: 'lastName', in: 'query', schema: text },
        ],
        responses: ok(ref('PageCustomer')),
      },
      post: { requestBody: body('Customer'), responses: ok(ref('Customer')) },
      put: { requestBody: body('Customer'), responses: ok(ref('Customer')) },
    },
    '/customers/{customerId}': {
      parameters: [key('customerId')],
      get: { responses: ok(ref('Customer')) },
      delete: { responses: { 200: {} } },
    },
    '/customers/{customerId}/invoices': {
      parameters: [key('customerId')],
      get: { responses: ok({ type: 'array', items: ref('Invoice') }) },
      post: { requestBody: body('Invoice'), responses: ok(ref('Invoice')) },
    },
    '/invoices/{id}': {
      parameters: [key('id')],
      get: { responses: ok(ref('Invoice')) },
      put: { requestBody: body('Invoice'), responses: ok(ref('Invoice')) },
      delete: { responses: { 204: {} } },
    },
  },
  {
    Customer: loose({
      id: long,
      firstName: text,
      lastName: text,
      email: text,
      avatarUrl: text,
      createdDate: instant,
      lastModifiedDate: instant,
    }),
    Invoice: loose({
      id: long,
      customerId: long,
      amount: { type: 'number' },
      status: { ...text, enum: ['DRAFT', 'SENT', 'OVERDUE', 'PAID'] },
    }),
    Pageable: loose({
      page: { ...int, minimum: 0 },
      size: { ...int, minimum: 1 },
      sort: { type: 'array', items: text },
    }),
    SortObject: loose({ empty: flag, sorted: flag, unsorted: flag }),
    PageCustomer: loose({
      totalElements: long,
      totalPages: int,
      size: int,
      content: { type: 'array', items: ref('Customer') },
      number: int,
      sort: ref('SortObject'),
      pageable: loose({ offset: long, sort: ref('SortObject'), pageNumber: int, pageSize: int, paged: flag }),
      numberOfElements: int,
      first: flag,
      last: flag,
      empty: flag,
    }),
  },
  { openapi: '3.0.1' },
);
