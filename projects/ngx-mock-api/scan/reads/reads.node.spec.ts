import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { startNodeApp } from '../../spec-support/node-app';
import { scanned } from '../../spec-support/scanned-app';

const app = scanned(
  `import { Component, input } from '@angular/core';
  import { FormBuilder, FormGroup } from '@angular/forms';
  import { forkJoin } from 'rxjs';
  interface Visit { id: number; reason: string }
  interface Page<T> { data: T; total: number }
  declare const dialog: { open(component: unknown, config: unknown): void };
  declare const DIALOG_DATA: InjectionToken<any>;
  const unwrap = (answer: any) => answer.data;

  @Injectable() class Api {
    get(path: string): Observable<any> { return http.get('/api/' + path); }
    products() { return http.get<any[]>('/api/products'); }
    add(product: any) { return http.post('/api/products', product); }
    overloaded(): Observable<any>;
    overloaded(id?: number): Observable<any> { return http.get('/api/overloads'); }
  }
  @Component({ selector: 'app-badge', template: '{{ of().colour }}' }) class Badge { of = input<any>(); }
  @Component({ template: '{{ data.shelf }}' }) class Editor { data = inject(DIALOG_DATA); }

  @Component({ templateUrl: './shop.html' })
  class Shop {
    api = inject(Api);
    products: any[] = [];
    history: any[] = [];
    orders = signal<any[]>([]);
    guests: any; rooms: any; stats: any; lefts: any; rights: any; cats: any; dogs: any; tree: any;
    form: FormGroup = inject(FormBuilder).group({ title: [''], weight: [0], password: [''] });
    load(id: number, options: any) {
      this.api.products().subscribe((all) => (this.products = all.filter((each) => each.stock > 0)));
      this.api.get('shop/orders').pipe(map((answer) => answer.data.rows)).subscribe({ next: (rows) => this.orders.set(rows) });
      http.get<any[]>('/api/guests').subscribe((answer: any) => (this.guests = answer.data));
      http.get<any>('/api/rooms').subscribe((answer) => (this.rooms = answer.data ?? answer));
      http.get<Page<any>>('/api/stats').subscribe(({ data }) => (this.stats = data));
      http.get<any>('/api/parcels/' + id).subscribe((parcel) => this.form.patchValue(parcel));
      forkJoin([http.get<any>('/api/lefts'), http.get<any>('/api/rights')]).subscribe(([a, b]) => { this.lefts = a; this.rights = b; });
      http.get<any>('/api/cats').subscribe((answer) => (this.cats = unwrap(answer)));
      http.get<any>('/api/dogs').subscribe((answer) => (this.dogs = unwrap(answer)));
      http.get<any>('/api/who').subscribe((who) => localStorage.setItem('who', JSON.stringify(who)));
      http.get('/api/loose', options).subscribe((loose: any) => loose.label.trim());
      http.get<any>('/api/tree').subscribe((root) => { this.tree = root; while (this.tree.next) this.tree = this.tree.next; });
      http.get<any>('/api/unread').subscribe();
      http.get<any>('/api/meter').subscribe((meter) => {
        switch (meter.step) { case 1: }
        return [meter['rate'].toFixed(1), meter.level === 3, meter.armed === true, new URL(meter.target)];
      });
      http.get<any>('/api/crates').subscribe((crates) => { for (const crate of [...crates]) alert(crate.depth * 2); });
      http.get<any>('/api/winners').subscribe((winners) => winners[0].laps * 2);
      http.get<any>('/api/latest').subscribe((latest) => this.history.push(latest));
      this.history.map((each) => each.amount * 2);
    }
    visits(): Observable<{ visits: Visit[]; count: number }> {
      return http.get<any>('/api/visits').pipe(map(({ visits, count }) => ({ visits, count })));
    }
    team() { return JSON.parse(localStorage.getItem('who')!).team.name; }
    edit(product: any) { dialog.open(Editor, { data: product }); }
  }`,
  {
    'src/shop.html': `
      <p *ngFor="let product of products" (click)="edit(product)" [class.on]="product.selected">
        {{ product.name }} {{ product.margin | percent }} {{ product.made | date }} {{ product.isNew }}
        @if (product.state === 'SOLD' || product.state === 'OPEN') { <app-badge [of]="product.brand" /> }
      </p>
      <table mat-table [dataSource]="orders()"><td *matCellDef="let order">{{ order.orderId }} {{ order.buyer.email }}</td></table>
      <nz-table #table [nzData]="guests"><tr *ngFor="let guest of table.data">{{ guest.city }}</tr></nz-table>
      @for (room of rooms; track room.id) { {{ room.floor }} } {{ stats.totalSales }}
      {{ lefts[0].left }} {{ rights[0].right }} {{ cats[0].purr }} {{ dogs[0].bark }}`,
  },
);

