import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeApp } from '../../spec-support/app-on-disk';
import { eventually, serve } from '../../spec-support/served';

const MOCKS = `import { inject } from '@angular/core';
import { respond } from 'ngx-mock-api';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
const db = defineDb({ posts: [], counter: { count: 0 } }, { persist: 'blog' });
const countOn = () => respond(inject(db).counter.update({ count: inject(db).counter.get().count + 1 }));
export const mocks = [{ POST: { '/count': countOn } }, restMocks(db)];`;
const STORED = '{"version":1,"seed":"0-0","writes":[],"data":{"posts":[{"id":7,"title":"Zoë"}]}}';

const workspace = (files = {}) => writeApp({ 'angular.json': '{}', 'mocks.ts': MOCKS, ...files });

describe("the server's stored data", () => {
  it('loses no write and gives no id twice where two servers write at once', async () => {
    const folder = workspace();
    const servers = await Promise.all([serve(folder, 'mocks.ts'), serve(folder, 'mocks.ts')]);
    const client = async (server: (typeof servers)[0]) => {
      const posts = [];
      for (let count = 0; count < 50; count++) {
        posts.push((await server.ask('POST /posts', { body: { by: server.url } })).body);
        await server.ask('POST /count');
      }
      return posts;
    };
    const acknowledged = (await Promise.all([...servers, ...servers, ...servers].map(client))).flat();
    for (const server of servers) {
      expect(await server.get('/posts')).toEqual(acknowledged.sort((a, b) => a.id - b.id));
      expect(await server.get('/counter')).toEqual({ count: 300 });
    }
  });

  it("follows the other server's reset", async () => {
    const folder = workspace();
    const [one, other] = await Promise.all([serve(folder, 'mocks.ts'), serve(folder, 'mocks.ts')]);
    await one.ask('POST /posts', { body: { id: 1 } });
    await other.ask('POST /__mocks/reset');
    await other.ask('POST /posts', { body: { id: 9 } });
    expect(await one.get('/posts')).toEqual([{ id: 9 }]);
  });

  it('takes over the lock of a server that was killed', async () => {
    const folder = workspace({ '.ngx-mock-api/blog.json': STORED });
    mkdirSync(join(folder, '.ngx-mock-api', '.lock'));
    expect((await (await serve(folder, 'mocks.ts')).ask('POST /posts')).body).toEqual({ id: 8 });
  });

  it('says on each line while it is unsaved, and is stored whole once that works again', async () => {
    // A file in the folder's place stops even root.
    const folder = workspace({ '.ngx-mock-api': '' });
    const server = await serve(folder, 'mocks.ts');
    await server.ask('POST /posts');
    await server.get('/posts/1');
    await eventually(() => expect(server.said).toMatch(/GET \/posts\/1 → 200 .*"blog" is unsaved: ENOTDIR/));
    rmSync(join(folder, '.ngx-mock-api'));
    await server.ask('POST /posts');
    await server.get('/posts/2');
    await eventually(() => expect(server.said).toMatch(/stored again.*GET \/posts\/2 → 200 [^\n"]*\n/s));
    expect(await (await serve(folder, 'mocks.ts')).get('/posts')).toEqual([{ id: 1 }, { id: 2 }]);
  });

  it('opens as an editor has saved it, and is set aside untouched in an unknown encoding', async () => {
    const folder = workspace({ '.ngx-mock-api/blog.json': STORED });
    const file = join(folder, '.ngx-mock-api', 'blog.json');
    const server = await serve(folder, 'mocks.ts');
    const forms = [
      `\ufeff${STORED}\r\n`,
      Buffer.from(`\ufeff${STORED}`, 'utf16le'),
      Buffer.from(STORED, 'utf16le').swap16(),
    ];
    for (const form of forms) {
      await server.ask('POST /__mocks/reset');
      writeFileSync(file, form);
      expect(await server.get('/posts')).toEqual([{ id: 7, title: 'Zoë' }]);
    }
    writeFileSync(file, STORED, 'latin1');
    await server.get('/posts');
    await eventually(() => expect(server.said).toContain('set-aside-1'));
    expect(readFileSync(/kept in (.*set-aside-1.json)/.exec(server.said)![1], 'latin1')).toBe(STORED);
  });
});
