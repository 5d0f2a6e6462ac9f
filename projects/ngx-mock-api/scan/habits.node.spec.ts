import { defineAuth } from 'ngx-mock-api/auth';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { startNodeApp } from '../spec-support/node-app';
import { scanned } from '../spec-support/scanned-app';

const app = scanned(`import { Component, input } from '@angular/core';
  interface Cliente { idCliente: number; nombre: string; apellido: string; correo: string; fechaAlta: string; activo: boolean }
  http.get<Cliente[]>('/api/clientes');
  (id: number) => [http.get<Cliente>('/api/clientes/' + id), http.post<void>(\`/api/clientes/\${id}/deactivate\`, {})];

  interface Prestamo { id: number; idCliente: number; estado: string }
  (one: Prestamo) => [one.estado === 'APROBADO', one.estado === 'PENDIENTE'];
  http.get<Prestamo[]>('/api/prestamos/mios');
  (id: number, body: any) => [http.post('/api/prestamos', body), http.post('/api/prestamos/aprobar/' + id, {}), http.delete('/api/prestamos/' + id)];

  interface Visit { id: number; doctorId: number; status: 'booked' | 'cancelled' }
  (id: number, visit: Partial<Visit>) => [
    http.post<Visit>('/api/visits', visit),
    http.get<Visit[]>('/api/visits/doctors/' + id),
    http.get<Visit[]>(\`/api/visits/doctors/\${id}/history\`),
    http.post<Visit>(\`/api/visits/\${id}/cancel\`, {}),
  ];

  interface OrderLookupDto { id: number }
  http.get<OrderLookupDto[]>('/api/bills/order-lookup');
  (id: number, page: number) => http.post<Order[]>('/api/orders/shop/' + id, { page, pageSize: 2 });

  interface Line { sku: string; quantity: number }
  interface Order { id: number; lines: Line[] }
  http.get<Order[]>('/api/orders', { observe: 'response', params: { top: 5 } }).subscribe((answer) => answer.headers.get('X-InlineCount'));
  (lines: Line[], ids: number[]) => [http.post<Order>('/api/orders', { lines }), http.post('/api/orders/del', { ids }), http.delete('/api/orders/bulk', { body: ids })];

  interface Role { id: number; name: string }
  (pageIndex: number, name: string) => [
    http.post<Role[]>('/api/role/list', { pageIndex, pageSize: 2 }),
    http.post<Role>('/api/role/create', { name }),
  ];

  interface Rule { id: number; isActive: boolean; isDefault: boolean }
  http.get<Rule[]>('/api/rules');
  http.get('/api/rules/count', { responseType: 'text' });
  (id: number) => [http.patch<Rule>(\`/api/rules/\${id}/toggle\`, {}), http.post<string>('/api/rules/test', {})];

  interface Shape { id: number; title: string }
  interface Circle extends Shape { radius: number }
  (shape: Shape) => (shape as Circle).radius;
  const tables = [{ pageIndex: 1 }, { pageIndex: 1 }, { pageIndex: 1 }, { pageIndex: 0 }];
  function queryOf(index: number) { let url = '?'; url += 'pageIndex=' + index + '&'; url += 'pageSize=2&'; return url.slice(0, url.length - 1); }
  (index: number) => http.get<Shape[]>('/api/shapes' + queryOf(index));
  (page: number) => http.get<Shape[]>('/api/figures', { params: { page, size: 2 } });

  interface Tour { id: number; length: number; fee: string; code: string; a: string; b: string; c: string; d: string; startedAt: string }
  const formatDistance = (metres: number) => metres / 1000;
  @Component({ selector: 'app-value', template: '' }) class Value { value = input<any>(); text() { return new Date(this.value()); } }
  @Component({ template: '{{ tour.fee | currency }} ${['code', 'a', 'b', 'c', 'd', 'startedAt'].map((name) => `<app-value [value]="tour.${name}" />`).join('')}' })
  class Tours { tour!: Tour; text() { return formatDistance(this.tour.length); } }
  declare const configuration: { encodeParam(parameter: { name: string; value: unknown }): string };
  (tourId: number) => http.get<Tour>(\`/api/tours/\${configuration.encodeParam({ name: 'tourId', value: tourId })}\`);

  const switches = { exports: 'enableExport', maintenance: 'maintenanceMode' };
  declare function hasSwitch(all: string[], one: string): boolean;
  http.get<{ on: string[] }>('/api/server').subscribe((server) =>
    [hasSwitch(server.on, switches.exports), hasSwitch(server.on, switches.maintenance), server.on.includes('chat')]);

  interface Me { username: string; settings: { language: string; theme: string } }
  interface Member { id: number; username: string }
  interface Photo { id: number; url: string; memberId: number }
  const form = new FormData();
  form.append('file', new Blob());
  (id: number) => [
    http.get<Member[]>('/api/members'),
    http.get<Member>('/api/members/' + id),
    http.get<Photo[]>(\`/api/members/\${id}/photos\`),
    http.post<Photo>('/api/members/add-photo', form),
  ];
  interface AppData { jwt: string; claims: { userId: number; exp: number } }
  http.get<Me>('/api/me').subscribe(({ settings }) => settings.language === 'de');
  (theme: string, password: string) => [http.put('/api/me/setting', { theme }), http.post<AppData>('/api/login', { username: '', password })];
  http.get<AppData>('/api/start-up');
  http.get<{ authenticated: boolean }>('/api/auth/status');
`);

