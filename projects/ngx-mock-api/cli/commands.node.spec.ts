import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { untidy } from '../spec-support/contracts/untidy';
import { API, entry, har, jsonPost } from '../spec-support/har';

let cwd: string;
beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), 'ngx-mock-api-'))));
afterEach(() => rmSync(cwd, { recursive: true }));

/** Runs the built command. */
function run(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('dist/ngx-mock-api/cli/main.mjs'), ...args], {
    cwd,
    encoding: 'utf8',
  });
  return { status, said: stdout + stderr };
}

function importFile(content: string | Buffer, ...flags: string[]) {
  writeFileSync(join(cwd, 'in.har'), content);
  const result = run('import-har', 'in.har', '--out', 'out', ...flags);
  const out = join(cwd, 'out');
  const names = existsSync(out)
    ? readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.json'))
    : [];
  const files = Object.fromEntries(
    names.map((name) => [name.replaceAll('\\', '/'), JSON.parse(readFileSync(join(out, name), 'utf8'))]),
  );
  return { ...result, files };
}
const importEntries = (entries: unknown[], ...flags: string[]) => importFile(JSON.stringify(har(...entries)), ...flags);

describe('the command', () => {
  it('has help, and exit code 2 for wrong arguments', () => {
    expect(run('import-har', '--help')).toEqual({ status: 0, said: expect.stringContaining('check-bundle DIR') });
    for (const args of [
      [],
      ['nope'],
      ['import-har', 'a.har'],
      ['check-bundle'],
      ['check-bundle', 'a', '--x'],
      ['fixture-name', 'GET', '/a', '--body', '{'],
    ]) {
      expect(run(...args)).toEqual({ status: 2, said: expect.stringMatching(/^.+\n\nUsage/) });
    }
  });
});

describe('fixture-name', () => {
  it('prints the name that the browser asks for first', () => {
    expect(run('fixture-name', 'get', 'https://a.test/api/users/42', '--base', '/api').said).toBe(
      'users/42/get.json\n',
    );
    expect(run('fixture-name', 'POST', '/users', '--body', '{"b":[1],"a":"é"}').said).toBe(
      'users/post.8fdb2b9d.json\n',
    );
    expect(run('fixture-name', 'GET', '/users/42', '--layout', 'flat').said).toBe('users_42.json\n');
  });
});

describe('check-bundle', () => {
  it('fails on a folder without scripts, and on any minified part of the library', async () => {
    const { build } = await import('esbuild');
    expect(run('check-bundle', '.')).toEqual({ status: 1, said: expect.stringContaining('holds no scripts') });
    writeFileSync(join(cwd, 'main.js'), 'const manifest = { devDependencies: { "ngx-mock-api": "1" } };');
    expect(run('check-bundle', '.').status).toBe(0);
    for (const name of ['respond', 'defineMocks', 'latency', 'provideMockApi']) {
      const stdin = {
        contents: `export { ${name} } from './dist/ngx-mock-api/fesm2022/ngx-mock-api.mjs'`,
        resolveDir: '.',
      };
      await build({
        stdin,
        bundle: true,
        minify: true,
        packages: 'external',
        format: 'esm',
        outfile: join(cwd, 'lazy', 'chunk.mjs'),
      });
      expect(run('check-bundle', '.')).toEqual({ status: 1, said: expect.stringContaining('chunk.mjs') });
    }
  });
});

