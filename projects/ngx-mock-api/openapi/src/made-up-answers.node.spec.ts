import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { checkContract, openApiMocks } from 'ngx-mock-api/openapi';
import { afterEach, describe, expect, it } from 'vitest';
import { aspNet } from '../../spec-support/contracts/asp-net';
import { django } from '../../spec-support/contracts/django';
import { fastApi } from '../../spec-support/contracts/fast-api';
import { nest } from '../../spec-support/contracts/nest';
import { springdoc } from '../../spec-support/contracts/springdoc';
import { startNodeApp } from '../../spec-support/node-app';

const violations: string[] = [];
afterEach(() => expect(violations.splice(0)).toEqual([]));

function serve(document: object) {
  const guard = checkContract(document, { onViolation: ({ message }) => violations.push(message) });
  const send = startNodeApp([guard, openApiMocks(document)]);
  return async (url: string, method = 'GET', body?: object) => (await send(method, url, { body })).body;
}

const uuid = '0b9c7a52-3f0e-4a55-9d7e-1c2b3a4d5e6f';
const manners = [
  {
    manner: 'ASP.NET',
    document: aspNet,
    path: '/api/TodoItems',
    second: '?PageNumber=2&PageSize=4',
    page: { pageNumber: 2, totalPages: 3, totalCount: 10, hasPreviousPage: true, hasNextPage: true },
    rowsOf: (body: any) => body.items,
    schema: 'TodoItemDto',
    id: uuid,
    sent: { listId: 7, title: 'Water the fern' },
    dates: ['createdAt', 'updatedAt'],
    pictureOf: (row: any) => row.assignee.photoUrl,
  },
  {
    manner: 'springdoc',
    document: springdoc,
    path: '/customers',
    second: '?page=1&size=4',
    page: { number: 1, size: 4, totalElements: 10, totalPages: 3, numberOfElements: 4, first: false, last: false },
    rowsOf: (body: any) => body.content,
    schema: 'Customer',
    id: 77,
    sent: { firstName: 'Ida', lastName: 'Quist' },
    dates: ['createdDate', 'lastModifiedDate'],
    pictureOf: (row: any) => row.avatarUrl,
  },
  {
    manner: 'NestJS',
    document: nest,
    path: '/v1/products',
    second: '?page=2&limit=4',
    page: { success: true, statusCode: 200, meta: { page: 2, limit: 4, total: 10, totalPages: 3, hasNextPage: true } },
    rowsOf: (body: any) => body.data,
    schema: 'ProductEntity',
    id: 'prod-777',
    sent: { name: 'Stool', price: 12.5, tags: ['oak'] },
    dates: ['createdAt', 'updatedAt'],
    pictureOf: (row: any) => row.imageUrl,
  },
  {
    manner: 'FastAPI',
    document: fastApi,
    path: '/api/v1/recipes/',
    second: '?skip=4&limit=4',
    page: { count: 10 },
    rowsOf: (body: any) => body.data,
    schema: 'RecipePublic',
    id: uuid,
    sent: { title: 'Barley soup', description: null },
    dates: ['created_at', 'updated_at'],
    pictureOf: (row: any) => row.cover_image,
  },
  {
    manner: 'Django REST framework',
    document: django,
    path: '/api/books/',
    second: '?page=2&page_size=4',
    page: {
      count: 10,
      next: expect.stringMatching(/\/api\/books\/\?page=3&page_size=4$/),
      previous: expect.stringMatching(/\/api\/books\/\?page=1&page_size=4$/),
    },
    rowsOf: (body: any) => body.results,
    schema: 'Book',
    id: 77,
    sent: { title: 'Salt', publisher: 3, price: '9.90' },
    dates: ['created', 'modified'],
    pictureOf: (row: any) => row.cover,
  },
];

describe.each(manners)('a contract in the manner of $manner', (each) => {
  const { document, path, rowsOf, id, sent } = each;
  const urlOf = (key: unknown) => `${path.replace(/\/$/, '')}/${key}`;
  const recordOf = (body: any) => body.data ?? body;
  const list = async () => rowsOf(await serve(document)(path)) as any[];
  const schema = (document.components.schemas as any)[each.schema];

  it('gives back the id in the path', async () => {
    expect(recordOf(await serve(document)(urlOf(id))).id).toBe(id);
  });

  it('opens the row that was listed', async () => {
    const [, second] = await list();
    expect(recordOf(await serve(document)(urlOf(second.id)))).toEqual(second);
  });

  it('gives back what a write sent', async () => {
    expect(recordOf(await serve(document)(path, 'POST', sent))).toMatchObject(sent);
  });

  it('has a page whose numbers agree with the list', async () => {
    const body = await serve(document)(path + each.second);
    expect(body).toMatchObject(each.page);
    expect(rowsOf(body)).toEqual((await list()).slice(4, 8));
  });

  it('has rows that differ, are whole, have their dates in order, and fetch no picture', async () => {
    const rows = await list();
    expect(new Set(rows.map((row) => row.id)).size).toBe(10);
    expect(new Set(rows.map((row) => row.title ?? row.name ?? row.email)).size).toBe(10);
    for (const row of rows) {
      expect(Object.keys(row)).toEqual(Object.keys(schema.properties));
      expect(Date.parse(row[each.dates[0]])).toBeLessThan(Date.parse(row[each.dates[1]]));
      expect(each.pictureOf(row)).toMatch(/^data:image\//);
    }
  });

  it('has rows that ajv accepts', async () => {
    const ajv = addFormats(new Ajv({ strict: false, logger: false }));
    ajv.validate({ type: 'array', items: schema, components: document.components }, await list());
    expect(ajv.errors).toBeNull();
  });
});

describe('a made-up record', () => {
  it('is one person in its name and its address', async () => {
    for (const { firstName, lastName, email } of (await serve(springdoc)('/customers')).content) {
      expect(email).toBe(`${firstName}_${lastName}@example.com`.toLowerCase());
    }
  });

  it('takes an example for one row, counts an id on from it, and is not deleted', async () => {
    const rows: any[] = (await serve(nest)('/v1/products')).data;
    expect(rows.slice(0, 3).map(({ id }) => id)).toEqual(['prod-001', 'prod-002', 'prod-003']);
    expect(rows.map(({ name }) => name === 'Desk')).toEqual([true, ...Array(9).fill(false)]);
    expect(rows.map(({ deletedAt }) => deletedAt)).toEqual(Array(10).fill(null));
  });

  it('belongs to the record in the path, spreads an enum, and suits a filter', async () => {
    const invoices: any[] = await serve(springdoc)('/customers/42/invoices');
    expect(new Set(invoices.map(({ customerId }) => customerId))).toEqual(new Set([42]));
    expect(new Set(invoices.map(({ status }) => status)).size).toBe(4);
    const books: any[] = (await serve(django)('/api/books/?status=sold_out')).results;
    expect(new Set(books.map(({ status }) => status))).toEqual(new Set(['sold_out']));
  });

  it('is on one page only, when pages go by a cursor', async () => {
    const get = serve(fastApi);
    const first = await get('/api/v1/users/');
    const second = await get(`/api/v1/users/?cursor=${first.next_cursor}`);
    expect(new Set([...first.items, ...second.items].map(({ id }) => id)).size).toBe(10);
    expect(second.next_cursor).toBeNull();
  });
});
