import { contract, json, object, ref } from '../openapi';

/** FastAPI writes 3.1, makes a member optional by `anyOf`, and lists a 422 for everything. */
const orNull = (schema: object) => ({ anyOf: [schema, { type: 'null' }] });
const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const [uuid, instant] = ['uuid', 'date-time'].map((format) => ({ ...text, format }));
const answers = (schema: unknown, status = 200) => ({ [status]: json(schema), 422: json(ref('HTTPValidationError')) });
const body = (name: string) => ({ ...json(ref(name)), required: true });
const query = (name: string, schema: object) => ({ name, in: 'query', required: false, schema });

export const fastApi = contract(
  {
    '/api/v1/recipes/': {
      get: {
        parameters: [query('skip', { ...int, default: 0 }), query('limit', { ...int, default: 100 })],
        responses: answers(ref('RecipesPublic')),
      },
      post: { requestBody: body('RecipeCreate'), responses: answers(ref('RecipePublic')) },
    },
    '/api/v1/recipes/{recipe_id}': {
      parameters: [{ name: 'recipe_id', in: 'path', required: true, schema: uuid }],
      get: { responses: answers(ref('RecipePublic')) },
      put: { requestBody: body('RecipeUpdate'), responses: answers(ref('RecipePublic')) },
      delete: { responses: answers(object({ message: text })) },
    },
    '/api/v1/users/': {
      get: {
        parameters: [query('cursor', orNull(text)), query('size', { ...int, default: 5 })],
        responses: answers(object({ items: { type: 'array', items: ref('UserPublic') }, next_cursor: orNull(text) })),
      },
    },
    '/api/v1/users/me': {
      get: { responses: answers(ref('UserPublic')) },
      patch: { requestBody: json(object({ full_name: orNull(text) }, [])), responses: answers(ref('UserPublic')) },
    },
    '/api/v1/users/{user_id}': {
      parameters: [{ name: 'user_id', in: 'path', required: true, schema: uuid }],
      get: { responses: answers(ref('UserPublic')) },
    },
  },
  {
    RecipeCreate: object({ title: { ...text, minLength: 1, maxLength: 255 }, description: orNull(text) }, ['title']),
    RecipeUpdate: object({ title: orNull(text), description: orNull(text) }, []),
    RecipePublic: object(
      {
        title: { ...text, maxLength: 255 },
        description: orNull(text),
        id: uuid,
        owner_id: uuid,
        servings: { ...int, default: 4, exclusiveMinimum: 0 },
        cover_image: orNull(text),
        created_at: instant,
        updated_at: orNull(instant),
      },
      ['title', 'id', 'owner_id', 'created_at'],
    ),
    RecipesPublic: object({ data: { type: 'array', items: ref('RecipePublic') }, count: int }),
    UserPublic: object({ id: uuid, email: { ...text, format: 'email' }, full_name: orNull(text) }, ['id', 'email']),
    HTTPValidationError: object({ detail: { type: 'array', items: ref('ValidationError') } }, []),
    ValidationError: object({ loc: { type: 'array', items: { anyOf: [text, int] } }, msg: text, type: text }),
  },
  { openapi: '3.1.0' },
);
