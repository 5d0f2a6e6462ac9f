import { contract, json, object, ref } from '../openapi';

/** NestJS has only numbers, an example for most members, and often an envelope of the team's own. */
const text = (example?: string) => ({ type: 'string', example });
const [number, flag] = [{ type: 'number' }, { type: 'boolean' }];
const instant = { type: 'string', format: 'date-time', example: '2024-01-01T00:00:00.000Z' };
const enveloped = (data: unknown, more = {}) =>
  json({ allOf: [ref('ApiResponseDto'), { properties: { data, ...more }, required: ['data'] }] });
const query = (name: string, schema: object) => ({ name, in: 'query', required: false, schema });
const body = (name: string) => ({ ...json(ref(name)), required: true });
const id = [{ name: 'id', in: 'path', required: true, schema: text() }];
const draft = { name: text('Desk'), price: { ...number, example: 120 }, tags: { type: 'array', items: text() } };

export const nest = contract(
  {
    '/v1/products': {
      get: {
        parameters: [
          query('page', { ...number, default: 1 }),
          query('limit', { ...number, default: 10 }),
          query('search', text()),
          query('sortBy', text()),
          query('order', { type: 'string', enum: ['ASC', 'DESC'] }),
        ],
        responses: { 200: enveloped({ type: 'array', items: ref('ProductEntity') }, { meta: ref('PageMetaDto') }) },
      },
      post: {
        requestBody: body('CreateProductDto'),
        responses: { 201: enveloped(ref('ProductEntity')), 400: json(ref('ErrorDto')), 409: json(ref('ErrorDto')) },
      },
    },
    '/v1/products/{id}': {
      parameters: id,
      get: { responses: { 200: enveloped(ref('ProductEntity')), 404: json(ref('ErrorDto')) } },
      patch: { requestBody: body('UpdateProductDto'), responses: { 200: enveloped(ref('ProductEntity')) } },
      delete: { responses: { 200: json(ref('ApiResponseDto')) } },
    },
    '/v1/products/{id}/publish': {
      parameters: id,
      post: { responses: { 201: enveloped(ref('ProductEntity')) } },
      delete: { responses: { 200: enveloped(ref('ProductEntity')) } },
    },
    '/v1/auth/login': {
      post: {
        requestBody: body('LoginDto'),
        responses: { 201: json(object({ accessToken: text(), user: ref('UserEntity') })) },
      },
    },
    '/v1/auth/me': { get: { responses: { 200: json(ref('UserEntity')) } } },
  },
  {
    ApiResponseDto: object({ success: flag, statusCode: number, message: text() }),
    ErrorDto: object({ statusCode: number, message: text(), error: text() }),
    PageMetaDto: object({ page: number, limit: number, total: number, totalPages: number, hasNextPage: flag }),
    CreateProductDto: object(draft, ['name', 'price']),
    UpdateProductDto: object(draft, []),
    ProductEntity: object({
      id: text('prod-001'),
      ...draft,
      imageUrl: text('https://cdn.example.com/desk.png'),
      published: flag,
      createdAt: instant,
      updatedAt: instant,
      deletedAt: { ...instant, nullable: true },
    }),
    LoginDto: object({ email: text(), password: text() }),
    UserEntity: object({ id: number, email: text(), name: text() }),
  },
  { openapi: '3.0.0' },
);
