import { openApiBackend, openApiMocks } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { startNodeApp } from '../../../spec-support/node-app';
import { contract, json, object, ref } from '../../../spec-support/openapi';

const [text, number, flag] = [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }];
const time = { type: 'string', format: 'date-time' };
const list = (items: object) => ({ type: 'array', items });
const gives = (schema: object) => ({ get: { responses: { 200: json(schema) } } });
const get = async (path: string, schema: object) =>
  (await startNodeApp(openApiMocks(contract({ [path]: gives(schema) })))('GET', path)).body;
const rows = (path: string, properties: Record<string, unknown>, required?: string[]): Promise<any[]> =>
  get(path, list(object(properties, required)));

describe('made-up values take the happy path:', () => {
  it('the set-up is done', async () => {
    expect(await get('/setup/status', object({ data: flag }))).toEqual({ data: true });
    expect(await get('/setup/required', flag)).toBe(false);
    const flags = { isSetUp: true, needsSetup: false, oidcEnabled: false, maintenanceMode: false };
    const schema = object(Object.fromEntries(Object.keys(flags).map((name) => [name, flag])));
    expect(await get('/server', schema)).toEqual(flags);
  });

  it('a configuration sends the app nowhere else, and shows no banner', async () => {
    expect(await get('/server', object({ oidc: text, systemMessage: text }, []))).toEqual({});
    expect(Object.keys(await get('/config', object({ name: text, promotion: text }, ['name'])))).toEqual(['name']);
  });

  it('a configuration that requires nothing is still filled in', async () => {
    expect(await get('/config', { type: 'object', properties: { name: text } })).toHaveProperty('name');
  });

  it('nothing is down', async () => {
    const checks = await rows('/checks', { id: number, health: { enum: ['DOWN', 'UP', 'UNKNOWN'] } });
    expect(new Set(checks.map(({ health }) => health))).toEqual(new Set(['UP']));
  });

  it('a language is one that the app has', async () => {
    expect(new Set((await rows('/users', { id: number, langKey: text })).map((row) => row.langKey))).toEqual(
      new Set(['en']),
    );
  });
});

describe('a made-up text', () => {
  it('is plain where its name is not known', async () => {
    expect((await rows('/cars', { id: number, gearBox: text }))[1].gearBox).toBe('Gear box 2');
  });

  it("is a month, a form of address or a sender's name", async () => {
    const [row] = await rows('/messages', { month: text, senderDisplayName: text, senderName: text });
    expect([row.month, row.senderDisplayName]).toEqual(['January', row.senderName]);
    expect((await rows('/employees', { id: number, prefix: text }))[0].prefix).toBe('Dr.');
  });
});

describe('made-up values agree:', () => {
  it('a minimum with its maximum', async () => {
    const jobs = await rows('/jobs', { id: number, minSalary: number, maxSalary: number });
    expect(jobs.filter((job) => job.minSalary > job.maxSalary)).toEqual([]);
  });

  it('a line with its total, and an order with its lines and their count', async () => {
    const lines = list(object({ quantity: number, unitPrice: number, lineTotal: number }));
    for (const order of await rows('/orders', { id: number, lines, linesCount: number, total: number })) {
      const totals = order.lines.map((line: any) => line.quantity * line.unitPrice);
      expect(order.lines.map((line: any) => line.lineTotal)).toEqual(totals);
      expect([order.total, order.linesCount]).toEqual([totals[0] + totals[1], 2]);
    }
  });

  it('a date with its state', async () => {
    const status = { enum: ['draft', 'paid', 'shipped'] };
    const orders = await rows('/orders', { id: number, status, paidAt: time, shippedAt: time }, ['id', 'status']);
    expect(orders.slice(0, 3).map((order) => [order.status, 'paidAt' in order, 'shippedAt' in order])).toEqual([
      ['draft', false, false],
      ['paid', true, false],
      ['shipped', true, true],
    ]);
  });

  it('the start of a trip with its end', async () => {
    const trips = await rows('/trips', { id: number, from: text, to: text, startLocation: text, endLocation: text });
    expect(trips.filter((trip) => trip.from === trip.to || trip.startLocation === trip.endLocation)).toEqual([]);
    expect(trips[0].from).toBe(trips[0].startLocation);
  });

  it('a share with its whole', async () => {
    const { cpuUsage } = await get('/metrics', object({ cpuUsage: number, threads: number }));
    expect(cpuUsage).toBeLessThanOrEqual(1);
  });

  it("a table's total with its rows", async () => {
    const page = object({
      draw: number,
      recordsTotal: number,
      recordsFiltered: number,
      data: list(object({ id: number })),
    });
    expect(await get('/people', page)).toMatchObject({ recordsTotal: 10, recordsFiltered: 10 });
  });

  describe('a count with its collection', () => {
    const company = contract(
      {
        '/departments': {
          ...gives(list(ref('Department'))),
          post: { requestBody: json(ref('Department')), responses: { 201: json(ref('Department')) } },
        },
        '/departments/{id}': gives(ref('Department')),
        '/employees': gives(list(ref('Employee'))),
        '/employees/{id}': gives(ref('Employee')),
        '/dashboard': gives(object({ totalDepartments: number, employeeCount: number, activeEmployees: number })),
      },
      {
        Department: object({ id: number, name: text, employees: list(ref('Employee')), employeeCount: number }),
        Employee: object({ id: number, name: text, departmentId: number }),
      },
    );

    it('on a dashboard, also after a write', async () => {
      const send = startNodeApp(openApiBackend(company, { size: 5 }));
      await send('POST', '/departments', { body: { name: 'Legal' } });
      const { body } = await send('GET', '/dashboard');
      expect(body).toMatchObject({ totalDepartments: 6, employeeCount: 5 });
      expect(body.activeEmployees).toBeLessThanOrEqual(5);
    });

    it('beside the children that it counts', async () => {
      const { body } = await startNodeApp(openApiBackend(company, { size: 5 }))('GET', '/departments');
      expect(body.map((row: any) => [row.employeeCount, row.employees.length])).toEqual(
        [2, 2, 1, 0, 0].map((n) => [n, n]),
      );
    });
  });
});
