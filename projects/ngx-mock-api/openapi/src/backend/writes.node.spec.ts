import { TestBed } from '@angular/core/testing';
import { ɵMockServer as MockServer } from 'ngx-mock-api';
import { checkContract, openApiBackend } from 'ngx-mock-api/openapi';
import { afterEach, describe, expect, it } from 'vitest';
import { crud } from '../../../spec-support/contracts/crud';
import { untidy } from '../../../spec-support/contracts/untidy';
import { lastNotes, startNodeApp } from '../../../spec-support/node-app';
import { contract, json, object, ref } from '../../../spec-support/openapi';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const list = (items: unknown) => ({ type: 'array', items });
const brokenAnswers: string[] = [];

function serve(document: object, options: object = {}) {
  const backend = openApiBackend<any>(document, { size: 3, ...options });
  const onViolation = (each: any) => /response|status/.test(each.in) && brokenAnswers.push(each.message);
  const send = startNodeApp([checkContract(document, { onViolation }), backend]);
  const ask = async (method: string, url: string, body?: unknown) => (await send(method, url, { body })).body;
  return { send, ask, db: TestBed.inject(backend.db) as any };
}

afterEach(() => void expect(brokenAnswers.splice(0)).toEqual([]));

describe('a write shows, where only types link it:', () => {
  it('in a list that a POST asks for', async () => {
    const { ask } = serve(untidy);
    await ask('POST', '/api/pets', { name: 'Quince' });
    expect(await ask('POST', '/api/pets/getPaged', { pageIndex: 0, pageSize: 1 })).toEqual({
      items: [{ id: 4, name: 'Quince' }],
      total: 4,
    });
    expect((await ask('POST', '/api/pets/getPaged', { name: 'quin' })).total).toBe(1);
  });

  it('below its list, in Portuguese', async () => {
    const { ask } = serve(untidy);
    await ask('POST', '/api/livros/incluir', { titulo: 'Sal' });
    await ask('POST', '/api/livros/validar', { titulo: 'Nada' });
    await ask('PUT', '/api/livros/alterar/2', { titulo: 'Mar' });
    await ask('POST', '/api/livros/incluir', { id: 3, titulo: 'Sol' });
    await ask('DELETE', '/api/livros/remover/1');
    await ask('DELETE', '/api/livros/capas/2');
    expect((await ask('GET', '/api/livros')).map(({ id, titulo }: any) => id + titulo)).toEqual([
      '2Mar',
      '3Sol',
      '4Sal',
    ]);
  });

  it('at the singular of its list, also an irregular one', async () => {
    const { ask } = serve(untidy);
    await ask('PUT', '/api/course/1', { description: 'Knots' });
    expect((await ask('GET', '/api/courses')).payload[0].description).toBe('Knots');
    await ask('POST', '/api/anlegen', { titel: 'Salz' });
    await ask('DELETE', '/api/buch/1');
    expect([(await ask('GET', '/api/buecher')).length, await ask('GET', '/api/buch/4')]).toEqual([
      3,
      { id: 4, titel: 'Salz' },
    ]);
  });

  it.each(['/api/user/getdata', '/api/me'])('in a list inside %s', async (path) => {
    const { '/api/user/getdata': overview, ...others } = untidy.paths as any;
    const { ask } = serve({ ...untidy, paths: { ...others, [path]: overview } });
    await ask('POST', '/api/jar/createJar', { label: 'Rent' });
    await ask('DELETE', '/api/jar/deleteJar/1');
    const { jars } = await ask('GET', path);
    expect([jars.map(({ id }: any) => id), jars[2].label]).toEqual([[2, 3, 4], 'Rent']);
  });

  it("below a parent that the write's path leaves out", async () => {
    const photos = {
      '/users/{id}/photos': { get: { responses: { 200: json(list(object({ id: int, url: text }))) } } },
    };
    const removal = { '/users/delete-photo/{photoId}': { delete: { responses: { 204: {} } } } };
    const { ask, db } = serve(contract({ ...crud('/users'), ...photos, ...removal }));
    await ask('DELETE', '/users/delete-photo/1');
    expect([(await ask('GET', '/users/1/photos')).map(({ id }: any) => id), db.users.all().length]).toEqual([[2], 3]);
  });

  it("in a record's own list", async () => {
    const { ask } = serve(untidy);
    const { id } = await ask('POST', '/api/orders', {});
    await ask('POST', `/api/orders/${id}/lines`, { sku: 'A', quantity: 1 });
    const { lines } = await ask('POST', `/api/orders/${id}/lines`, { sku: 'B', quantity: 2 });
    expect(lines).toEqual([
      { id: 7, sku: 'A', quantity: 1 },
      { id: 8, sku: 'B', quantity: 2 },
    ]);
    await ask('DELETE', `/api/orders/${id}/lines/7`);
    expect((await ask('GET', `/api/orders/${id}`)).lines).toEqual([lines[1]]);
  });

  it('in a status, and in its time', async () => {
    const { ask } = serve(untidy);
    const order = await ask('POST', '/api/orders', {});
    expect(order).toEqual({ id: 4, status: 'draft', lines: [] });
    expect(await ask('POST', '/api/orders/4/pay')).toEqual({ ...order, status: 'paid', paidAt: expect.any(String) });
    await ask('PUT', '/api/orders/4/status', 'shipped');
    expect((await ask('GET', '/api/orders/4')).status).toBe('shipped');
  });

  it('in a list of keys, until the same call takes it back', async () => {
    const { ask, db } = serve(untidy);
    for (const id of [3, 1, 2, 1]) await ask('POST', `/api/likes/${id}`);
    expect(await ask('GET', '/api/likes/list')).toEqual([3, 2]);
    expect(await ask('GET', '/api/likes')).toEqual([db.members.find(3), db.members.find(2)]);
  });

  it('in a list of keys that is all there is', async () => {
    const { '/api/likes/list': keys, '/api/likes/{id}': like } = untidy.paths as any;
    const { ask } = serve(contract({ '/likes/list': keys, '/likes/{id}': like }));
    await ask('POST', '/likes/7');
    expect(await ask('GET', '/likes/list')).toEqual([7]);
  });

  it.each<[string, string, unknown]>([
    ['DELETE', '/api/livros/remover/99', undefined],
    ['POST', '/api/livros/incluir', 'no JSON'],
    ['POST', '/api/livros/incluir', undefined],
    ['POST', '/api/livros/incluir', { titulo: 'Sal', paginas: 'muitas' }],
    ['POST', '/api/jar/createJar', { id: 1, label: 'Rent' }],
    ['POST', '/api/pets', { id: 1, name: 'Quince' }],
    ['POST', '/api/pets', 'no JSON'],
    ['DELETE', '/api/orders/1/lines/99', undefined],
  ])('and %s %s accepts %j, as a sampled one would', async (method, url, body) => {
    expect((await serve(untidy).send(method, url, { body })).status).toBe(200);
  });
});

