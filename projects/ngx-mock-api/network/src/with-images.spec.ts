import { TestBed } from '@angular/core/testing';
import { defineMocks, MockApi, provideMockApi, refuseBelow, respond } from 'ngx-mock-api';
import { withImages } from 'ngx-mock-api/network';
import { delay } from 'rxjs';

const svg = (width: number) =>
  respond(
    new Blob([`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"/>`], { type: 'image/svg+xml' }),
  );
const mocks = defineMocks({
  GET: {
    '/api/covers/:width': ({ params }) => svg(Number(params.width)),
    '/api/slow': () => svg(1).pipe(delay(20)),
    '/api/file': () => respond(new Blob(['no picture'])),
    '/api/gone': () => respond(null, { status: 404 }),
  },
});

function start() {
  const config = { mocks, log: false, onUnhandled: refuseBelow(['/api']) };
  TestBed.configureTestingModule({ providers: [provideMockApi(config, withImages())] });
  return TestBed.inject(MockApi);
}

/** Its width, which is 0 for a broken one. */
function shown(set: (image: HTMLImageElement) => void, image = new Image()): Promise<number> {
  return new Promise((resolve) => {
    image.onload = image.onerror = () => resolve(image.naturalWidth);
    set(image);
  });
}

const asked = (path: string) => performance.getEntriesByName(new URL(path, location.href).href).length;

describe('withImages', () => {
  it('shows what a mock answers, and the app reads back what it has set', async () => {
    const api = start();
    const image = new Image();
    expect(await shown(() => (image.src = '/api/covers/7'), image)).toBe(7);
    expect([image.src, image.getAttribute('src')]).toEqual([`${location.origin}/api/covers/7`, '/api/covers/7']);
    expect(await shown((other) => other.setAttribute('SRC', '/api/covers/9'))).toBe(9);
    expect([api.calls().length, asked('/api/covers/7')]).toEqual([2, 0]);
  });

  it("shows a made-up picture that the app takes for a file's name", async () => {
    start();
    const url = `/uploads/data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="5" height="1"/>')}`;
    expect(await shown((image) => (image.src = url))).toBe(5);
    expect(asked(url)).toBe(0);
  });

  it('shows a stand-in below the API, and for a file that is no picture', async () => {
    start();
    for (const path of ['/api/books/1/cover', '/api/file']) {
      expect([await shown((image) => (image.src = path)), asked(path)]).toEqual([400, 0]);
    }
  });

  it('breaks where the mock says that there is none', async () => {
    start();
    expect(await shown((image) => (image.src = '/api/gone'))).toBe(0);
  });

  it('shows the address that was set last', async () => {
    start();
    const image = new Image();
    image.src = '/api/slow';
    await shown(() => (image.src = '/api/covers/5'), image);
    await new Promise((resolve) => setTimeout(resolve, 60));
    expect(image.naturalWidth).toBe(5);
  });

  it('leaves other addresses to the browser, and all of them once the app has gone', async () => {
    const before = Object.getOwnPropertyDescriptors(HTMLImageElement.prototype);
    const api = start();
    const image = new Image();
    image.src = '/logo.png';
    expect([image.outerHTML, api.calls()]).toEqual(['<img src="/logo.png">', []]);
    TestBed.resetTestingModule();
    expect(Object.getOwnPropertyDescriptors(HTMLImageElement.prototype)).toEqual(before);
  });
});
