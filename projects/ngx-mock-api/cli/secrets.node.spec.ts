import fc from 'fast-check';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { fixtureMocks } from 'ngx-mock-api/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { entry, har, jsonPost } from '../spec-support/har';
import { startNodeApp } from '../spec-support/node-app';
import { runCommand } from './commands';

function importEntries(...entries: unknown[]) {
  const folder = mkdtempSync(join(tmpdir(), 'ngx-mock-api-'));
  const log = vi.spyOn(console, 'log').mockReturnValue();
  try {
    writeFileSync(join(folder, 'in.har'), JSON.stringify(har(...entries)));
    const out = join(folder, 'out');
    runCommand(['import-har', join(folder, 'in.har'), '--out', out]);
    const names = readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.json'));
    const files: Record<string, any> = Object.fromEntries(
      names.map((name) => [name.replaceAll('\\', '/'), JSON.parse(readFileSync(join(out, name), 'utf8'))]),
    );
    // The folder's random name may spell the mark by which the specs know a secret.
    return { files, said: log.mock.calls.join('\n').replaceAll(folder, 'FOLDER') };
  } finally {
    log.mockRestore();
    rmSync(folder, { recursive: true });
  }
}

const written = (body: unknown, type?: string) => importEntries(entry('GET /a', { body, type })).files['a/get.json'];
const replay = (files: Record<string, unknown>) =>
  startNodeApp(fixtureMocks({ load: (name) => files[`${name}.json`] ?? Promise.reject(new Error('not found')) }));

