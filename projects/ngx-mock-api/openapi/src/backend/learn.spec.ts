import { openApiBackend } from 'ngx-mock-api/openapi';
import { App, clearStorage, pause, startApp } from '../../../spec-support/app';
import { blog } from '../../../spec-support/contracts/blog';
import { library } from '../../../spec-support/contracts/library';
import { orders, realCustomer, realOrders } from '../../../spec-support/contracts/orders';

let app: App;
const MOCKED_LIST = '/api/orders?pageSize=99';

/** Reading orders and deleting them is real. A second call stands for a reload. */
function start(options: object = {}) {
  const backend = openApiBackend(orders, { learn: true, size: 3, persist: 'learning', ...options });
  app = startApp({ mocks: backend, real: ['GET /api/orders/**', `!GET ${MOCKED_LIST}`, 'DELETE /api/orders/:id'] });
}

async function really(call: string, body: object | null, status = 200) {
  const [method, url] = call.split(' ');
  const answer = app.send(method, url);
  await pause();
  app.backend.expectOne(url).flush(body, { status, statusText: 'Real' });
  return answer;
}

const listedIds = async () => (await app.get(MOCKED_LIST)).map(({ id }: any) => id);
const ship = (id: number) => app.send('POST', `/api/orders/${id}/ship`);
const allThatIsKept = () => JSON.stringify([{ ...localStorage }, { ...sessionStorage }, app.api.snapshot()]);

describe('a backend that learns', () => {
  beforeEach(() => start());
  afterEach(clearStorage);

  it('acts on a real record, and leaves the real answer as it was', async () => {
    expect((await ship(8001)).status).toBe(404);
    expect((await really('GET /api/orders', realOrders)).body).toEqual(realOrders);
    expect((await ship(8001)).body).toEqual(
      jasmine.objectContaining({ id: 8001, title: 'Real lamp', status: 'shipped', customer: realCustomer }),
    );
  });

  it('learns nothing unless it is told to', async () => {
    start({ learn: undefined });
    await really('GET /api/orders', realOrders);
    expect((await ship(8001)).status).toBe(404);
  });

  it('learns nothing from a failure, or from a body of another shape', async () => {
    await really('GET /api/orders/8001', realOrders[0], 500);
    expect((await really('GET /api/orders', { message: 'Moved' })).body).toEqual({ message: 'Moved' });
    expect(await listedIds()).toEqual([1, 2, 3]);
  });

  it('has real rows stand in for made-up ones once it has seen a list, and keeps those of the user', async () => {
    await app.send('PUT', '/api/orders/2', { body: { title: 'Edited' } });
    await really('GET /api/orders/8001', realOrders[0]);
    expect(await listedIds()).toEqual(jasmine.arrayWithExactContents([1, 2, 3, 8001]));
    await really('GET /api/orders', realOrders);
    expect(await listedIds()).toEqual(jasmine.arrayWithExactContents([2, 8001, 8002]));
    expect((await ship(1)).status).toBe(200);
  });

  it('takes in an embedded record, and makes up one that is only pointed at', async () => {
    await really('GET /api/orders', realOrders);
    expect(await app.get('/api/customers/501')).toEqual(jasmine.objectContaining(realCustomer));
    expect((await app.get('/api/invoices/9001')).order.title).toBe('Real lamp');
  });

  it('lets a new row point at a real one, and stores only the key of that', async () => {
    await really('GET /api/orders', realOrders);
    const { body: invoice } = await app.send('POST', '/api/invoices', { body: { note: 'Mine', order: realOrders[1] } });
    expect((await app.get(`/api/invoices/${invoice.id}`)).order.customer.name).toBe(realCustomer.name);
    expect(localStorage.getItem('ngx-mock-api:db:learning')).toContain('Mine');
    expect(allThatIsKept()).not.toMatch(/Real/);

    start();
    await really('GET /api/orders', realOrders);
    expect((await app.get(`/api/invoices/${invoice.id}`)).order.title).toBe('Real desk');
  });

  it('keeps real records and their edits from storage and snapshots', async () => {
    await really('GET /api/orders', realOrders);
    await app.send('PUT', '/api/customers/501', { body: { name: 'Wanda Realname' } });
    await ship(8001);
    await app.send('POST', '/api/customers', { body: { name: 'Made by me' } });
    expect((await app.get('/api/customers/501')).name).toBe('Wanda Realname');
    expect(allThatIsKept()).toContain('Made by me');
    expect(allThatIsKept()).not.toMatch(/Real|8001/);
    start();
    expect((await ship(8001)).status).toBe(404);
  });

  it('lies over a stored row with the same key, and deletes none', async () => {
    await app.send('PUT', '/api/customers/1', { body: { name: 'Stored' } });
    await really('GET /api/orders/8001', { ...realOrders[0], customer: { ...realCustomer, id: 1 } });
    expect((await app.get('/api/customers/1')).name).toBe(realCustomer.name);
    await app.send('DELETE', '/api/customers/1');
    await app.send('POST', '/api/customers', { body: { name: 'Another' } });
    start();
    expect((await app.get('/api/customers/1')).name).toBe('Stored');
  });

  it('keeps an edit until the real server changes that property', async () => {
    await really('GET /api/orders', realOrders);
    await app.send('PUT', '/api/customers/501', { body: { name: 'Edited' } });
    await really('GET /api/orders', realOrders);
    expect((await app.get('/api/customers/501')).name).toBe('Edited');
    await really('GET /api/orders/8001', { ...realOrders[0], customer: { id: 501, name: 'Renamed' } });
    expect((await app.get('/api/customers/501')).name).toBe('Renamed');
  });

  it('forgets a record that the real server has deleted, and all of them at a reset', async () => {
    await really('GET /api/orders', realOrders);
    await really('DELETE /api/orders/8002', null, 204);
    expect(await listedIds()).toEqual([8001]);
    app.api.reset();
    expect(await listedIds()).toEqual([1, 2, 3]);
  });

  it('keeps what it has learned through a write that is refused', async () => {
    await really('GET /api/orders', realOrders);
    expect((await app.send('PUT', '/api/customers/501', { body: { name: ['no', 'text'] } })).status).toBe(400);
    expect((await app.get('/api/customers/501')).name).toBe(realCustomer.name);
  });
});

