import { describe, expect, it } from 'vitest';
import { scanned } from '../spec-support/scanned-app';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const list = (items: object) => ({ type: 'array', items });
const object = (properties: object, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  ...(required.length && { required }),
});
const [text, number] = [{ type: 'string' }, { type: 'number' }];

describe('the types of a scan', () => {
  const { json } = scanned(
    `import { Ticket as Other } from './other';
    enum Level { Low = 'low', High = 'high' }
    type State = 'open' | 'shut';
    interface Ticket {
      id: number;
      /** What is wrong. */
      title: string & { brand: 1 };
      due: Date | null;
      level?: Level;
      state: State | null;
      done: boolean;
      tags: readonly string[];
      counts: Record<string, number>;
      parent?: Ticket;
      close(): void;
    }
    class Tag { name = ''; private hidden = 1; get upper() { return this.name } }
    interface Page<T> { items: T[] }
    interface Deep<T> { next: Deep<T[]> }
    abstract class Base<T> { abstract url: string;
      all() { return http.get<Page<T>>(this.url) }
      add(row: Partial<T>) { return http.post<T>(this.url, JSON.stringify(row)) } }
    class Tags extends Base<Tag> { url = '/tags' }
    function unwrap<T>(url: string): Observable<T> { return http.get<{ data: T }>(url).pipe(map((r) => r.data)) }
    const plain = (url: string): Observable<any> => http.get(url);
    class S {
      tags: Tag[] = [];
      a = http.get<Ticket[]>('/tickets');
      b = http.get<Other>('/namesake');
      c = http.get<Deep<string>>('/deep');
      d = unwrap<Tag>('/explicit');
      inferred(): Observable<Tag[]> { return unwrap('/inferred') }
      result(): Observable<Tag> { return http.get<any>('/result').pipe(catchError(() => of())) }
      member(): Observable<Tag> { return plain('/member').pipe(map((r) => r.data.tag)) }
      cast() { return http.get('/cast') as Observable<Tag> }
      inner() { return http.get('/inner').pipe(map((r) => r as Tag)) }
      async awaited() { const tag: Tag = await firstValueFrom(http.get<any>('/awaited')) }
      assigned() { http.get<any>('/assigned').subscribe({ next: (r) => (this.tags = r.rows) }) }
      untyped() { return http.get<any>('/caller') }
      caller() { this.untyped().subscribe((tag: Tag) => tag) }
      generated(): Observable<Tag> { return http.request('get', '/generated', { responseType: 'blob' }).pipe(map(parse)) }
      resource = httpResource<Tag>(() => '/resource');
      whole = http.get<Tag>('/whole', { observe: 'response' });
      file = http.get('/file', { responseType: 'blob' });
      none = [http.get('/things'), http.get('/status'), http.delete<void>('/things')];
      paged(page: number) { return http.get<Tag[]>('/paged', { params: { page: page.toString() }, observe: 'response' }).pipe(map((r) => r.headers.get('X-Total-Count'))) }
      upload(file: File) { const form = new FormData(); form.append('file', file); return http.post('/upload', form) }
      signIn() { return http.post('/form', new HttpParams().set('user', 'a').toString()) }
      literal() { return http.put('/literal', { on: true, note: 'x' }) }
    }`,
    { 'src/other.ts': 'export interface Ticket { seat: string }' },
  );
  const success = (path: string, method = 'get') => json.paths[path][method].responses['2XX'];
  const answer = (path: string) => success(path).content['application/json'].schema;
  const body = (path: string, method = 'post') => json.paths[path][method].requestBody.content;

  it('become named schemas', () => {
    expect(answer('/tickets')).toEqual(list(ref('Ticket')));
    expect(json.components.schemas).toMatchObject({
      Level: { ...text, enum: ['low', 'high'] },
      Ticket2: object({ seat: text }),
    });
    expect(json.components.schemas.Tag).toEqual(object({ name: text }));
    expect(json.components.schemas.Ticket).toEqual(
      object(
        {
          id: number,
          title: { ...text, description: 'What is wrong.' },
          due: { type: ['string', 'null'], format: 'date-time' },
          level: ref('Level'),
          state: { anyOf: [ref('State'), { type: 'null' }] },
          done: { type: 'boolean' },
          tags: list(text),
          counts: { type: 'object', additionalProperties: number },
          parent: ref('Ticket'),
        },
        ['id', 'title', 'due', 'state', 'done', 'tags', 'counts'],
      ),
    );
  });

  it('come through a generic base class', () => {
    expect(answer('/tags')).toEqual(ref('PageOfTag'));
    expect(json.components.schemas.PageOfTag).toEqual(object({ items: list(ref('Tag')) }));
    expect(body('/tags')).toEqual({ 'application/json': { schema: ref('PartialTag') } });
    expect(json.components.schemas.PartialTag).toEqual(object({ name: text }, []));
  });

  it.each([
    ['/explicit', object({ data: ref('Tag') })],
    ['/inferred', object({ data: list(ref('Tag')) })],
    ['/member', object({ data: object({ tag: ref('Tag') }) })],
    ['/assigned', object({ rows: list(ref('Tag')) })],
    ...['/result', '/cast', '/inner', '/awaited', '/caller', '/generated', '/resource', '/whole'].map(
      (path): [string, object] => [path, ref('Tag')],
    ),
  ])('are found for the answer of %s', (path, schema) => expect(answer(path)).toEqual(schema));

  it('are not made up where there are none', () => {
    expect(success('/things').content).toEqual({ 'application/json': { example: [] } });
    expect(success('/status').content).toEqual({ 'application/json': { example: {} } });
    expect(success('/things', 'delete').content).toBeUndefined();
    expect(Object.keys(success('/file').content)).toEqual(['application/octet-stream', '*/*']);
  });

  it('are found for queries, headers and bodies', () => {
    expect(json.paths['/paged'].get.parameters).toEqual([{ name: 'page', in: 'query', schema: number }]);
    expect(Object.keys(success('/paged').headers)).toEqual(['X-Total-Count']);
    expect(body('/upload')).toEqual({
      'multipart/form-data': { schema: object({ file: { ...text, format: 'binary' } }, []) },
    });
    expect(body('/form')).toEqual({ 'application/x-www-form-urlencoded': { schema: object({ user: text }, []) } });
    expect(body('/literal', 'put')['application/json'].schema).toEqual(object({ on: { type: 'boolean' }, note: text }));
  });
});

