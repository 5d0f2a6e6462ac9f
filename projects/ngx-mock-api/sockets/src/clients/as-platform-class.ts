interface ZoneLike {
  readonly root: { run(task: () => void): void };
}

interface Likeness {
  /** The browser's own class, where it has one. */
  readonly real: { readonly prototype: object } | undefined;
  /** The names of the ready states, in their order. */
  readonly states: readonly string[];
  /** Each gets an `on…` property. */
  readonly events: readonly string[];
  /** zone.js leaves the `on…` properties of `EventSource` alone, so their handlers set off no change detection. */
  readonly handlersLeaveTheZone?: boolean;
}

/** Gives a class what the platform's own has, and makes `instanceof` hold between the two in both directions. */
export function asPlatformClass(fake: { readonly prototype: EventTarget }, likeness: Likeness): void {
  const { real, states, events, handlersLeaveTheZone = false } = likeness;
  if (real) {
    Object.setPrototypeOf(fake.prototype, real.prototype);
    Object.defineProperty(fake, Symbol.hasInstance, {
      value(this: { prototype: object }, value: object): boolean {
        return Object.prototype.isPrototypeOf.call((this === fake ? real : this).prototype, value);
      },
    });
  }
  for (const holder of [fake, fake.prototype]) {
    states.forEach((name, value) => Object.defineProperty(holder, name, { value, enumerable: true }));
  }
  for (const type of events) {
    Object.defineProperty(fake.prototype, `on${type}`, handlerProperty(type, handlersLeaveTheZone));
  }
}

/** Built on `addEventListener`, by which zone.js runs the handler in the zone that set it. */
function handlerProperty(type: string, leavesTheZone: boolean): PropertyDescriptor {
  const set = new WeakMap<EventTarget, { readonly handler: EventListener; readonly listener: EventListener }>();
  return {
    configurable: true,
    enumerable: true,
    get(this: EventTarget): EventListener | null {
      return set.get(this)?.handler ?? null;
    },
    set(this: EventTarget, handler: EventListener | null): void {
      const earlier = set.get(this);
      if (earlier) this.removeEventListener(type, earlier.listener);
      set.delete(this);
      if (typeof handler !== 'function') return;
      const listener: EventListener = (event) => handler.call(this, event);
      set.set(this, { handler, listener });
      const listen = (): void => this.addEventListener(type, listener);
      const zones = (globalThis as { Zone?: ZoneLike }).Zone;
      if (leavesTheZone && zones) zones.root.run(listen);
      else listen();
    },
  };
}