describe('a backend that learns of children', () => {
  const review = (id: number) => ({ id, bookId: 900, text: `Real review ${id}`, stars: 4 });
  const book = (reviews: object[]) => ({ id: 900, title: 'Real book', status: 'available', stars: 4, reviews });
  const reviews = () => app.get('/books/900/reviews');

  beforeEach(() => {
    const backend = openApiBackend(library, { learn: true, size: 3, persist: 'learning', base: '/' });
    app = startApp({ mocks: backend, real: ['GET /books', 'GET /books/:id', 'GET /books/:id/scans', 'GET /settings'] });
  });
  afterEach(clearStorage);

  it('takes them from their parent, and forgets one only where the parent is read alone', async () => {
    await really('GET /books/900', book([review(71), review(72)]));
    await really('GET /books', { items: [book([])], total: 1 });
    expect(await reviews()).toEqual([review(71), review(72)]);
    await really('GET /books/900', book([review(72)]));
    expect(await reviews()).toEqual([review(72)]);
    expect(allThatIsKept()).not.toMatch(/Real/);
  });

  it('gives those without a key one, and knows them again', async () => {
    const unnumbered = book([{ text: 'Real praise', stars: 5 }]);
    await really('GET /books/900', unnumbered);
    const first = await reviews();
    expect(first).toEqual([{ id: jasmine.any(Number), bookId: 900, text: 'Real praise', stars: 5 }]);
    await really('GET /books/900', unnumbered);
    expect(await reviews()).toEqual(first);
  });

  it('takes their parent from the path', async () => {
    await really('GET /books/2/scans', [{ id: 600, fileName: 'Real.pdf' }]);
    expect(await app.get('/scans/600')).toEqual(jasmine.objectContaining({ bookId: 2, fileName: 'Real.pdf' }));
  });

  it('stores no copy of a real one in a list of records', async () => {
    await really('GET /books/900', book([review(71)]));
    const { body } = await app.send('POST', '/shelves', { body: { name: 'Mine', books: [book([review(71)])] } });
    expect((await app.get(`/shelves/${body.id}`)).books[0].title).toBe('Real book');
    expect(allThatIsKept()).not.toMatch(/Real/);
  });
});

describe('a backend that learns of the person who is signed in', () => {
  afterEach(clearStorage);

  it('shows that in the current user, and stores none of it when they are saved', async () => {
    const backend = openApiBackend(blog, { learn: true, size: 3, persist: 'learning', base: '/' });
    app = startApp({ mocks: backend, real: ['GET /profiles/*'] });
    const { username } = (await app.get('/user')).user;
    await really(`GET /profiles/${username}`, { profile: { username, bio: 'Real biography' } });
    await app.send('PUT', '/user', { body: { user: { bio: 'Real biography, edited' } } });
    expect((await app.get('/user')).user.bio).toBe('Real biography, edited');
    expect(allThatIsKept()).not.toMatch(/Real/);
  });
});
