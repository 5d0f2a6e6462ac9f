import { contract, json, object, ref } from '../openapi';

/** drf-spectacular ends each path in a slash, has one schema for both ways, and refers to records by a bare key. */
const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const readOnly = (schema: object) => ({ ...schema, readOnly: true });
const link = { ...text, format: 'uri', nullable: true, example: 'http://api.example.org/accounts/?page=4' };
const query = (name: string, schema: object) => ({ name, in: 'query', required: false, schema });
const paginated = (name: string) =>
  json(
    object(
      { count: { ...int, example: 123 }, next: link, previous: link, results: { type: 'array', items: ref(name) } },
      ['count', 'results'],
    ),
  );
const body = (name: string) => ({
  content: Object.fromEntries(
    ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data'].map((type) => [
      type,
      { schema: ref(name) },
    ]),
  ),
});
const viewSet = (path: string, name: string, key: string, keySchema: object, filters: object[] = []) => ({
  [`/api/${path}/`]: {
    get: {
      parameters: [
        query('page', int),
        query('page_size', int),
        query('ordering', text),
        query('search', text),
        ...filters,
      ],
      responses: { 200: paginated(name) },
    },
    post: { requestBody: body(name), responses: { 201: json(ref(name)) } },
  },
  [`/api/${path}/{${key}}/`]: {
    parameters: [{ name: key, in: 'path', required: true, schema: keySchema }],
    get: { responses: { 200: json(ref(name)) } },
    put: { requestBody: body(name), responses: { 200: json(ref(name)) } },
    patch: { requestBody: body(`Patched${name}`), responses: { 200: json(ref(name)) } },
    delete: { responses: { 204: {} } },
  },
});
const book = {
  id: readOnly(int),
  title: { ...text, maxLength: 200 },
  publisher: int,
  status: { allOf: [ref('StatusEnum')] },
  price: { ...text, format: 'decimal', pattern: '^-?\\d{0,6}(?:\\.\\d{0,2})?$' },
  cover: { ...text, format: 'uri', nullable: true },
  created: readOnly({ ...text, format: 'date-time' }),
  modified: readOnly({ ...text, format: 'date-time' }),
};
const publisher = { id: readOnly(int), name: text, slug: { ...text, pattern: '^[-a-zA-Z0-9_]+$' } };

export const django = contract(
  {
    ...viewSet('books', 'Book', 'id', int, [query('publisher', int), query('status', ref('StatusEnum'))]),
    ...viewSet('publishers', 'Publisher', 'slug', text),
  },
  {
    StatusEnum: { ...text, enum: ['draft', 'in_print', 'sold_out'] },
    Book: object(book, ['id', 'title', 'publisher', 'created', 'modified']),
    PatchedBook: object(book, []),
    Publisher: object(publisher),
    PatchedPublisher: object(publisher, []),
  },
);
