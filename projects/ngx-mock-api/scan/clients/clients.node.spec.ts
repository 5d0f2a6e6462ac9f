import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { object, ref } from '../../spec-support/openapi';
import { startNodeApp } from '../../spec-support/node-app';
import { scanned, typings } from '../../spec-support/scanned-app';

const PET = 'interface Pet { id: number; name: string }';
const pets = { type: 'array', items: ref('Pet') };

describe('the scan reads fetch', () => {
  const app = scanned(`${PET}
    async function list(): Promise<Pet[]> { const response = await fetch('/api/pets?page=1'); return response.json(); }
    async function wrapped(): Promise<Pet[]> { const body = await (await fetch('/api/wrapped')).json(); return body.pets; }
    (id: number) => window.fetch(\`/api/pets/\${id}\`).then((response) => response.json()).then((pet: Pet) => pet.name);
    (pet: Pet) => fetch(new Request('/api/pets', { method: 'POST', body: JSON.stringify(pet) }));
    async function report() { return (await fetch('/api/report')).blob(); }
    (q: string) => { const url = new URL('/api/search', location.origin); url.searchParams.set('q', q); fetch(url); };
    async function send<T>(path: string, init?: RequestInit): Promise<T> {
      const response = await fetch('/api' + path, { credentials: 'include', ...init });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    }
    send<Pet>('/favourite');
    (id: number) => send<void>(\`/pets/\${id}\`, { method: 'DELETE' });
    (fetch: (filter: string) => void) => fetch('no request');`);

  it('with its method and query, also through a wrapper', () => {
    expect(app.problems).toEqual([]);
    expect(app.requestsIn('src/app.ts')).toEqual([
      'DELETE /api/pets/{id}',
      'GET /api/favourite',
      'GET /api/pets/{id}',
      'GET /api/pets?page',
      'GET /api/report',
      'GET /api/search?q',
      'GET /api/wrapped',
      'POST /api/pets',
    ]);
  });

  it('with the type that its JSON is taken for', () => {
    expect(['/pets', '/wrapped', '/pets/{id}', '/favourite'].map((path) => app.answerOf(path))).toEqual([
      pets,
      object({ pets }),
      ref('Pet'),
      ref('Pet'),
    ]);
    expect(app.json.paths['/pets'].post.requestBody.content['application/json'].schema).toEqual(ref('Pet'));
    expect(app.json.paths['/report'].get.responses['2XX'].content).toHaveProperty(['application/octet-stream']);
  });

  it('and asks for withNetwork, unless all that it fetches stays unmocked', () => {
    expect(app.needs.features).toEqual(['withNetwork']);
    expect(scanned("fetch('/config.json'); http.get('/api/a');").needs.features).toEqual([]);
  });
});

describe('the scan reads axios', () => {
  const app = scanned(`import axios, { AxiosInstance } from 'axios'; ${PET}
    axios.defaults.baseURL = 'http://localhost:8080/api/';
    axios.interceptors.response.use(undefined, (error) => { const originalRequest = error.config; return axios(originalRequest); });
    axios.get<Pet[]>('/pets', { params: { page: 1 } });
    class Api {
      client: AxiosInstance;
      constructor() { this.client = axios.create({ baseURL: 'http://localhost:8080/api/v2' }); }
      save(pet: Pet) { return this.client.put('pets/' + pet.id, pet).then((response): Pet => response.data); }
      async first(): Promise<Pet> { const { data } = await this.client.get('/first'); return data; }
      request(method: string, url: string, data?: unknown): Promise<any> { return axios({ method, url, data }); }
    }
    new Api().request('GET', '/strays').then((response: { data: Pet[] }) => response.data);`);

  it('below the base of each instance', () => {
    expect(app.problems).toEqual([]);
    expect(app.requestsIn('src/app.ts').map((line) => line.replace('http://localhost:8080', ''))).toEqual([
      'GET /api/pets?page',
      'GET /api/strays',
      'GET /api/v2/first',
      'PUT /api/v2/pets/{id}',
    ]);
  });

  it('with the type of its data', () => {
    const answers = [['/pets'], ['/strays'], ['/v2/first'], ['/v2/pets/{id}', 'put']];
    expect(answers.map(([path, method]) => app.answerOf(path, method))).toEqual([pets, pets, ref('Pet'), ref('Pet')]);
  });
});