function start() {
  const send = startNodeApp(openApiBackend(app.json, { auth: defineAuth({ users: [{ username: 'ada', id: 7 }] }) }));
  return async (method: string, path: string, body?: unknown, token?: string) =>
    (await send(method, `/api${path}`, { body, headers: token ? { Authorization: `Bearer ${token}` } : {} })).body;
}
const idsOf = (rows: { id: number }[]) => rows.map(({ id }) => id);

describe('an app that is not in English', () => {
  it('gets values that suit its names', async () => {
    const { nombre, apellido, correo, fechaAlta, activo } = await start()('GET', '/clientes/1');
    expect(correo).toBe(`${nombre}_${apellido}@example.com`.toLowerCase());
    expect([new Date(fechaAlta).getUTCFullYear(), activo]).toEqual([2025, true]);
  });

  it('has its keys, flags and states understood', async () => {
    const send = start();
    await send('POST', '/clientes/1/deactivate');
    expect(await send('GET', '/clientes/1')).toMatchObject({ idCliente: 1, activo: false });
    await send('POST', '/prestamos', { idCliente: 2 });
    expect((await send('GET', '/prestamos/mios')).at(-1)).toEqual({ id: 25, idCliente: 2, estado: 'PENDIENTE' });
    await send('POST', '/prestamos/aprobar/25');
    expect((await send('GET', '/prestamos/mios')).at(-1).estado).toBe('APROBADO');
  });
});

describe('a write is kept', () => {
  it('where the only list stands one word lower', async () => {
    const send = start();
    await send('DELETE', '/prestamos/3');
    expect(idsOf(await send('GET', '/prestamos/mios')).slice(0, 3)).toEqual([1, 2, 4]);
  });

  it("where records are listed only as someone's", async () => {
    const send = start();
    const { id } = await send('POST', '/visits', { doctorId: 99 });
    await send('POST', `/visits/${id}/cancel`);
    for (const path of ['/visits/doctors/99', '/visits/doctors/99/history'])
      expect(await send('GET', path)).toEqual([{ id, doctorId: 99, status: 'cancelled' }]);
  });

  it('where it is sent only a list of the new record, and -1 for its key', async () => {
    const lines = [{ sku: 'A', quantity: 2 }];
    const send = start();
    expect(await send('POST', '/orders', { lines })).toEqual({ id: 25, lines });
    expect((await send('POST', '/visits', { id: -1 })).id).toBe(25);
  });

  it('where it toggles a record that has several flags', async () => {
    expect(await start()('PATCH', '/rules/1/toggle')).toEqual({ id: 1, isActive: false, isDefault: false });
  });

  it('where it removes several records', async () => {
    const send = start();
    await send('POST', '/orders/del', { ids: [1, 3, 99] });
    await send('DELETE', '/orders/bulk', [4]);
    expect(idsOf(await send('GET', '/orders?top=2'))).toEqual([2, 5]);
  });

  it('and shows in a lookup, and in a page that is asked for by POST', async () => {
    const send = start();
    await send('POST', '/orders/del', { ids: [1] });
    expect(idsOf(await send('GET', '/bills/order-lookup'))[0]).toBe(2);
    expect(idsOf(await send('POST', '/orders/shop/1', { page: 1, pageSize: 2 }))).toEqual([2, 3]);
  });

  it("where it adds to the caller's own records", async () => {
    const send = start();
    const { jwt } = await send('POST', '/login', { username: 'ada', password: 'any' });
    const { id } = await send('POST', '/members/add-photo', new FormData(), jwt);
    expect(idsOf(await send('GET', '/members/7/photos'))).toContain(id);
  });

  it('where it changes a part of the user', async () => {
    const send = start();
    const { jwt } = await send('POST', '/login', { username: 'ada', password: 'any' });
    await send('PUT', '/me/setting', { theme: 'sepia' }, jwt);
    expect((await send('GET', '/me', undefined, jwt)).settings).toEqual({ language: 'en', theme: 'sepia' });
  });
});

