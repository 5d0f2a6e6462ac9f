import { contract, json, object, ref } from '../openapi';
import { crud } from './crud';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const time = { type: 'string', format: 'date-time' };
const list = (items: unknown) => ({ type: 'array', items });
const gives = (schema: unknown) => ({ responses: { 200: json(schema) } });
const query = (...names: string[]) =>
  names.map((name) => ({ name, in: 'query', schema: /^page/.test(name) ? int : text }));
const upload = {
  content: { 'multipart/form-data': { schema: object({ file: { type: 'string', format: 'binary' } }) } },
};
const bytes = {
  responses: { 200: { content: { 'application/octet-stream': { schema: { type: 'string', format: 'binary' } } } } },
};
const books = crud('/books', ref('Book'));

/** Has each way to a row: a page, a record, an embedded one, a list of children, a search, a count and a download. */
export const library = contract(
  {
    ...books,
    '/books': {
      ...books['/books'],
      get: {
        parameters: query('page', 'pageSize', 'sort', 'q'),
        ...gives(object({ items: list(ref('Book')), total: int })),
      },
    },
    '/books/search': { post: { requestBody: json(object({ title: text }, [])), ...gives(list(ref('Book'))) } },
    '/books/count': { get: gives(int) },
    '/books/{id}/lend': { post: gives(ref('Book')) },
    '/books/{id}/cover': { post: { requestBody: upload, ...gives(ref('Book')) }, get: bytes },
    '/books/{id}/scans': { get: gives(list(ref('Scan'))), post: { requestBody: upload, ...gives(ref('Scan')) } },
    '/scans/{id}': { get: gives(ref('Scan')), delete: { responses: { 204: {} } } },
    '/scans/{id}/download': { get: bytes },
    ...crud('/books/{bookId}/reviews', ref('Review')),
    ...crud('/authors', ref('Author')),
    '/authors/{id}/books': { get: gives(list(ref('Book'))) },
    ...crud('/shelves', ref('Shelf')),
    '/settings': {
      get: gives(ref('Settings')),
      put: { requestBody: json(ref('Settings')), ...gives(ref('Settings')) },
    },
  },
  {
    Book: object(
      {
        id: int,
        title: text,
        status: { type: 'string', enum: ['available', 'lent'] },
        stars: int,
        author: ref('Author'),
        reviews: list(ref('Review')),
        createdAt: time,
        lentAt: time,
        coverUrl: text,
      },
      ['id', 'title', 'status', 'stars', 'reviews', 'createdAt'],
    ),
    Review: object({ id: int, bookId: int, text, stars: int }),
    Author: object({ id: int, name: text, loans: int }),
    Shelf: object({ id: int, name: text, books: list(ref('Book')) }),
    Scan: object({ id: int, bookId: int, fileName: text, size: int, mimeType: text, url: text }),
    Settings: object({ title: text, bookCount: int }),
  },
);