describe('the document of a scan', () => {
  const { json, report, bases } = scanned(`
    (id: number) => http.get(\`https://api.shop.test/v1/orders/\${id}\`);
    (orderId: number) => http.delete(\`https://api.shop.test/v1/orders/\${orderId}/\`);
    http.get('https://api.shop.test/v1/assets/report.json');
    http.get('https://files.shop.test/uploads');
    http.get<{ apiUrl: string }>('https://api.shop.test/v1/config');
    http.get('/config.json');
    (language: string) => http.get(\`./assets/i18n/\${language}.json\`);
    http.post('https://login.shop.test/realms/a/protocol/openid-connect/token', {});
    http.get('https://weather.test/api/today');
    (page: { next: string }) => http.get(page.next);`);

  it('has each path once, below the base of its origin', () => {
    expect(bases).toEqual(['https://api.shop.test/v1', 'https://files.shop.test']);
    expect(json.servers).toEqual([{ url: 'https://api.shop.test/v1' }]);
    expect(Object.entries<object>(json.paths).map(([path, item]) => `${path} ${Object.keys(item)}`)).toEqual([
      '/assets/report.json get',
      '/orders/{id} parameters,get,delete',
      '/uploads servers,get',
    ]);
  });

  it('has settings that the app also writes, though they name a URL', () => {
    const { json } = scanned("http.get<{ baseUrl: string }>('/api/settings'); http.put('/api/settings', {});");
    expect(Object.keys(json.paths['/settings'])).toEqual(['get', 'put']);
  });

  it('comes with a report of what is not in it', () => {
    expect(report.split('\n')).toEqual([
      'Understood 9 of 10 calls: 4 operations below https://api.shop.test/v1 and https://files.shop.test.',
      '',
      'Not understood. Write a route for each that you need:',
      expect.stringContaining('src/app.ts:15: its URL is "page.next"'),
      '',
      'Left unmocked:',
      '  src/app.ts:10: GET https://api.shop.test/v1/config, run-time configuration.',
      '  src/app.ts:11: GET /config.json, run-time configuration.',
      '  src/app.ts:12: GET /assets/i18n/{language}.json, an asset.',
      '  src/app.ts:13: POST https://login.shop.test/realms/a/protocol/openid-connect/token, a sign-in provider.',
      "  src/app.ts:14: GET https://weather.test/api/today, another party's origin.",
      '',
      expect.stringContaining('These writes get an answer, but nothing is stored'),
      expect.stringMatching(/^ {2}'DELETE \/orders\/\{id\}': \{ kind: 'remove'/),
    ]);
  });
});