describe('a bare text', () => {
  it('is the number of rows for a count, and good news for a trial', async () => {
    const send = startNodeApp(openApiBackend(app.json));
    expect((await send('GET', '/api/rules/count', { responseType: 'text' })).body).toBe('24');
    expect((await send('POST', '/api/rules/test')).body).toBe('Success');
  });
});

describe('a session', () => {
  it('shows in the answer that says whether there is one', async () => {
    const send = start();
    expect(await send('GET', '/auth/status')).toEqual({ authenticated: false });
    const { jwt } = await send('POST', '/login', { username: 'ada', password: 'any' });
    expect(await send('GET', '/auth/status', undefined, jwt)).toEqual({ authenticated: true });
  });

  it('has its claims in each answer of the type of the sign-in', async () => {
    const send = start();
    const first = await send('POST', '/login', { username: 'ada', password: 'any' });
    for (const { claims } of [first, await send('GET', '/start-up', undefined, first.jwt)]) {
      expect(claims.userId).toBe(7);
      expect(claims.exp * 1000).toBeGreaterThan(Date.now());
    }
  });
});

describe('a list', () => {
  it('starts at the page at which the app starts', async () => {
    const send = start();
    expect(idsOf(await send('GET', '/shapes?pageIndex=1&pageSize=2'))).toEqual([1, 2]);
    expect(idsOf(await send('GET', '/figures?page=0&size=2'))).toEqual([1, 2]);
    expect(idsOf(await send('GET', '/figures?page=1&size=2'))).toEqual([3, 4]);
  });

  it('has a new record on its first page', async () => {
    const send = start();
    await send('POST', '/role/create', { name: 'Keeper' });
    expect(idsOf(await send('POST', '/role/list', { pageIndex: 1, pageSize: 2 }))).toEqual([25, 1]);
  });

  it('of switches has those that the app looks for, and that leave it working', async () => {
    expect(await start()('GET', '/server')).toEqual({ on: ['enableExport', 'chat'] });
  });

  it('has its length in the header that the app reads', async () => {
    const { headers } = await startNodeApp(openApiBackend(app.json))('GET', '/api/orders?top=5');
    expect(headers.get('X-InlineCount')).toBe('24');
  });
});

describe('a type', () => {
  const { Shape, Tour } = app.json.components.schemas;

  it('has what the app casts it to', () => {
    expect([Object.keys(Shape.properties), Shape.required]).toEqual([
      ['id', 'title', 'radius'],
      ['id', 'title'],
    ]);
  });

  it('has a number in a text that is shown as one', () => {
    expect(Tour.properties.fee.format).toBe('decimal');
  });

  it("takes no date from the app's own formatDistance, or from a component that shows anything", () => {
    const { length, code, startedAt } = Tour.properties;
    expect([length, code, startedAt.format]).toEqual([{ type: 'number' }, { type: 'string' }, 'date-time']);
  });

  it("is asked for by the name that a generated client's parameter has", () => {
    expect(Object.keys(app.json.paths)).toContain('/tours/{tourId}');
  });
});
