import { TestBed } from '@angular/core/testing';
import { EARLY, earlyPatches } from 'ngx-mock-api/internal';
import { installIdlePatches } from '../early/src/idle-patches';

const current = () => ({ fetch, XMLHttpRequest, WebSocket, EventSource });
let installed: { standIns: object; early: unknown } | undefined;

/** Has the idle patches on for the specs of a suite alone. They are the same each time, since a client keeps them from its import. */
export function useIdlePatches() {
  let own: object;
  beforeEach(() => {
    own = current();
    if (!installed) installIdlePatches();
    installed ??= { standIns: current(), early: earlyPatches() };
    Object.assign(globalThis, installed.standIns);
    Object.defineProperty(globalThis, Symbol.for(EARLY), { value: installed.early, configurable: true });
  });
  afterEach(() => {
    TestBed.resetTestingModule();
    Object.assign(globalThis, own);
    Reflect.deleteProperty(globalThis, Symbol.for(EARLY));
  });
}
