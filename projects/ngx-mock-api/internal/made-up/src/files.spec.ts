import { openApiMocks } from 'ngx-mock-api/openapi';
import { startApp } from '../../../spec-support/app';
import { answering, contract, object } from '../../../spec-support/openapi';

function download(type: string): Promise<Blob> {
  const content = { [type]: { schema: { type: 'string', format: 'binary' } } };
  const mocks = openApiMocks(contract({ '/file': { get: { responses: { 200: { content } } } } }));
  return startApp({ mocks }).get('/file', { responseType: 'blob' });
}

async function widthOf(src: string): Promise<number> {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  return image.naturalWidth;
}

describe('the browser reads a made-up', () => {
  for (const type of ['image/png', 'image/jpeg', 'image/gif', 'image/webp', 'image/svg+xml', 'image/*']) {
    it(type, async () => {
      const url = URL.createObjectURL(await download(type));
      expect(await widthOf(url)).toBeGreaterThan(0);
      URL.revokeObjectURL(url);
    });
  }

  it('audio/wav', async () => {
    const bytes = await (await download('audio/wav')).arrayBuffer();
    expect((await new OfflineAudioContext(1, 1, 8000).decodeAudioData(bytes)).duration).toBeGreaterThan(0);
  });

  it('application/gzip', async () => {
    const unpacked = (await download('application/gzip')).stream().pipeThrough(new DecompressionStream('gzip'));
    await expectAsync(new Response(unpacked).text()).toBeResolved();
  });

  it("picture's URL", async () => {
    const text = { type: 'string' };
    const schema = object({
      avatar: text,
      coverImageUrl: { ...text, format: 'uri' },
      logo: { ...text, maxLength: 255 },
    });
    const urls = Object.values<string>(await startApp({ mocks: openApiMocks(answering(schema)) }).get('/a'));
    expect(urls).toEqual(Array(3).fill(jasmine.stringMatching(/^data:/)));
    for (const url of urls) expect(await widthOf(url)).toBeGreaterThan(0);
  });
});