/** Ways in which a text holds a value under a name, each with its content type. */
const pair = (name: string, value: string) => JSON.stringify({ id: 1, user: { [name]: value } });
const FORMATS: [type: string, write: (name: string, value: string) => string][] = [
  ['application/json', pair],
  ['application/json', (name, value) => `)]}',\n${pair(name, value)}`],
  ['application/json', (name, value) => pair(name, value).slice(0, -2)],
  ['application/json', (name, value) => JSON.stringify({ log: [JSON.stringify({ inner: pair(name, value) })] })],
  ['application/json', (name, value) => JSON.stringify([{ name, value }])],
  ['application/json', (name, value) => JSON.stringify({ headers: [[name, value]] })],
  ['application/json', (name, value) => JSON.stringify({ link: `/x?a=1&${new URLSearchParams({ [name]: value })}` })],
  [
    'application/json',
    (name, value) =>
      JSON.stringify({ link: `/x?${new URLSearchParams({ to: `/y?${new URLSearchParams({ [name]: value })}` })}` }),
  ],
  ['application/json', (_, value) => JSON.stringify({ db: `postgres://app:${encodeURIComponent(value)}@db/shop` })],
  ['application/x-ndjson', (name, value) => `{"a":1}\n${pair(name, value)}\n`],
  ['text/event-stream', (name, value) => `event: user\ndata: ${pair(name, value)}\n\n`],
  ['text/plain', (name, value) => `callback(${pair(name, value)});`],
  ['text/plain', (name, value) => `config = { a: 1, ${name}: '${value.replace(/['\\]/g, '\\$&')}' };`],
  ['text/plain', (name, value) => `HOST=db\r\n${name.toUpperCase()}=${value}\r\n`],
  ['application/yaml', (name, value) => `db:\n  ${name}: ${JSON.stringify(value)}\n`],
  ['application/yaml', (name, value) => `db:\n  - ${name}: ${value}\n`],
  ['application/yaml', (name, value) => `${name}: |\n  ${value}\n  ${value}\nnext: 1\n`],
  ['application/xml', (name, value) => `<user><ns:${name} kind="a">${value}</ns:${name}></user>`],
  ['application/xml', (name, value) => `<${name}><![CDATA[${value}]]></${name}>`],
  ['application/xml', (name, value) => `<add key="${name}" value="${value.replaceAll('"', '&quot;')}" />`],
  ['text/html', (name, value) => `<input value="${value.replaceAll('"', '&quot;')}" name="${name}">`],
  ['text/html', (name, value) => `<script>window.state = ${pair(name, value)}</script>`],
  ['text/html', (name, value) => `<div data-user="${pair(name, value).replaceAll('"', '&quot;')}"></div>`],
  ['text/csv', (name, value) => `id,${name},city\n1,"${value.replaceAll('"', '""')}",Oslo\n`],
  ['text/csv', (name, value) => `id;${name}\r\n1;${value.replaceAll('"', '')}\r\n`],
  ['application/x-www-form-urlencoded', (name, value) => `${new URLSearchParams({ a: '1', [name]: value })}`],
  [
    'multipart/mixed',
    (name, value) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n--b--`,
  ],
];

describe('import-har', () => {
  const name = fc.constantFrom('password', 'accessToken', 'api_key', 'client_secret', 'Authorization', 'refresh_token');
  // Each word has a mark, so that any part of a secret that is left can be seen.
  const word = fc.stringMatching(/^[a-z]{2,6}\d?$/).map((text) => `qzq${text}`);
  const secret = fc
    .tuple(
      fc.array(word, { minLength: 1, maxLength: 4 }),
      fc.constantFrom(' ', ', ', '-', '"', "'", '/', ': ', '#', '\\'),
    )
    .map(([words, between]) => words.join(between));

  it('writes no part of a secret, wherever it stands in whatever text', () => {
    const property = fc.property(name, secret, fc.boolean(), (key, value, asBase64) => {
      const entries = FORMATS.flatMap(([type, write], at) => {
        const text = write(key, value);
        const stored = asBase64
          ? { body: Buffer.from(text).toString('base64'), content: { encoding: 'base64' } }
          : { body: text };
        return [
          entry(`POST /answers/${at}`, { type, ...stored }),
          entry(`POST /requests/${at}`, { body: 1, postData: { mimeType: type, text } }),
        ];
      });
      // Alone, or each would be found by the value that another gave away.
      for (const each of entries) expect(JSON.stringify(importEntries(each))).not.toContain('qzq');
    });
    fc.assert(property, { seed: 2026, numRuns: 30 });
  });

  it('writes no secret that it knows from a header, whatever stands around it', () => {
    const token = fc.stringMatching(/^qzq\d[A-Za-z\d_-]{8,20}$/);
    const property = fc.property(
      token,
      fc.string(),
      fc.string(),
      fc.constantFrom(...FORMATS),
      (value, before, after, [type, write]) => {
        const requestHeaders = { Authorization: `Bearer ${value}` };
        const path = `POST /files/${value}.png?from=x${value}`;
        const result = importEntries(
          entry(path, { type, requestHeaders, body: write('note', before + value + after) }),
        );
        expect(JSON.stringify(result)).not.toContain('qzq');
      },
    );
    fc.assert(property, { seed: 2026, numRuns: 200 });
  });

  it('gives distinct requests files of their own, which replay with another secret', async () => {
    const request = fc.record({
      path: fc.constantFrom('/graphql', '/find'),
      q: fc.constantFrom('', 'a', 'b'),
      operation: fc.constantFrom('', 'Users', 'Posts'),
      place: fc.constantFrom('nowhere', 'query', 'body'),
    });
    const sentWith = ({ path, q, operation, place }: any, key: string) => ({
      url: `${path}?${new URLSearchParams({ ...(q && { q }), ...(place === 'query' && { api_key: key }) })}`,
      body: { operation, variables: place === 'body' ? { sessionId: key } : {} },
    });
    const property = fc.asyncProperty(
      fc.uniqueArray(request, { minLength: 1, selector: (each) => JSON.stringify(each) }),
      async (requests) => {
        const recorded = requests.map((each) => sentWith(each, 'qzq-recorded'));
        const { files } = importEntries(
          ...recorded.map(({ url, body }, at) => entry(`POST ${url}`, { body: [at], postData: jsonPost(body) })),
        );
        expect(Object.keys(files).length).toBe(requests.length);
        const send = replay(files);
        for (const [at, each] of requests.entries()) {
          const { url, body } = sentWith(each, 'another');
          expect((await send('POST', url, { body })).body).toEqual([at]);
        }
      },
    );
    await fc.assert(property, { seed: 2026, numRuns: 40 });
  });

  it('keeps the names of requests with secrets, which are a stored format', () => {
    const { files } = importEntries(...['a', 'b'].map((q) => entry(`GET /find?q=${q}&api_key=k`, { body: 1 })));
    expect(Object.keys(files).sort()).toEqual(['find/get.ecf5985d.json', 'find/get.f4853850.json']);
  });

  it('keeps the answer to the right password, not to the wrong one before it', () => {
    const login = (password: string, status: number) =>
      entry('POST /login', { status, body: [status], postData: jsonPost({ password }) });
    expect(importEntries(login('wrong', 401), login('right', 200))).toEqual({
      files: { 'login/post.json': [200] },
      said: expect.stringContaining('only a secret sets it apart'),
    });
  });

  it('keeps the shape of text around a secret', () => {
    expect(written(')]}\',\n{"password":"red green blue","pin":1234}').body).toBe(
      ')]}\',\n{"password":"REDACTED","pin":0}',
    );
    expect(written({ db: 'postgres://app:pw@db', headers: [{ name: 'Authorization', value: 'Bearer x' }] })).toEqual({
      db: 'postgres://app:REDACTED@db',
      headers: [{ name: 'Authorization', value: 'REDACTED' }],
    });
  });

  it('keeps what only sounds secret', () => {
    const body = {
      trainingSession: { title: 'x', id: 7 },
      nextSession: 'Morning run',
      total_tokens: 12,
      tokens: ['hello', 'world'],
      session: { room: 'B2' },
      pin: { lat: 1.5 },
      signature: 'Best regards',
      passwordChangedAt: '2020-01-01',
      token_type: 'Bearer',
      note: 'Choose a password: any will do. Basic understanding helps.',
      link: 'https://a.test:8080/u@b?code=US',
    };
    expect(written(body)).toEqual(body);
  });

  it('keeps every digit of a long number, with or without a secret beside it', () => {
    expect(written('{"id":9007199254740993}').body).toBe('{"id":9007199254740993}');
    expect(written('{"id":9007199254740993,"token":"a"}').body).toBe('{"id":9007199254740993,"token":"REDACTED"}');
  });

  it.each([
    ['gzip', 'hex', { _isBinary: true }, gzipSync],
    ['gzip', 'hex', {}, gzipSync],
    ['br', 'base64', { encoding: 'base64' }, brotliCompressSync],
  ] as const)('unpacks %s that Polly.js stored as %s chunks', (coding, digits, content, pack) => {
    const packed = pack('{"a":1,"token":"t"}');
    const body = JSON.stringify([packed.subarray(0, 5), packed.subarray(5)].map((chunk) => chunk.toString(digits)));
    const { files } = importEntries(entry('GET /a', { body, content, headers: { 'Content-Encoding': coding } }));
    expect(files).toEqual({ 'a/get.json': { a: 1, token: 'REDACTED' } });
  });

  it.each([
    ['as it is', 'qzq/4f1c9a7be2d0'],
    ['with an escape of JSON', 'qzq\\/4f1c9a7be2d\\u0030'],
    ['percent-encoded', 'qzq%2F4f1c9a7be2d%30'],
  ])('finds a known secret %s in a body that has no other', (_, spelling) => {
    const { files } = importEntries(
      entry('GET /a', { body: '{"token":"qzq/4f1c9a7be2d0"}' }),
      entry('GET /b', { body: `{"note":"${spelling}"}` }),
    );
    expect(files['b/get.json']).toEqual({ note: 'REDACTED' });
  });

  it('names a form with a line break as the browser will ask for it', async () => {
    const text = '--b\r\nContent-Disposition: form-data; name="note"\r\n\r\none\r\ntwo\r\n--b--\r\n';
    const { files } = importEntries(
      entry('POST /a', { body: [1], postData: { mimeType: 'multipart/form-data; boundary=b', text } }),
    );
    const body = new FormData();
    body.append('note', 'one\ntwo');
    expect((await replay(files)('POST', '/a', { body })).body).toEqual([1]);
  });
});

describe('a link in which no secret name is spelled out', () => {
  it.each(['code', '%74oken'])('loses the value of %s', (name) => {
    expect(written({ link: `/back?${name}=4f1c9a7be2d04c58` })).toEqual({ link: `/back?${name}=REDACTED` });
  });
});