describe('import-har', () => {
  it('names the fixtures that replay an error, and skips what the mocks had refused', () => {
    const { said, files } = importEntries([
      entry('GET /later', { status: 501, body: { error: 'Not yet' } }),
      entry('GET /missed', { status: 501, body: { error: '[ngx-mock-api] No mock answers GET /missed.' } }),
    ]);
    expect(Object.keys(files)).toEqual(['later/get.json']);
    expect(said).toMatch(
      /replay an error.*\n {2}later\/get.json \(501\)\n\nSkipped 1 .*the mocks refused it.*\n.*\/missed/,
    );
  });

  it('writes the API calls, and says what it skipped and why', () => {
    const { status, said, files } = importEntries(
      [
        entry('GET /v1/users', { body: [2], at: 2 }),
        entry('GET /v1/users', { body: [1], headers: { Date: 'today', 'Content-Encoding': 'gzip' } }),
        entry('GET /v1/Users', { body: [3], at: 3 }),
        entry('POST /v1/users', {
          status: 201,
          body: {},
          headers: { 'X-Id': '7' },
          postData: jsonPost({ b: [1], a: 'é' }),
        }),
        entry('GET /v1/old', { status: 301, headers: { Location: '/new' } }),
        entry('GET /new', { body: { $response: 1 } }),
        entry('GET /v1/report', { body: 'AP8=', type: 'application/pdf', content: { encoding: 'base64' } }),
        entry('GET /v1/app.js', { body: '', type: 'text/javascript' }),
        entry('OPTIONS /v1/users', { status: 204, requestHeaders: { 'Access-Control-Request-Method': 'POST' } }),
        entry('GET /v1/failed', { status: 0 }),
        entry('GET /v1/lost'),
        entry('GET wss://api.test/v1', { status: 101 }),
      ],
      '--base',
      `${API}/v1`,
    );
    expect(status).toBe(0);
    expect(files).toEqual({
      'users/get.json': [1],
      'users/post.8fdb2b9d.json': { $response: { status: 201, headers: { 'x-id': '7' } }, body: {} },
      'old/get.json': { $response: { status: 200 }, body: { $response: 1 } },
      'report/get.json': {
        $response: { status: 200, headers: { 'content-type': 'application/pdf' }, encoding: 'base64' },
        body: 'AP8=',
      },
    });
    for (const text of [
      'Wrote 4 files',
      'a repeat',
      'letter case',
      'not below',
      'no API call',
      'preflight',
      'failed or was blocked',
      'not recorded',
      'no http',
      'before you commit',
    ]) {
      expect(said).toContain(text);
    }
  });

  it('lets no secret reach a file, a name or the report', () => {
    const jwt = 'eyJhbGciOiJub25lIn0.eyJzdWIiOiJTRUNSRVQifQ.SECRET';
    const page = Buffer.from(
      '<a href="/x?a=1&access_token=SECRET1"></a><input value="SECRET-cookie-1"><apiKey>SECRET2</apiKey>',
    ).toString('base64');
    const user = {
      author: 'Al',
      hasPassword: true,
      nextPageToken: 'p2',
      pin: 1234,
      credentials: { a: ['SECRET3'] },
      echo: 'SECRET-bearer-1',
      jwt,
      note: `{"token":"SECRET4"}`,
    };
    const { said, files } = importEntries([
      entry('POST /login', {
        postData: jsonPost({ user: { password: 'SECRET5' } }),
        body: user,
        headers: { 'Set-Cookie': 'sid=SECRET-cookie-1; Path=/', 'X-Auth-Token': 'SECRET6' },
      }),
      entry('POST /form', {
        postData: { mimeType: 'application/x-www-form-urlencoded', text: 'client_secret=SECRET7' },
        body: 1,
      }),
      entry('GET /list?page=2&apiKey=SECRET8', { body: 1, headers: { Link: '</list?apiKey=SECRET8>' } }),
      entry('GET /paged?page=2', {
        body: 1,
        requestHeaders: { Authorization: 'Bearer SECRET-bearer-1', Cookie: 'a=SECRET9' },
      }),
      entry('POST /page', { body: page, type: 'text/html', content: { encoding: 'base64' } }),
      entry(`GET /verify/${jwt}`, {
        status: 302,
        headers: { Location: 'https://u:SECRET@b.test/?code=SECRET1234567890' },
      }),
      entry(`GET /lost/${jwt}?token=SECRET`),
    ]);
    expect(JSON.stringify(files) + said).not.toMatch(/SECRET|eyJ/);
    expect(Object.keys(files).sort()).toEqual([
      'form/post.json',
      'list/get.json',
      'login/post.json',
      'page/post.json',
      expect.stringMatching(/^paged\/get\.\w{8}\.json/),
      'verify/_/get.json',
    ]);
    expect(files['login/post.json']).toMatchObject({
      author: 'Al',
      hasPassword: true,
      nextPageToken: 'p2',
      pin: 0,
      credentials: { a: ['REDACTED'] },
    });
    expect(said).toMatch(/Removed as secret: .*apiKey.*authorization.*password.*set-cookie/);
  });

  it('writes nothing on a dry run, and overwrites only with --force', () => {
    const version = (body: number, ...flags: string[]) => importEntries([entry('GET /a', { body })], ...flags);
    expect(version(1, '--dry-run')).toMatchObject({ said: expect.stringContaining('Would write 1 file') });
    expect(existsSync(join(cwd, 'out'))).toBe(false);
    version(1);
    expect(version(2)).toMatchObject({
      files: { 'a/get.json': 1 },
      said: expect.stringContaining('--force overwrites'),
    });
    expect(version(2, '--force').files).toEqual({ 'a/get.json': 2 });
  });

  it('writes nothing outside the folder', () => {
    for (const folder of ['out', 'elsewhere']) mkdirSync(join(cwd, folder));
    symlinkSync(join(cwd, 'elsewhere'), join(cwd, 'out', 'link'), 'junction');
    const { said } = importEntries(
      [entry('GET /link/a', { body: 1 }), entry('GET /..%2Felsewhere%2Fa', { body: 1 })],
      '--force',
    );
    expect([readdirSync(join(cwd, 'elsewhere')), said]).toEqual([[], expect.stringContaining('link is a link')]);
  });

  it.each(['utf8', 'utf16le'] as const)('reads %s with a BOM and CRLF', (encoding) => {
    const text = JSON.stringify(har(entry('GET /a', { body: ['é'] })), null, 1).replaceAll('\n', '\r\n');
    expect(importFile(Buffer.from(`\ufeff${text}`, encoding)).files).toEqual({ 'a/get.json': ['é'] });
  });

  it.each([
    ['', 'is no HAR'],
    ['<html>', 'is no HAR'],
    ['PK\x03\x04', 'zip archive'],
    ['{"log":{"entries":[', 'not valid JSON'],
    ['{"log":1}', 'no "log.entries"'],
    ['{"log":{"entries":[]}}', 'Found no API call'],
  ])('refuses %j', (content, cause) => {
    expect(importFile(content)).toEqual({ status: 1, files: {}, said: expect.stringContaining(cause) });
  });

  it('refuses a file past the limit', () => {
    writeFileSync(join(cwd, 'big.har'), '');
    truncateSync(join(cwd, 'big.har'), 257 * 2 ** 20);
    expect(run('import-har', 'big.har', '--out', 'out')).toEqual({
      status: 1,
      said: expect.stringContaining('the limit is 256 MB'),
    });
  });
});