describe("the scan reads NSwag's fetch client", () => {
  it('by the result that a method declares', () => {
    const app = scanned(`${PET}
      class PetsClient {
        private http: { fetch(url: RequestInfo, init?: RequestInit): Promise<Response> } = window as any;
        private baseUrl: string;
        constructor(baseUrl?: string) { this.baseUrl = baseUrl ?? 'https://generated.test'; }
        rename(id: number, pet: Pet, force?: boolean): Promise<Pet> {
          let url_ = this.baseUrl + '/api/pets/{id}?';
          url_ = url_.replace('{id}', encodeURIComponent('' + id));
          if (force !== undefined) url_ += 'force=' + encodeURIComponent('' + force) + '&';
          const content_ = JSON.stringify(pet);
          let options_: RequestInit = { body: content_, method: 'PUT' };
          return this.http.fetch(url_, options_).then((answer: Response) => this.process(answer));
        }
        process(answer: Response): Promise<any> { return answer.text().then(JSON.parse); }
      }
      new PetsClient('http://localhost:5000');`);
    expect(app.requestsIn('src/app.ts')).toEqual(['PUT http://localhost:5000/api/pets/{id}?force']);
    expect(app.answerOf('/pets/{id}', 'put')).toEqual(ref('Pet'));
  });
});

describe('the scan reads a { method, url } that is given to a package', () => {
  const app = scanned(
    `import { RestService } from '@abp/ng.core'; ${PET}
    const environment = { apis: { default: { url: 'https://localhost:44300' }, files: { url: 'https://localhost:44301' } } };
    const rest = inject(RestService);
    rest.request<any, Pet[]>({ method: 'GET', url: '/api/app/pet', params: { sorting: 'name' } }, { apiName: 'Default' });
    (id: string) => rest.request<any, void>({ method: 'DELETE', url: \`/api/files/\${id}\` }, { apiName: 'files' });
    const routes = [{ requiredPolicy: 'Shop.Pets || Shop.Vets' }];
    console.log({ method: 'GET', url: '/no/request' });`,
    typings(
      '@abp/ng.core',
      "export class RestService { request<In, Out>(request: object, config?: object): import('rxjs').Observable<Out> }",
    ),
  );

  it('below the API that it names', () => {
    expect(app.requestsIn('src/app.ts')).toEqual([
      'DELETE https://localhost:44301/api/files/{id}',
      'GET https://localhost:44300/api/app/pet?sorting',
    ]);
    expect(app.answerOf('/app/pet')).toEqual(pets);
  });

  it("and the calls of those of ABP's own modules that the app has routes to", async () => {
    const { abp, json } = scanned("import '@abp/ng.core'; [{ loadChildren: () => import('@abp/ng.identity') }];");
    const send = startNodeApp(openApiBackend(json));
    await send('POST', '/api/identity/roles', { body: { name: 'Zookeeper' } });
    const { body } = await send('GET', '/api/identity/roles?filter=zoo&skipCount=0&maxResultCount=10');
    expect(body).toMatchObject({ items: [{ name: 'Zookeeper' }], totalCount: 1 });
    expect(abp?.policies).toContain('AbpIdentity.Roles.Create');
    expect(Object.keys(json.paths).join()).not.toContain('tenants');
  });

  it('and what ABP needs to start', () => {
    expect(app.abp).toEqual({ url: 'https://localhost:44300', policies: ['Shop.Pets', 'Shop.Vets'] });
  });
});

