import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { ɵMockServer as MockServer } from 'ngx-mock-api';
import { defineDb } from 'ngx-mock-api/rest';
import { clearStorage, startApp } from '../../../spec-support/app';

interface Note {
  id: number;
  text: string;
  stars?: number;
}

const tab = fc.integer({ min: 0, max: 1 });
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ kind: fc.constant('insert' as const), tab }) },
  {
    weight: 3,
    arbitrary: fc.record({ kind: fc.constantFrom('update' as const, 'remove' as const), tab, pick: fc.nat() }),
  },
  { weight: 3, arbitrary: fc.record({ kind: fc.constantFrom('works' as const, 'full' as const, 'blocked' as const) }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('crash' as const), tab }) },
);

/** A tab that is dropped for another has crashed: it gets no chance to store anything. */
function openTab() {
  const { notes } = TestBed.inject(defineDb({ notes: [] as Note[] }, { persist: 'notes' }));
  const database = TestBed.inject(MockServer).databases.all.at(-1)!;
  /** By each note's text, what this tab last made of it. `null` for one that it removed. */
  return { notes, database, written: new Map<string, number | null>() };
}

describe('Among writes in two tabs, failures of storage and crashes', () => {
  afterEach(() => {
    TestBed.resetTestingModule();
    clearStorage();
  });

  it('no write is lost unless its tab said that it was unsaved', () => {
    let storage = 'works';
    const { getItem, setItem } = Storage.prototype;
    const stored = () => JSON.parse(getItem.call(localStorage, 'ngx-mock-api:db:notes') ?? '{}').data?.notes ?? [];
    const unless = (states: string[], work: (...args: any[]) => any) =>
      function (this: Storage, ...args: unknown[]) {
        if (states.includes(storage)) throw new Error(storage);
        return work.apply(this, args);
      };
    spyOn(Storage.prototype, 'getItem').and.callFake(unless(['blocked'], getItem));
    spyOn(Storage.prototype, 'setItem').and.callFake(unless(['blocked', 'full'], setItem));
    const warned = spyOn(console, 'warn');
    spyOn(console, 'info');
    let recoveries = 0;

    const property = fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), (steps) => {
      storage = 'works';
      startApp({});
      clearStorage();
      warned.calls.reset();
      const tabs = [openTab(), openTab()];
      /** What must be in storage. */
      const safe = new Map<string, number | null>();
      const check = () => {
        for (const { database, written } of tabs) {
          if (database.whyUnsaved) {
            expect(warned).toHaveBeenCalledWith(jasmine.stringMatching(/only in memory/));
            continue;
          }
          if (written.size > 1) recoveries++;
          for (const [text, stars] of written) safe.set(text, stars);
          written.clear();
        }
        const wanted = [...safe].filter(([, stars]) => stars !== null).map((pair) => pair.join());
        const found = stored().map(({ text, stars }: Note) => `${text},${stars}`);
        if (`${found.sort()}` !== `${wanted.sort()}`) throw new Error(`Stored ${found}, and not ${wanted}`);
      };

      steps.forEach((each, at) => {
        if (!('tab' in each)) storage = each.kind;
        else if (each.kind === 'crash') tabs[each.tab] = openTab();
        else if (each.kind === 'insert') {
          const { text } = tabs[each.tab].notes.insert({ text: `${each.tab}-${at}`, stars: 0 });
          tabs[each.tab].written.set(text, 0);
        } else {
          // Each tab changes its own notes, so that one outcome is right.
          const { notes, written } = tabs[each.tab];
          const own = notes.all().filter(({ text }) => text.startsWith(`${each.tab}-`));
          const note = own[each.pick % own.length];
          if (note && each.kind === 'remove') written.set(notes.remove(note.id)!.text, null);
          if (note && each.kind === 'update') written.set(notes.update(note.id, { stars: at })!.text, at);
        }
        check();
      });
      storage = 'works';
      for (const { database } of tabs) database.save();
      expect(tabs.map(({ database }) => database.whyUnsaved)).toEqual([undefined, undefined]);
      check();
      expect(new Set(stored().map(({ id }: Note) => id)).size).toBe(stored().length);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
    expect(recoveries).toBeGreaterThan(50);
  });
});
