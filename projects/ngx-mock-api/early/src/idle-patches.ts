import { EARLY, type Early, earlyPatches, type Patchable, PATCHABLE } from 'ngx-mock-api/internal';

type Callable = new (...args: unknown[]) => object;

/** A page whose mocks never start must not collect its requests for ever. */
const MOST_MISSED = 100;

/** Replaces the globals by stand-ins that a client may keep, and that lead to the mocks whenever those are on. */
export function installIdlePatches(): void {
  if (typeof document === 'undefined' || earlyPatches()) return;
  const early: Early = { targets: {}, missed: [] };
  Object.defineProperty(globalThis, Symbol.for(EARLY), { value: early, configurable: true });
  for (const name of PATCHABLE.filter((each) => globalThis[each])) {
    Object.assign(early.targets, { [name]: globalThis[name] });
    Object.assign(globalThis, { [name]: standInFor(name, early) });
  }
}

function standInFor(name: Patchable, early: Early): Callable {
  const current = (): Callable => early.targets[name] as Callable;
  const standIn: Callable = new Proxy(current(), {
    apply: (_, self, args: Parameters<typeof fetch>) => {
      const [input, init] = args;
      const request = Object(input) as Partial<Request>;
      noteMissed(early, init?.method ?? request.method ?? 'GET', request.url ?? input);
      return Reflect.apply(current(), self, args);
    },
    construct: (real, args, subclass) => {
      // Its methods are built on the browser's own, which work only on the browser's own objects.
      if (subclass !== standIn) return Reflect.construct(real, args, subclass);
      const made = Reflect.construct(current(), args);
      if (name === 'XMLHttpRequest') watchOpening(made as XMLHttpRequest, early);
      else noteMissed(early, name === 'WebSocket' ? 'WS' : 'GET', args[0]);
      return made;
    },
  });
  return standIn;
}

function watchOpening(xhr: XMLHttpRequest, early: Early): void {
  if (!early.missed) return;
  const open = (...args: unknown[]): void => {
    noteMissed(early, args[0], args[1]);
    Reflect.apply((Object.getPrototypeOf(xhr) as XMLHttpRequest).open, xhr, args);
  };
  Object.defineProperty(xhr, 'open', { value: open, configurable: true, writable: true });
}

function noteMissed({ missed }: Early, method: unknown, url: unknown): void {
  const isReadable = typeof method === 'string' && (typeof url === 'string' || url instanceof URL);
  if (missed && missed.length < MOST_MISSED && isReadable) missed.push({ method: method.toUpperCase(), url: `${url}` });
}
