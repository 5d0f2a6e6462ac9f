import { TestBed } from '@angular/core/testing';
import { defineDb, restMocks, scenarioData } from 'ngx-mock-api/rest';
import { clearStorage, startApp } from '../../spec-support/app';

describe('scenarioData', () => {
  beforeEach(clearStorage);
  afterEach(clearStorage);

  const db = defineDb({ bills: [{ id: 1, due: false }], me: { name: 'Ida' } }, { persist: 'bills' });
  const scenarios = {
    empty: scenarioData(db, { bills: [] }),
    overdue: [scenarioData(db, { bills: [{ id: 7, due: true }] })],
  };
  const start = () => startApp({ mocks: restMocks(db), scenarios });

  it('stands in for the data, takes writes, and gives the earlier data back whole', async () => {
    const { api, get, send } = start();
    await send('POST', '/bills', { body: { due: true } });
    const earlier = await get('/db');
    api.setScenario('overdue');
    await send('POST', '/bills', { body: {} });
    await send('PATCH', '/me', { body: { name: 'Jon' } });
    expect(await get('/db')).toEqual({ bills: [{ id: 7, due: true }, { id: 8 }], me: { name: 'Jon' } });
    expect(TestBed.inject(db).bills.all().length).toBe(2);
    api.setScenario('empty');
    expect(await get('/db')).toEqual({ bills: [], me: { name: 'Ida' } });
    api.setScenario(null);
    expect(await get('/db')).toEqual(earlier);
  });

  it('starts afresh each time, and is never stored', async () => {
    const { api, get, send } = start();
    api.setScenario('empty');
    await send('POST', '/bills', { body: {} });
    api.setScenario(null);
    api.setScenario('empty');
    expect([await get('/bills'), localStorage.length]).toEqual([[], 0]);
  });

  it('leaves the stored data whole through a reload', async () => {
    const first = start();
    await first.send('DELETE', '/bills/1');
    first.api.setScenario('overdue');
    const reloaded = start();
    expect(await reloaded.get('/bills')).toEqual([{ id: 7, due: true }]);
    reloaded.api.setScenario(null);
    expect(await reloaded.get('/bills')).toEqual([]);
  });

  it('works through use(), until its undo', async () => {
    const { api, get } = start();
    const undo = api.use(scenarios.empty);
    expect(await get('/bills')).toEqual([]);
    undo();
    expect((await get('/bills')).length).toBe(1);
  });

  it('refuses a name that the database lacks, and rows that are no array', () => {
    const { api } = start();
    expect(() => api.use(scenarioData(db, { bill: [] } as object))).toThrowError(/"bill".*It has: bills, me/);
    expect(() => api.use(scenarioData(db, { bills: {} } as object))).toThrowError(/an array of records/);
  });
});