/** As TypeScript would write it. */
function typeOf(schema: any): string {
  if (!schema) return 'unknown';
  if (schema.$ref) return schema.$ref.replace(/.*\//, '');
  if (schema.items) return `${typeOf(schema.items)}[]`;
  const properties = Object.entries(schema.properties ?? {}).map(([name, each]) => `${name}: ${typeOf(each)}`);
  return properties.length ? `{ ${properties.sort().join(', ')} }` : (schema.format ?? schema.type ?? 'unknown');
}

describe('an answer without a type has what the app reads from it', () => {
  it.each([
    [
      'in code, a template, an input and a dialog',
      '/products',
      '{ brand: { colour: string }, id: number, isNew: boolean, made: date-time, margin: number, name: string, shelf: string, state: string, stock: number }[]',
    ],
    [
      'through a wrapper, an operator, a signal and a table',
      '/shop/orders',
      '{ data: { rows: { buyer: { email: string }, orderId: number }[] } }',
    ],
    ['in an envelope, though it is declared a list', '/guests', '{ data: { city: string, id: number }[] }'],
    ['as a bare list, where the app takes either', '/rooms', '{ floor: string, id: number }[]'],
    ['as the content of a typed envelope', '/stats', '{ data: { totalSales: number }, total: number }'],
    ['by the controls of the form that it fills', '/parcels/{id}', '{ title: string, weight: number }'],
    ['as the first of joined streams', '/lefts', '{ id: number, left: string }[]'],
    ['as the second', '/rights', '{ id: number, right: string }[]'],
    ['through a helper', '/cats', '{ data: { id: number, purr: string }[] }'],
    ['and not from another answer through the same helper', '/dogs', '{ data: { bark: string, id: number }[] }'],
    ['after it has been stored', '/who', '{ team: { name: string } }'],
    ['where the options have no type either', '/loose', '{ label: string }'],
    ['by the type of what is built from its parts', '/visits', '{ count: number, visits: Visit[] }'],
    [
      'with the types that its operators give away',
      '/meter',
      '{ armed: boolean, level: number, rate: number, step: number, target: string }',
    ],
    ['as a list, where it is spread and looped over', '/crates', '{ depth: number, id: number }[]'],
    ['as a list, where its first item is read', '/winners', '{ id: number, laps: number }[]'],
    ['after it has been pushed to a list', '/latest', '{ amount: number }'],
    ['and nothing where it reads nothing', '/unread', 'unknown'],
  ])('%s', (_, path, expected) => {
    expect(typeOf(app.answerOf(path))).toBe(expected);
  });

  it('also past a circle or an overload', () => {
    expect(app.problems).toEqual([]);
    expect(typeOf(app.answerOf('/tree'))).toMatch(/^\{ next: \{ next: /);
  });

  it('so that its backend has rows, and gives back all that it is sent', async () => {
    const send = startNodeApp(openApiBackend(app.json));
    await send('POST', '/api/products', { body: { name: 'Kettle', note: 'Read by no screen' } });
    const { body: products } = await send('GET', '/api/products');
    expect(products.slice(0, 2).map(({ state }: any) => state)).toEqual(['SOLD', 'OPEN']);
    expect(products.at(-1)).toMatchObject({ id: 25, name: 'Kettle', note: 'Read by no screen', state: 'OPEN' });
  });
});
