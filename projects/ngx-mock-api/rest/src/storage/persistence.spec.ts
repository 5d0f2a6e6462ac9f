import { TestBed } from '@angular/core/testing';
import { defineDb } from 'ngx-mock-api/rest';
import { provideMockApiTesting } from 'ngx-mock-api/testing';
import { blockStorage, clearStorage, startApp } from '../../../spec-support/app';
import storedBy6e05a4e from '../../../spec-support/stored/database-6e05a4e.json';

const KEY = 'ngx-mock-api:db:notes';
const seed = { notes: [{ id: 1 }] };

/** Two definitions with one name share nothing but storage, as two tabs do. */
const open = (data: typeof seed = seed) => TestBed.inject(defineDb(data, { persist: 'notes' })).notes;
const ids = (notes: ReturnType<typeof open>) => notes.all().map(({ id }) => id);

describe('persist', () => {
  let warned: jasmine.Spy;
  let reset: () => void;
  afterEach(clearStorage);
  beforeEach(() => {
    warned = spyOn(console, 'warn');
    const { api } = startApp({});
    reset = () => api.reset();
  });

  it('keeps writes across a reload, until a reset', () => {
    open().insert({});
    expect(ids(open())).toEqual([1, 2]);
    startApp({}).api.reset();
    expect([ids(open()), localStorage.length]).toEqual([[1], 0]);
    expect(warned).not.toHaveBeenCalled();
  });

  it('leaves what another tab wrote between a reset and the opening of the database', () => {
    const stored = (...rows: number[]) =>
      JSON.stringify({ version: 1, seed: 'a', writes: [], data: { notes: rows.map((id) => ({ id })) } });
    localStorage.setItem(KEY, stored(1, 2));
    reset();
    localStorage.setItem(KEY, stored(1, 2, 3));
    const notes = open();
    expect(ids(notes)).toEqual([1, 2, 3]);
    reset();
    expect(ids(notes)).toEqual([1]);
  });

  it('opens stored format 1', () => {
    localStorage.setItem(KEY, '{"version":1,"seed":"20-0","writes":["abcdefgh"],"data":{"notes":[{"id":7}]}}');
    expect(ids(open())).toEqual([7]);
  });

  it('opens whole what the release 6e05a4e stored', () => {
    localStorage.setItem(KEY, JSON.stringify(storedBy6e05a4e));
    const notes = [
      { _id: 1, text: 'First', at: '2024-05-01T09:00:00Z' },
      { _id: 2, text: 'Second' },
    ];
    const db = TestBed.inject(
      defineDb({ notes, profile: { name: 'Ada' } }, { id: { notes: '_id' }, persist: 'notes' }),
    );
    expect<unknown>({ notes: db.notes.all(), profile: db.profile.get() }).toEqual(storedBy6e05a4e.data);
    expect([db.notes.insert({ text: 'Next' })._id, warned.calls.count()]).toEqual([4, 0]);
  });

  it("lets two tabs build on each other's writes", () => {
    const [first, second] = [open(), open()];
    for (const tab of [first, second, first]) tab.insert({});
    second.remove(1);
    expect([ids(first), ids(second)]).toEqual([
      [2, 3, 4],
      [2, 3, 4],
    ]);
    expect(warned).not.toHaveBeenCalled();
  });

  describe('where two writes cross', () => {
    /** The second write is made on what storage held before the first. */
    function cross(first: () => unknown, second: () => unknown) {
      const before = localStorage.getItem(KEY);
      first();
      if (before === null) localStorage.removeItem(KEY);
      else localStorage.setItem(KEY, before);
      second();
    }

    it('keeps both, also after a reload', () => {
      const [first, second] = [open(), open()];
      cross(
        () => [first.insert({}), first.insert({})],
        () => second.insert({ id: 9 }),
      );
      expect([ids(first), ids(second), ids(open())]).toEqual(Array(3).fill([1, 9, 2, 3]));
      expect(warned).not.toHaveBeenCalled();
    });

    it("keeps each tab's properties of one record, and what either has removed stays away", () => {
      const data: any = { notes: [{ id: 1, a: 0, b: 0 }, { id: 2 }, { id: 3 }] };
      const [first, second]: any[] = [open(data), open(data)];
      first.insert({});
      cross(
        () => [first.update(1, { a: 1 }), first.remove(2), first.update(3, { a: 1 })],
        () => [second.update(1, { b: 1 }), second.remove(3)],
      );
      expect(first.all()).toEqual([{ id: 1, a: 1, b: 1 }, { id: 4 }]);
    });

    it('gives one of two records with the same id another, and says so', () => {
      const [first, second] = [open(), open()];
      cross(
        () => first.insert({}),
        () => second.insert({}),
      );
      expect(ids(first)).toEqual([1, 2, 3]);
      expect(warned).toHaveBeenCalledOnceWith(jasmine.stringMatching(/gave the id 2 .* now has 3/));
    });

    it('brings nothing back after a reset in the other tab, or where an older copy is restored', () => {
      const [first, second] = [open(), open()];
      first.insert({});
      const copy = localStorage.getItem(KEY)!;
      first.insert({});
      localStorage.setItem(KEY, copy);
      expect(ids(first)).toEqual([1, 2]);
      first.insert({});
      localStorage.removeItem(KEY);
      second.insert({ id: 9 });
      dispatchEvent(new StorageEvent('storage', { key: KEY, newValue: null }));
      expect([ids(first), warned.calls.count()]).toEqual([[1, 9], 0]);
    });
  });

  describe('after a write has failed', () => {
    let setItem: jasmine.Spy;
    beforeEach(() => {
      spyOn(console, 'info');
      setItem = spyOn(Storage.prototype, 'setItem').and.throwError('QuotaExceededError');
    });

    it('stores all of it with the next write, and warns again of a later failure', () => {
      const notes = open();
      notes.insert({});
      setItem.and.callThrough();
      notes.insert({});
      expect(ids(open())).toEqual([1, 2, 3]);
      setItem.and.throwError('QuotaExceededError');
      notes.insert({});
      expect(warned.calls.allArgs()).toEqual(
        Array(2).fill([jasmine.stringMatching(/QuotaExceededError.*only in memory/)]),
      );
    });

    it('stores it when the page is left', () => {
      open().insert({});
      setItem.and.callThrough();
      dispatchEvent(new Event('pagehide'));
      expect(ids(open())).toEqual([1, 2]);
    });

    it("keeps it beside another tab's later write", () => {
      const first = open();
      first.insert({ id: 5 });
      setItem.and.callThrough();
      open().insert({ id: 9 });
      expect([ids(first), ids(open())]).toEqual(Array(2).fill([1, 9, 5]));
    });
  });

  it('opens what an editor has saved with a byte-order mark', () => {
    open().insert({});
    localStorage.setItem(KEY, `\ufeff${localStorage.getItem(KEY)}\r\n`);
    expect([ids(open()), warned.calls.count()]).toEqual([[1, 2], 0]);
  });

  describe('with a seed that differs on each load', () => {
    const DAY = 86_400_000;
    const timed = (more = {}) => ({
      notes: [
        {
          id: 1,
          at: Date.now(),
          seconds: Math.floor(Date.now() / 1000),
          due: new Date(Date.now() + 7 * DAY).toISOString(),
          day: new Date().toISOString().slice(0, 10),
          morning: new Date(new Date().setHours(9, 0, 0, 0)),
          fixed: '2020-01-01',
          ...more,
        },
      ],
    });
    const isOld = (data: any, ms: number) => {
      jasmine.clock().tick(ms);
      warned.calls.reset();
      open(data).insert({});
      return warned.calls.any();
    };
    beforeEach(() =>
      jasmine
        .clock()
        .install()
        .mockDate(new Date(2026, 0, 5, 12)),
    );
    afterEach(() => jasmine.clock().uninstall());

    it('takes no passing of time for an edit', () => {
      for (const ms of [0, 800, 600_000, DAY / 2, 30 * DAY]) {
        jasmine.clock().tick(ms);
        expect(isOld(timed(), 0)).withContext(`${ms} ms later`).toBeFalse();
      }
    });

    for (const edit of [{ title: 'New' }, { fixed: '2020-01-02' }]) {
      it(`still notices the edit ${JSON.stringify(edit)}`, () => {
        expect([isOld(timed, 0), isOld(timed, 5000)]).toEqual([false, false]);
        expect(isOld(timed(edit), 5000)).toBeTrue();
      });
    }

    it("tells a function's random values from an edit of it, or of what it reads", () => {
      const random = () => ({ notes: [{ id: 1, key: crypto.randomUUID() }] });
      expect([isOld(random, 0), isOld(random, 0)]).toEqual([false, false]);
      expect(isOld(() => ({ notes: [{ id: 2, key: crypto.randomUUID() }] }), 0)).toBeTrue();
      clearStorage();
      const imported = [{ id: 1 }];
      const reading = () => ({ notes: imported });
      expect(isOld(reading, 0)).toBeFalse();
      imported.push({ id: 7 });
      expect(isOld(reading, 0)).toBeTrue();
    });
  });

  it('keeps the data when the seed changes, and says once how to reset', () => {
    open().insert({});
    const notes = open({ notes: [{ id: 5 }] });
    notes.insert({});
    expect(ids(notes)).toEqual([1, 2, 3]);
    expect(warned).toHaveBeenCalledOnceWith(jasmine.stringMatching(/seed of "notes" has changed.*reset\(\)/));
    reset();
    expect(ids(notes)).toEqual([5]);
  });

  it('sets aside what is corrupt or newer, each in a place of its own', () => {
    const texts = ['{"version":1,', '{"version":2,"seed":"","writes":[],"data":{}}', 'null'];
    for (const text of texts) {
      localStorage.setItem(KEY, text);
      expect(open().insert({}).id).toBe(2);
    }
    reset();
    expect([1, 2, 3].map((count) => localStorage.getItem(`${KEY}:set-aside-${count}`))).toEqual(texts);
    expect(warned).toHaveBeenCalledTimes(3);
  });

  const troubles = {
    blocked: blockStorage,
    full: () => spyOn(Storage.prototype, 'setItem').and.throwError('QuotaExceededError'),
  };
  for (const [name, cause] of Object.entries(troubles)) {
    it(`carries on in memory and warns once with storage ${name}`, () => {
      const storage = localStorage;
      storage.setItem(KEY, 'corrupt');
      cause();
      const notes = open();
      notes.insert({});
      notes.insert({});
      expect([ids(notes), storage.getItem(KEY)]).toEqual([[1, 2, 3], 'corrupt']);
      expect(warned).toHaveBeenCalledOnceWith(jasmine.stringMatching(/full or blocked/));
    });
  }

  it('neither reads nor writes under provideMockApiTesting', () => {
    open().insert({ id: 5 });
    const stored = localStorage.getItem(KEY);
    TestBed.resetTestingModule().configureTestingModule({ providers: [provideMockApiTesting()] });
    expect([open().insert({}).id, localStorage.getItem(KEY)]).toEqual([2, stored]);
  });
});
