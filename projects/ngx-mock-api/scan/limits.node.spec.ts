import { describe, expect, it } from 'vitest';
import { ref } from '../spec-support/openapi';
import { scanned } from '../spec-support/scanned-app';

const times = (count: number, write: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => write(at)).join('\n');
const JSON_OF = 'type Json<T> = T extends object ? { [K in keyof T]: Json<T[K]> } : T;';

describe('a type without end', () => {
  it('that contains itself is a $ref', () => {
    const app = scanned(`${JSON_OF} interface Person { name: string; ${times(8, (at) => `link${at}: Person;`)} }
      http.get<Json<Person>>('/api/me');`);
    expect(app.answerOf('/me')).toEqual(ref('Person'));
    expect(Object.keys(app.json.components.schemas)).toEqual(['Person']);
    expect(app.json.components.schemas.Person.properties.link7).toEqual(ref('Person'));
  });

  it('among others that all contain each other is written once', () => {
    const links = times(8, (at) => `link${at}: T${at};`);
    const app = scanned(
      `${JSON_OF} ${times(8, (at) => `interface T${at} { ${links} }`)} http.get<Json<T0>>('/api/a');`,
    );
    expect(Object.keys(app.json.components.schemas)).toHaveLength(8);
    expect(JSON.stringify(app.json).length).toBeLessThan(20_000);
  });

  it('that makes new ones of itself is cut short', () => {
    const app = scanned(`interface Page<T> { rows: T[]; groups?: Page<T[]>; drafts?: Page<Partial<T>> }
      interface Pet { name: string } http.get<Page<Pet>>('/api/pets');`);
    expect(app.problems).toEqual([]);
    expect(app.json.components.schemas.PageOfPet.properties.rows.items).toEqual(ref('Pet'));
    expect(Object.keys(app.json.components.schemas).length).toBeLessThan(12);
  });

  it('or a chain of 600 costs no call', () => {
    const app = scanned(`${times(600, (at) => `interface T${at} { next: T${at + 1} }`)} interface T600 { end: true }
      http.get<T0>('/api/a');`);
    expect([app.problems, Object.keys(app.json.components.schemas).length]).toEqual([[], 601]);
  });
});

describe('a recursive helper', () => {
  it('for queries gives the name and the type of each parameter, in any number of calls', () => {
    const app = scanned(`class Api {
      add(params: HttpParams, value: any, key?: string): HttpParams {
        if (Array.isArray(value)) value.forEach((each) => (params = this.add(params, each, key)));
        else if (typeof value === 'object') Object.keys(value).forEach((k) => (params = this.add(params, value[k], key + '.' + k)));
        else params = params.append(key!, value);
        return params;
      }
      ${times(
        163,
        (at) => `get${at}(page?: number, name?: string) {
          let params = new HttpParams();
          if (page !== undefined) params = this.add(params, <any>page, 'page');
          if (name !== undefined) params = this.add(params, <any>name, 'name');
          return http.get('/api/r${at}', { params });
        }`,
      )} }`);
    expect([app.problems, app.operationCount]).toEqual([[], 163]);
    expect(app.json.paths['/r162'].get.parameters).toEqual([
      { name: 'page', in: 'query', schema: { type: 'number' } },
      { name: 'name', in: 'query', schema: { type: 'string' } },
    ]);
  });

  it('for paths is entered once', () => {
    const app =
      scanned(`function trim(path: string): string { return path.endsWith('/') ? trim(path.slice(0, -1)) : path; }
      http.get(trim('/api/a'));`);
    expect(app.requestsIn('')).toEqual(['GET /api/a']);
  });
});

describe('wrappers', () => {
  const nested = (depth: number, segment: (at: number) => string) =>
    scanned(`const f0 = (p: string) => http.get('/api/' + p);
      ${times(depth, (at) => `const f${at + 1} = (p: string) => f${at}(${segment(at)}p);`)} f${depth}('x/y');`);

  it('are followed six deep', () => {
    expect(nested(6, (at) => `'${at}/' + `).requestsIn('')).toEqual(['GET /api/0/1/2/3/4/5/x/y']);
    expect(nested(6, () => '').requestsIn('')).toEqual(['GET /api/x/y']);
  });

  it('are reported past the limit, and give no wrong path', () => {
    const app = nested(14, (at) => `'${at}/' + `);
    expect([app.requestsIn(''), app.problems]).toEqual([[], ['it is more than 12 wrappers deep']]);
  });

  it('that branch without end name their call, and cost no other', () => {
    const app = scanned(`const f0 = (n: number) => '/' + n;
      ${times(22, (at) => `const f${at + 1} = (n: number) => f${at}(n) + f${at}(n + 1);`)}
      http.get('/api' + f22(0));
      http.get('/api/b');`);
    expect([app.requestsIn(''), app.problems]).toEqual([['GET /api/b'], [expect.stringContaining('50,000 steps')]]);
  });
});