describe('the scan reads NgRx Data', () => {
  const ngrx = typings(
    '@ngrx/data',
    `import { Observable } from 'rxjs';
    export class EntityCollectionServiceBase<T> {
      constructor(name: string, factory?: unknown);
      entities$: Observable<T[]>;
      getAll(): void; getByKey(key: unknown): void; getWithQuery(query: object): void;
      add(entity: T): void; update(entity: Partial<T>): void; delete(key: unknown): void;
    }
    export class EntityServices { getEntityCollectionService<T>(name: string): EntityCollectionServiceBase<T> }
    export class DefaultDataService<T> { constructor(name: string) }`,
  );
  const services = `import { DefaultDataService, EntityCollectionServiceBase, EntityServices } from '@ngrx/data'; ${PET}
    class Pets extends EntityCollectionServiceBase<Pet> { constructor() { super('Pet'); } }
    const service = inject(Pets);`;

  it('by the name of each entity', () => {
    const app = scanned(
      `${services}
      service.getWithQuery({ kind: 'dog' }); service.getByKey(1); service.add(null!); service.update({}); service.delete(1);
      inject(EntityServices).getEntityCollectionService<Pet>('Pony').getAll();`,
      ngrx,
    );
    expect(app.requestsIn('src/app.ts')).toEqual([
      'DELETE /api/pet/{id}',
      'GET /api/pet/{id}',
      'GET /api/pets/?kind',
      'GET /api/ponies/',
      'POST /api/pet/',
      'PUT /api/pet/{id}',
    ]);
    expect([app.answerOf('/pets/'), app.answerOf('/pet/{id}')]).toEqual([pets, ref('Pet')]);
  });

  it("with the app's root, plurals and own data services", () => {
    const app = scanned(
      `${services}
      const defaultDataServiceConfig = { root: 'http://localhost:3000/v1/' };
      const pluralNames = { Pet: 'Animals' };
      class PetData extends DefaultDataService<Pet> {
        constructor() { super('Pet'); }
        getById(id: number) { return http.get<Pet>('http://localhost:3000/v1/one/' + id); }
      }
      service.getAll(); service.getByKey(1);`,
      ngrx,
    );
    expect(app.requestsIn('src/app.ts')).toEqual([
      'GET http://localhost:3000/v1/animals/',
      'GET http://localhost:3000/v1/one/{id}',
    ]);
  });
});

describe('the type of an answer', () => {
  const app = scanned(`${PET}
    interface Page<T> { value: T[]; count: number }
    interface Report { since: Date; title: string }
    class Tag { name!: string; static fromJSON(json: any): Tag { return json; } }
    const one = <T>(id: number) => http.get<Page<T>>('/api/pets/' + id).pipe(map((page) => page.value as T));
    one<Pet>(1);
    (): Observable<Report> => http.get<any>('/api/report').pipe(map((r) => { r.since = new Date(r.since); return r; }));
    http.get<any[]>('/api/tags').pipe(map((body) => body.map(Tag.fromJSON)));
    @Injectable() class All<T> { readonly rows = httpResource<T[]>(() => '/api/all'); }
    inject(All<Pet>);
    @Injectable() class Store<T> { load(path: string) { return http.get<T[]>('/api' + path); } }
    class Screen { constructor(reports: Store<Report>) { reports.load('/reports'); } }`);

  it.each([
    ['is the cast, where the type argument is wrong', '/pets/{id}', { properties: { value: ref('Pet') } }],
    ['is the declared result, where a callback only mends a property', '/report', ref('Report')],
    ['is the class that revives it', '/tags', { items: ref('Tag') }],
    ['follows from the type argument of what is injected', '/all', pets],
    ['follows from the type of a parameter that is injected', '/reports', { items: ref('Report') }],
  ])('%s', (_, path, expected) => {
    expect(app.answerOf(path)).toMatchObject(expected);
  });
});