describe('the log', () => {
  /** The option that the last call's notes end with. */
  const proposedOption = () => new Function(`return { ${/operations: .*\}/.exec(lastNotes())?.[0]} }`)();

  it('gives the reason of the model for what is stored', async () => {
    await serve(untidy).ask('POST', '/api/livros/incluir', { titulo: 'Sal' });
    expect(lastNotes()).toBe('Stored: create in "livros", since it is sent Livro.');
  });

  it.each<[string, string, unknown, RegExp]>([
    ['POST', '/api/orders/1/escalate', undefined, /^Unchanged: .*"escalate" names no flag or status/],
    ['PUT', '/api/course/1', { description: 'Knots' }, /^Unchanged: .*has those values already/],
    ['PUT', '/api/course/1', {}, /^Unchanged: .*sets none of the record's properties/],
    ['DELETE', '/api/livros/remover/99', undefined, /^Sampled: .*no livro with the id "99"/],
    ['POST', '/api/orders/99/pay', undefined, /^Refused: /],
    ['POST', '/api/reports/run', { month: 1 }, /^Sampled: .*Nothing is kept/],
  ])('never calls %s %s with %j stored', async (method, url, body, reason) => {
    await serve(untidy, { data: { courses: [{ description: 'Knots' }] } }).ask(method, url, body);
    expect(lastNotes()).toMatch(reason);
    expect(lastNotes()).not.toMatch(/stored/i);
  });

  it('has a line that gives an action an effect', async () => {
    await serve(untidy).ask('POST', '/api/orders/1/escalate');
    expect((await serve(untidy, proposedOption()).ask('POST', '/api/orders/1/escalate')).status).toBe('cancelled');
  });

  it('has a line that stores a sampled write', async () => {
    await serve(untidy).ask('POST', '/api/livros/validar', { titulo: 'Sal' });
    const { ask, db } = serve(untidy, proposedOption());
    await ask('POST', '/api/livros/validar', { titulo: 'Sal' });
    expect([db.livros.find(4).titulo, lastNotes()]).toEqual(['Sal', expect.stringContaining('"operations" says so')]);
  });
});

describe('the option "operations"', () => {
  it('makes an operation remove, or leaves it to the sampler', async () => {
    const operations = {
      'DELETE /api/livros/capas/{capaId}': { kind: 'remove', collection: 'livros' },
      'post /api/livros/incluir': { kind: 'sample' },
    };
    const { ask, db } = serve(untidy, { operations });
    await ask('DELETE', '/api/livros/capas/2');
    await ask('POST', '/api/livros/incluir', { titulo: 'Sal' });
    expect(db.livros.all().map(({ id }: any) => id)).toEqual([1, 3]);
  });

  it('leads paths that say nothing to a collection or a single resource', async () => {
    const [pet, site] = [object({ id: int, name: text }), object({ title: text })];
    const takes = (schema: unknown) => ({ post: { requestBody: json(schema), responses: { 204: {} } } });
    const gives = (schema: unknown) => ({ post: { responses: { 200: json(schema) } } });
    const document = contract({
      ...crud('/pets', pet),
      '/settings': { get: { responses: { 200: json(site) } }, put: takes(site).post },
      '/op1': gives(list(object({ name: text }))),
      '/op2/{key}': takes(object({ name: text })),
      '/op3': gives(object({ title: text })),
      '/op4': takes(object({ title: text })),
    });
    const operations = {
      'POST /op1': { kind: 'list', collection: 'pets' },
      'POST /op2/{key}': { kind: 'update', collection: 'pets' },
      'POST /op3': { kind: 'read', collection: 'settings' },
      'POST /op4': { kind: 'update', collection: 'settings' },
    };
    const { ask, db } = serve(document, { operations, base: '/' });
    await ask('POST', '/op2/2', { name: 'Rex' });
    await ask('POST', '/op4', { title: 'Kennel' });
    expect([db.pets.find(2).name, db.settings.get().title]).toEqual(['Rex', 'Kennel']);
    expect(await ask('POST', '/op1')).toMatchObject(db.pets.all().map(({ name }: any) => ({ name })));
    expect(await ask('POST', '/op3')).toEqual({ title: 'Kennel' });

    const listsOneObject = { 'POST /op1': { kind: 'list', collection: 'settings' } } as const;
    expect(() => openApiBackend(document, { operations: listsOneObject })).toThrow('"settings" is one object');
  });

  it.each<[unknown, RegExp]>([
    [[], /"operations" is/],
    [{ '/api/pets': { kind: 'sample' } }, /"\/api\/pets", which the document lacks.*as in "POST \/api\/pets"/],
    [{ 'POST /api/pets': 'create' }, /\{ kind, collection \}/],
    [{ 'POST /api/pets': { kind: 'make' } }, /"make". Use one of: list, read/],
    [{ 'POST /api/pets': { kind: 'create', collection: 'pet' } }, /"pet". Name one of the backend's: .*pets/],
    [{ 'POST /api/pets': { kind: 'create', collection: 'pets', set: {} } }, /Unknown option "set"/],
    [
      { 'POST /api/pets': { kind: 'action', collection: 'pets', set: { nam: 1 } } },
      /"nam", which "pets" lacks. It has: id, name/,
    ],
  ])('refuses %j at once', (operations, message) => {
    expect(() => openApiBackend(untidy, { operations } as any)).toThrow(message);
  });
});

describe('a patch', () => {
  const person = object(
    {
      id: int,
      name: text,
      nick: { ...text, nullable: true },
      address: object({ city: text, zip: text }),
      tags: list(text),
      labels: { type: 'object', additionalProperties: text },
    },
    ['id', 'name'],
  );
  const paths: any = crud('/people', person);
  paths['/people/{id}'].patch = { requestBody: json({}), responses: { 200: json(person) } };
  const ada = {
    id: 1,
    name: 'Ada',
    nick: 'A',
    address: { city: 'Oslo', zip: '1' },
    tags: ['a', 'b'],
    labels: { x: '1', y: '2' },
  };
  async function patch(type: string, body: unknown) {
    const { send, ask } = serve(contract(paths), { data: { people: [ada] } });
    const { status } = await send('PATCH', '/people/1', {
      body,
      headers: { 'Content-Type': `application/${type}-patch+json` },
    });
    return [status, await ask('GET', '/people/1')];
  }

  it.each<[object[], object]>([
    [[{ op: 'replace', path: '/address/city', value: 'Rome' }], { address: { city: 'Rome', zip: '1' } }],
    [
      [
        { op: 'add', path: '/tags/-', value: 'c' },
        { op: 'add', path: '/tags/0', value: 'z' },
      ],
      { tags: ['z', 'a', 'b', 'c'] },
    ],
    [
      [
        { op: 'remove', path: '/labels/x' },
        { op: 'remove', path: '/nick' },
      ],
      { labels: { y: '2' }, nick: undefined },
    ],
    [[{ op: 'move', from: '/labels/x', path: '/labels/a~1b' }], { labels: { y: '2', 'a/b': '1' } }],
    [[{ op: 'copy', from: '/name', path: '/nick' }], { nick: 'Ada' }],
    [
      [
        { op: 'test', path: '/address', value: { zip: '1', city: 'Oslo' } },
        { op: 'replace', path: '/Name', value: 'Ida' },
      ],
      { name: 'Ida' },
    ],
    [[{ op: 'replace', path: '/id', value: 9 }], {}],
  ])('follows RFC 6902 in %j', async (steps, changes) => {
    expect(await patch('json', steps)).toEqual([200, { ...ada, ...changes }]);
  });

  it.each<[object, number]>([
    [{ op: 'test', path: '/nick', value: 'B' }, 409],
    [{ op: 'replace', path: '/labels/z', value: '3' }, 409],
    [{ op: 'add', path: '/tags/5', value: 'c' }, 409],
    [{ op: 'add', path: '/__proto__/polluted', value: 1 }, 409],
    [{ op: 'swap', path: '/nick' }, 400],
    [{ op: 'add', path: '/nick' }, 400],
    [{ op: 'add', value: 1 }, 400],
  ])('applies nothing if %j fails', async (step, status) => {
    expect(await patch('json', [{ op: 'replace', path: '/name', value: 'Ida' }, step])).toEqual([status, ada]);
  });

  it('follows RFC 7396', async () => {
    const changes = { labels: { x: null, z: '3' }, address: { city: 'Rome' }, tags: ['c'], nick: null };
    const expected = {
      id: 1,
      name: 'Ada',
      labels: { y: '2', z: '3' },
      address: { city: 'Rome', zip: '1' },
      tags: ['c'],
    };
    expect(await patch('merge', changes)).toEqual([200, expected]);
  });
});

describe('a new record', () => {
  it('may be of any kind of a oneOf', async () => {
    const kinds = {
      Cat: object({ id: int, kind: { ...text, enum: ['cat'] }, lives: int }),
      Dog: object({ id: int, kind: { ...text, enum: ['dog'] }, breed: text }),
    };
    const { send, ask } = serve(contract(crud('/pets', { oneOf: [ref('Cat'), ref('Dog')] }), kinds));
    expect((await send('POST', '/pets', { body: { kind: 'dog', breed: 'Pug' } })).status).toBe(201);
    expect(await ask('GET', '/pets/4')).toEqual({ id: 4, kind: 'dog', breed: 'Pug' });
    expect((await send('POST', '/pets', { body: { kind: 'eel' } })).status).toBe(400);
  });

  it("has the default of the answer's schema or of the request's, or else the first choice", async () => {
    const choice = { ...text, enum: ['available', 'pending', 'sold'] };
    const paths: any = crud(
      '/pets',
      object({ id: int, a: { ...choice, default: 'sold' }, b: choice, status: choice }, ['id', 'b']),
    );
    paths['/pets'].post.requestBody = json(
      object({ id: { ...int, default: 1 }, b: { ...choice, default: 'pending' } }, []),
    );
    const { ask } = serve(contract(paths));
    for (const id of [4, 5])
      expect(await ask('POST', '/pets', {})).toEqual({ id, a: 'sold', b: 'pending', status: 'available' });
  });
});

describe('the one way into a collection', () => {
  const clinic = contract(
    {
      ...crud('/owners', ref('Owner')),
      ...crud('/owners/{ownerId}/pets', ref('Pet'), 'chip'),
      ...crud('/vets', ref('Vet')),
    },
    {
      Owner: object({ id: int, name: text, createdAt: { ...text, format: 'date-time' }, pets: list(ref('Pet')) }),
      Pet: object({ chip: { ...text, enum: [...'abcd'] }, ownerId: int, vetId: int, vet: ref('Vet') }, ['chip']),
      Vet: object({ id: int, name: text }),
    },
  );
  const panel = () => TestBed.inject(MockServer).databases.all[0];

  it('leaves no trace of a write that fails halfway', async () => {
    const { send, ask } = serve(clinic);
    const before = panel().asJsonFile();
    // There is a chip for only one more pet.
    expect((await send('POST', '/owners', { body: { name: 'Ida', pets: [{}, {}] } })).status).toBe(409);
    expect(panel().asJsonFile()).toEqual(before);
    expect((await ask('POST', '/owners', { name: 'Ida' })).id).toBe(4);
  });

  it('gives the panel what a request gets', async () => {
    const { db } = serve(clinic);
    expect(panel().add('owners', { name: 'Ida' })).toEqual({ id: 4, name: 'Ida', createdAt: expect.any(String) });
    panel().remove('owners', panel().read('owners').rows[0]);
    expect(db.pets.all().map(({ ownerId }: any) => ownerId)).toEqual([2]);
  });

  it('gives a spec just its row, with both forms of a reference in step', async () => {
    const { db, ask } = serve(clinic);
    expect(db.owners.insert({ name: 'Ida' })).toEqual({ id: 4, name: 'Ida' });
    const vet = db.vets.insert({ name: 'Jon' });
    db.pets.update('a', { vet });
    expect(await ask('GET', '/owners/1/pets/a')).toMatchObject({ vetId: 4, vet });
    db.owners.remove(1);
    expect(db.pets.all().length).toBe(3);
  });
});
