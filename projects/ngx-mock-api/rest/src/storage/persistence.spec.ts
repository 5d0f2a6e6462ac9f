import { TestBed } from '@angular/core/testing';
import { defineDb } from 'ngx-mock-api/rest';
import { provideMockApiTesting } from 'ngx-mock-api/testing';
import { blockStorage, clearStorage, startApp } from '../../../spec-support/app';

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

  it('says so when two writes cross', () => {
    const [first, second] = [open(), open()];
    first.insert({});
    // The second tab has not heard of that write yet.
    localStorage.removeItem(KEY);
    second.insert({ id: 9 });
    expect(ids(first)).toEqual([1, 9]);
    expect(warned).toHaveBeenCalledOnceWith(jasmine.stringMatching(/Another tab wrote/));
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