describe('explain', () => {
  const explain = (name: string, content: string | Buffer, ...flags: string[]) => {
    writeFileSync(join(cwd, name), content);
    return run('explain', name, ...flags);
  };

  it('prints the model as a table, also of YAML in UTF-16', () => {
    const table = readFileSync('projects/ngx-mock-api/spec-support/models/untidy.txt', 'utf8');
    expect(explain('api.yml', Buffer.from(`\uFEFF${stringify(untidy)}`, 'utf16le'))).toEqual({
      status: 0,
      said: table,
    });
  });

  it('prints JSON, also of a contract in several files', () => {
    writeFileSync(join(cwd, 'types.json'), JSON.stringify({ components: untidy.components }));
    const paths = JSON.stringify({ openapi: '3.0.3', paths: untidy.paths }).replaceAll('"#/', '"types.json#/');
    const { collections, operations } = JSON.parse(explain('api.json', paths, '--json').said);
    expect(collections).toContainEqual(expect.objectContaining({ name: 'courses', key: 'id', aliases: ['course'] }));
    expect(operations).toContainEqual({
      method: 'POST',
      path: '/api/livros/incluir',
      kind: 'create',
      collection: 'livros',
      reason: 'it is sent Livro',
    });
  });

  it('says what is wrong with its argument', () => {
    expect(run('explain').status).toBe(2);
    expect(run('explain', 'none.json')).toEqual({
      status: 1,
      said: expect.stringContaining('There is no file none.json'),
    });
    expect(explain('db.json', '{"posts":[]}')).toEqual({ status: 1, said: expect.stringMatching(/openapi/i) });
  });
});
