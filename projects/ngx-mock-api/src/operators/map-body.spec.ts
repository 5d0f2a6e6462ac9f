import { mapBody, MockHandler, respond, stream } from 'ngx-mock-api';
import { of } from 'rxjs';
import { startApp } from '../../spec-support/app';

const setUp: MockHandler = ({ next }) => next().pipe(mapBody((info) => ({ ...info, isSetUp: true })));
const before = (handler: MockHandler, front = setUp) =>
  startApp({ mocks: [{ GET: { '/a': front } }, { GET: { '/a': handler } }] });

describe('mapBody', () => {
  it('changes the body, and keeps the status and the headers', async () => {
    const { send } = before(() => respond({ name: 'Shop' }, { status: 201, headers: { ETag: '"1"' } }));
    const { status, headers, body } = await send('GET', '/a');
    expect([status, headers.get('ETag'), body]).toEqual([201, '"1"', { name: 'Shop', isSetUp: true }]);
  });

  it("changes a real server's answer", async () => {
    const { get, backend } = before(({ passthrough }) => passthrough());
    const body = get('/a');
    backend.expectOne('/a').flush({ name: 'Real' });
    expect(await body).toEqual({ name: 'Real', isSetUp: true });
  });

  it('may give another kind of body, or null', async () => {
    const list = () => respond([1, 2]);
    const count: MockHandler = ({ next }) => next().pipe(mapBody<number[]>(({ length }) => ({ length })));
    expect(await before(list, count).get('/a')).toEqual({ length: 2 });
    expect(await before(list, ({ next }) => next().pipe(mapBody(() => null))).get('/a')).toBeNull();
  });

  it('leaves errors, answers without a body, and streams as they are', async () => {
    const refusal = () => respond({ error: 'No' }, { status: 404 });
    expect(await before(refusal).get('/a')).toEqual({ error: 'No' });
    expect(await before(refusal, () => refusal().pipe(mapBody(() => 1))).get('/a')).toEqual({ error: 'No' });
    expect(await before(() => respond(null, { status: 204 })).get('/a')).toBeNull();
    expect(await before(() => stream(of('a', 'b'))).get('/a', { responseType: 'text' })).toBe('ab');
  });

  it('refuses what is no function', () => {
    expect(() => mapBody({ isSetUp: true } as never)).toThrowError(/mapBody was given is an object. Give a function/);
  });
});
