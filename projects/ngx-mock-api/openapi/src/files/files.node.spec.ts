import { TestBed } from '@angular/core/testing';
import { ɵMockServer as MockServer } from 'ngx-mock-api';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeApp } from '../../../spec-support/app-on-disk';
import { library } from '../../../spec-support/contracts/library';
import { startNodeApp } from '../../../spec-support/node-app';
import { eventually, serve } from '../../../spec-support/served';

const BYTES = Uint8Array.from({ length: 256 }, (_, at) => at);

function formWith(name: string, bytes: Uint8Array<ArrayBuffer> = BYTES, type = 'image/png') {
  const form = new FormData();
  form.set('file', new File([bytes], name, { type }));
  return form;
}

function start(options = {}) {
  const backend = openApiBackend<any>(library, { size: 2, ...options });
  const send = startNodeApp(backend);
  const download = async (url: string) => {
    const { body, status } = await send('GET', url, { responseType: 'arraybuffer' });
    return status === 200 ? new Uint8Array(body) : status;
  };
  return {
    send,
    download,
    upload: (url: string, body: unknown) => send('POST', url, { body }),
    db: TestBed.inject<any>(backend.db),
  };
}

describe('an upload', () => {
  it('becomes a record, whose URL and download give its bytes', async () => {
    const { send, upload, download } = start();
    const name = 'Ünï "a" 100%/b#?.png';
    const { body: scan } = await upload('/books/1/scans', formWith(name));
    expect(scan).toEqual({
      id: scan.id,
      bookId: 1,
      fileName: name,
      size: 256,
      mimeType: 'image/png',
      url: expect.any(String),
    });
    expect([await download(scan.url), await download(`/scans/${scan.id}/download`)]).toEqual([BYTES, BYTES]);
    const { headers } = await send('GET', scan.url, { responseType: 'blob' });
    expect(headers.get('Content-Type')).toBe('image/png');
    expect(decodeURIComponent(headers.get('Content-Disposition').split("''")[1])).toBe(name);
    expect(await download('/scans/1/download')).not.toEqual(BYTES);
  });

  it('goes to the property that its path names, and replaces the file before it', async () => {
    const { send, upload, download } = start();
    const before = (await send('GET', '/books/1')).body;
    const first = (await upload('/books/1/cover', formWith('a.png'))).body;
    expect(first).toEqual({ ...before, coverUrl: expect.stringMatching(/a\.png$/) });
    const second = (await upload('/books/1/cover', new Blob([BYTES.slice(0, 3)], { type: 'image/png' }))).body;
    const [bytes, gone] = [BYTES.slice(0, 3), 404];
    expect(await Promise.all([second.coverUrl, '/books/1/cover', first.coverUrl].map(download))).toEqual([
      bytes,
      bytes,
      gone,
    ]);
  });

  it('outlasts an edit of its record, and goes with it or with a reset', async () => {
    const { send, upload, download } = start();
    const book = (await upload('/books/1/cover', formWith('a.png'))).body;
    const scan = (await upload('/books/2/scans', formWith('b.png'))).body;
    await send('PUT', '/books/1', { body: { ...book, title: 'New' } });
    await send('DELETE', `/scans/${scan.id}`);
    expect([await download('/books/1/cover'), await download(scan.url)]).toEqual([BYTES, 404]);
    TestBed.inject(MockServer).databases.all[0].reset();
    expect(await download(book.coverUrl)).toBe(404);
  });

  it('is refused past the limits, or by a rule, and leaves no record', async () => {
    const { upload, db } = start({
      rules: { scans: { validate: ({ mimeType }: any) => (mimeType === 'image/png' ? undefined : 'No.') } },
    });
    const count = db.scans.all().length;
    const largest = new File([new Uint8Array(25 * 2 ** 20)], 'a.png', { type: 'image/png' });
    const statusFor = async (file: Blob) => (await upload('/books/1/scans', file)).status;
    expect([
      await statusFor(new Blob([largest, '!'])),
      await statusFor(new Blob(['a'], { type: 'text/plain' })),
    ]).toEqual([413, 400]);
    expect(db.scans.all().length).toBe(count);
    const statuses = [];
    for (let at = 0; at < 11; at++) statuses.push(await statusFor(largest));
    expect(statuses).toEqual([...Array(10).fill(200), 413]);
  });

  it('is there after the mock server has started again, until its record is deleted', async () => {
    const folder = writeApp({
      'angular.json': '{ "projects": {} }',
      'library.json': JSON.stringify(library),
      'mocks.ts': `import { openApiBackend } from 'ngx-mock-api/openapi'; import library from './library.json';
        export const mocks = openApiBackend(library, { persist: 'library' });`,
    });
    const kept = () =>
      readdirSync(join(folder, '.ngx-mock-api'), { recursive: true }).filter((name) => /[\da-f]{24}$/.test(`${name}`));
    const first = await serve(folder, 'mocks.ts');
    const scan: any = await (
      await fetch(new URL('/books/1/scans', first.url), { method: 'POST', body: formWith('a.png') })
    ).json();
    expect(await (await fetch(scan.url)).bytes()).toEqual(BYTES);
    first.child.kill();
    await first.exited;

    const second = await serve(folder, 'mocks.ts');
    for (const path of [new URL(scan.url).pathname, `/scans/${scan.id}/download`])
      expect(await (await fetch(new URL(path, second.url))).bytes()).toEqual(BYTES);
    expect(kept()).toHaveLength(1);
    await second.ask(`DELETE /scans/${scan.id}`);
    await eventually(() => expect(kept()).toEqual([]));
  });
});
