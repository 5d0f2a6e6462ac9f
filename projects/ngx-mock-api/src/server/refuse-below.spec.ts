import { defineMocks, refuseBelow, respond } from 'ngx-mock-api';
import { pause, startApp } from '../../spec-support/app';

const mocks = defineMocks({ GET: { '/api/tickets/:id': () => respond('mocked') } });

async function fateOf(onUnhandled: ReturnType<typeof refuseBelow>, call: string) {
  const { send, backend } = startApp({ mocks, onUnhandled });
  const [method, url] = call.split(' ');
  const answer = send(method, url);
  await pause();
  for (const request of backend.match(() => true)) request.flush('real');
  const { status, body } = await answer;
  return status === 501 ? 'refused' : body;
}

describe('refuseBelow', () => {
  beforeEach(() => spyOn(console, 'error'));
  const usual = refuseBelow(['/api', 'https://shop.test/v1/'], { except: ['/api/config'] });
  const atRoot = refuseBelow(['/']);
  const cases: [typeof usual, string, string][] = [
    [usual, 'GET /api/tickets/1', 'mocked'],
    [usual, 'DELETE /api/tickets/1', 'refused'],
    [usual, 'DELETE /API/tickets/1', 'refused'],
    [usual, 'DELETE api/tickets/1', 'refused'],
    [usual, `POST ${location.origin}/api`, 'refused'],
    [usual, 'GET /api/files/1.pdf', 'refused'],
    [usual, 'PUT https://shop.test/v1/orders/1', 'refused'],
    [usual, 'GET /api/config', 'real'],
    [usual, 'GET /apiary', 'real'],
    [usual, 'GET https://other.test/api/tickets', 'real'],
    [atRoot, 'GET /tickets', 'refused'],
    [atRoot, 'DELETE /files/1.pdf', 'refused'],
    [atRoot, 'GET /i18n/en.json', 'real'],
  ];
  for (const [policy, call, fate] of cases) {
    it(`has ${call} be ${fate}${policy === atRoot ? ', with the API at the root' : ''}`, async () => {
      expect(await fateOf(policy, call)).toBe(fate);
    });
  }

  it('names the nearest route', async () => {
    const { body } = await startApp({ mocks, onUnhandled: usual }).send('DELETE', '/api/tickets/1');
    expect(JSON.stringify(body)).toContain('The nearest route is GET /api/tickets/:id');
  });

  it('refuses anything but a list', () => {
    expect(() => refuseBelow('/api' as never)).toThrowError(/Give a list of URLs or paths/);
  });
});
