import { describe, expect, it } from 'vitest';
import { aspNet } from '../../../spec-support/contracts/asp-net';
import { blog } from '../../../spec-support/contracts/blog';
import { crud } from '../../../spec-support/contracts/crud';
import { django } from '../../../spec-support/contracts/django';
import { fastApi } from '../../../spec-support/contracts/fast-api';
import { nest } from '../../../spec-support/contracts/nest';
import { springdoc } from '../../../spec-support/contracts/springdoc';
import { contract, deepFreeze, json, object, ref } from '../../../spec-support/openapi';
import { Contract } from '../document/contract';
import { operationsOf } from '../document/operation';
import { Model } from './model';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];

function read(document: object, corrections?: object) {
  const operations = operationsOf(new Contract(deepFreeze(document)));
  const model = new Model(operations, { resources: corrections });
  const { resources } = model;
  return {
    resources,
    keys: Object.fromEntries(resources.all.map(({ name, key }) => [name, key])),
    get kinds() {
      return Object.fromEntries(operations.map((each) => [each.name, model.planOf(each).kind]));
    },
  };
}

describe('the name of a collection, which users’ code and stored data hold,', () => {
  it.each([
    ['/pets', 'pets'],
    ['/api/v1/pet', 'pet'],
    ['/api/TodoItems', 'todoItems'],
    ['/dag-runs', 'dagRuns'],
    ['/dag_runs', 'dagRuns'],
    ['/pettypes', 'pettypes'],
    ['/owners/{ownerId}/pets', 'pets'],
    ['/users /admin/users', 'users adminUsers'],
    ['/shop/users /admin/users', 'shopUsers adminUsers'],
    ['/api/users /api/admin/users', 'users adminUsers'],
    ['/api/v1/users /api/v2/users', 'v1Users v2Users'],
    ['/a/x/users /b/x/users /b/y/users', 'aXUsers bXUsers yUsers'],
    ['/posts/{post}/comments /videos/{video}/comments', 'postsComments videosComments'],
    ['/users /admin/users /admin-users', 'users adminUsers2 adminUsers'],
  ])('for %s is %s', (paths, names) => {
    const document = contract(Object.assign({}, ...paths.split(' ').map((path) => crud(path))));
    const { resources } = read(document);
    expect(resources.all.map(({ name }) => name).sort()).toEqual(names.split(' ').sort());
    for (const name of names.split(' ')) expect(read(document).resources.named(name)?.name).toBe(name);
  });

  it('is one for a nested path whose records name their parent', () => {
    const pet = object({ id: int, name: text, ownerId: int });
    const { keys } = read(contract({ ...crud('/pets', pet), ...crud('/owners/{ownerId}/pets', pet) }));
    expect(keys).toEqual({ pets: 'id' });
  });
});

describe('collections and their keys', () => {
  it.each<[string, object, object]>([
    ['ASP.NET', aspNet, { todoItems: 'id', todoLists: 'id' }],
    ['springdoc', springdoc, { customers: 'id', invoices: 'id' }],
    ['NestJS', nest, { products: 'id', me: undefined }],
    ['FastAPI', fastApi, { recipes: 'id', users: 'id', me: undefined }],
    ['Django REST framework', django, { books: 'id', publishers: 'slug' }],
    ['a blog', blog, { user: undefined, profiles: 'username', posts: 'slug', comments: 'id' }],
    ['a prefixed parameter', contract(crud('/pools', object({ name: text }), 'pool_name')), { pools: 'name' }],
  ])('in the manner of %s', (_, document, keys) => {
    expect(read(document).keys).toStrictEqual(keys);
  });

  it('can be corrected, or left to the sampler', () => {
    const document = contract({ ...crud('/pets', object({ id: int, chip: text })), ...crud('/toys') });
    const { keys, kinds } = read(document, { '/pets': { name: 'animals', key: 'chip' }, '/toys': false });
    expect(keys).toEqual({ animals: 'chip' });
    expect([kinds['GET /toys'], kinds['GET /toys/{id}']]).toEqual(['sample', 'sample']);
    expect(() => read(document, { '/pet': false })).toThrow(/"\/pet", which the document lacks/);
    expect(() => read(document, { '/pets': { id: 'chip' } })).toThrow(/"id"/);
  });

  it('may be a single one that a POST saves', () => {
    const body = json(object({ note: text, total: int }));
    const item = { get: { responses: { 200: body } }, post: { requestBody: body, responses: { 200: body } } };
    expect(read(contract({ '/cart': item, '/quotes': item })).kinds).toEqual({
      'GET /cart': 'read single',
      'POST /cart': 'write single',
      'GET /quotes': 'sample',
      'POST /quotes': 'sample',
    });
  });

  it('are found beside one whose schema is broken', () => {
    expect(read(contract({ ...crud('/pets', ref('Nope')), ...crud('/toys') })).keys).toEqual({ toys: 'id' });
  });
});

describe('relations', () => {
  const referencesOf = (document: object, name: string) =>
    read(document)
      .resources.named(name)
      ?.references.map((each) => [each.keyProperty ?? each.embedded, each.target.name, each.by, each.isParent]);

  it('go by a key, a bare number or an embedded record, and to a parent by its path', () => {
    expect(referencesOf(aspNet, 'todoItems')).toEqual([['listId', 'todoLists', 'id', false]]);
    expect(referencesOf(django, 'books')).toEqual([['publisher', 'publishers', 'id', false]]);
    expect(referencesOf(fastApi, 'recipes')).toEqual([['owner_id', 'users', 'id', false]]);
    expect(referencesOf(springdoc, 'invoices')).toEqual([['customerId', 'customers', 'id', true]]);
    expect(referencesOf(blog, 'comments')).toEqual([
      ['author', 'profiles', 'username', false],
      ['postSlug', 'posts', 'slug', true],
    ]);
  });
});

describe('the kind of an operation', () => {
  it('follows from its path and its schemas', () => {
    expect(read(blog).kinds).toStrictEqual({
      'POST /users': 'sign in',
      'POST /users/login': 'sign in',
      'GET /user': 'read single',
      'PUT /user': 'write single',
      'GET /profiles/{username}': 'read',
      'POST /profiles/{username}/follow': 'action',
      'DELETE /profiles/{username}/follow': 'action',
      'GET /posts': 'list',
      'POST /posts': 'create',
      'GET /posts/feed': 'list',
      'GET /posts/{slug}': 'read',
      'PUT /posts/{slug}': 'update',
      'DELETE /posts/{slug}': 'remove',
      'POST /posts/{slug}/like': 'action',
      'DELETE /posts/{slug}/like': 'action',
      'GET /posts/{slug}/comments': 'list',
      'POST /posts/{slug}/comments': 'create',
      'DELETE /posts/{slug}/comments/{id}': 'remove',
      'GET /tags': 'list values',
      'GET /health': 'sample',
    });
  });

  it('is that of a verb in its path', () => {
    const record = object({ id: int, name: text });
    const one = { requestBody: json(record), responses: { 200: json(record) } };
    const { kinds, keys } = read(
      contract({
        '/Todo/GetAll': { get: { responses: { 200: json({ type: 'array', items: record }) } } },
        '/Todo/GetById': { get: { ...one, parameters: [{ name: 'id', in: 'query', schema: int }] } },
        '/Todo/Create': { post: one },
        '/Todo/Update': { post: one },
        '/Todo/Delete/{id}': { post: { responses: { 200: {} } } },
      }),
    );
    expect([keys, Object.values(kinds)]).toEqual([{ todo: 'id' }, ['list', 'read', 'create', 'update', 'remove']]);
  });
});
