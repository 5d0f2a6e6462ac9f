import { MockRequest, respond } from 'ngx-mock-api';
import { startApp } from '../../spec-support/app';

const packed = (text: string, format: CompressionFormat) =>
  new Response(new Blob([text]).stream().pipeThrough(new CompressionStream(format))).arrayBuffer();

describe('A body with a Content-Encoding', () => {
  for (const format of ['gzip', 'deflate'] as const) {
    const headers = { 'Content-Type': 'application/json', 'Content-Encoding': format };

    it(`reaches the app unpacked from ${format}, or as it is if it is not packed`, async () => {
      const bytes = await packed('["é"]', format);
      for (const body of [bytes, new Blob([bytes]), new TextEncoder().encode('["é"]'), '["é"]']) {
        expect(await startApp({ mocks: { GET: { '/a': () => respond(body, { headers }) } } }).get('/a')).toEqual(['é']);
      }
    });

    it(`is parsed from ${format} by a handler's json(), while its body stays as it was sent`, async () => {
      const echo = ({ json, body }: MockRequest) => respond([json(), body instanceof ArrayBuffer]);
      const app = startApp({ mocks: { POST: { '/a': echo } } });
      expect((await app.send('POST', '/a', { headers, body: await packed('"é"', format) })).body).toEqual(['é', true]);
    });
  }
});
