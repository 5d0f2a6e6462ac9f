import { contract, json, object, ref } from '../openapi';

/** Swashbuckle offers each body in three types, closes each object, and makes every string nullable. */
const content = (schema: unknown) => ({
  content: Object.fromEntries(['text/plain', 'application/json', 'text/json'].map((type) => [type, { schema }])),
});
const closed = (properties: Record<string, unknown>, required: string[] = []) => ({
  ...object(properties, required),
  additionalProperties: false,
});
const text = { type: 'string', nullable: true };
const int = { type: 'integer', format: 'int32' };
const guid = { type: 'string', format: 'uuid' };
const instant = { type: 'string', format: 'date-time' };
const query = (name: string, schema: object) => ({ name, in: 'query', schema });
const id = (schema: object) => [{ name: 'id', in: 'path', required: true, schema }];
const problem = content(ref('ProblemDetails'));

export const aspNet = contract(
  {
    '/api/TodoItems': {
      get: {
        parameters: [
          query('ListId', int),
          query('PageNumber', { ...int, default: 1 }),
          query('PageSize', { ...int, default: 10 }),
        ],
        responses: { 200: content(ref('TodoItemDtoPaginatedList')) },
      },
      post: {
        requestBody: json(ref('CreateTodoItemCommand')),
        responses: { 201: content(ref('TodoItemDto')), 400: problem },
      },
    },
    '/api/TodoItems/{id}': {
      parameters: id(guid),
      get: { responses: { 200: content(ref('TodoItemDto')), 404: problem } },
      put: { requestBody: json(ref('CreateTodoItemCommand')), responses: { 204: {}, 404: problem } },
      delete: { responses: { 204: {}, 404: problem } },
    },
    '/api/TodoLists': {
      get: { responses: { 200: content({ type: 'array', items: ref('TodoListDto') }) } },
      post: { requestBody: json(closed({ title: text })), responses: { 200: content(int) } },
    },
    '/api/TodoLists/{id}': {
      parameters: id(int),
      get: { responses: { 200: content(ref('TodoListDto')) } },
      put: { requestBody: json(closed({ id: int, title: text })), responses: { 200: {} } },
      delete: { responses: { 200: {} } },
    },
  },
  {
    Priority: { ...int, enum: [0, 1, 2] },
    UserDto: closed({ id: guid, displayName: text, email: text, photoUrl: text }),
    TodoListDto: closed({ id: int, title: text, colour: text }),
    TodoItemDto: closed({
      id: guid,
      listId: int,
      title: text,
      done: { type: 'boolean' },
      priority: ref('Priority'),
      assignee: ref('UserDto'),
      createdAt: instant,
      updatedAt: { ...instant, nullable: true },
    }),
    CreateTodoItemCommand: closed({ listId: int, title: { type: 'string', minLength: 1 } }, ['title']),
    TodoItemDtoPaginatedList: closed({
      items: { type: 'array', items: ref('TodoItemDto'), nullable: true },
      pageNumber: int,
      totalPages: int,
      totalCount: int,
      hasPreviousPage: { type: 'boolean', readOnly: true },
      hasNextPage: { type: 'boolean', readOnly: true },
    }),
    ProblemDetails: {
      ...object({ type: text, title: text, status: { ...int, nullable: true }, detail: text, instance: text }, []),
      additionalProperties: {},
    },
  },
);
