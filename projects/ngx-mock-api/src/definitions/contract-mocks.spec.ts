import { contractMocks } from 'ngx-mock-api';
import { startApp } from '../../spec-support/app';

interface Answering<Body> {
  responses: { 200: { content: { 'application/json': Body } }; 404: { content?: never } };
}
interface Paths {
  '/files/{file-name}.{ext}': { get: Answering<string[]> };
  '/files': { post: Answering<number> & { requestBody: { content: { 'application/json': { size: number } } } } };
}

describe('contractMocks', () => {
  const mocks = contractMocks<Paths>(
    {
      GET: { '/files/{file-name}.{ext}': ({ params, respond }) => respond([params['file-name'], params.ext]) },
      POST: {
        '/files': [
          { when: { body: { size: 0 } }, handler: ({ respond }) => respond(null, { status: 404 }) },
          { handler: async ({ json, respond }) => respond(json().size) },
        ],
      },
    },
    { base: '/api' },
  );

  it("takes the contract's own paths", async () => {
    expect(await startApp({ mocks }).get('/api/files/notes.txt')).toEqual(['notes', 'txt']);
  });

  it('gives respond to each handler of a list', async () => {
    const app = startApp({ mocks });
    expect((await app.send('POST', '/api/files', { body: { size: 0 } })).status).toBe(404);
    expect((await app.send('POST', '/api/files', { body: { size: 3 } })).body).toBe(3);
  });
});
