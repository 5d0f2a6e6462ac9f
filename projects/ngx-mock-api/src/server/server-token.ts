import { inject, InjectionToken } from '@angular/core';
import { MockServer } from './mock-server';

const factories = /* @__PURE__ */ new WeakMap<object, () => unknown>();

/** A token whose value belongs to the mock server, and so stays the same where an app takes over one that started early. */
export function serverToken<T>(name: string, make: () => T): InjectionToken<T> {
  const factory = (): T => {
    const { kept } = inject(MockServer);
    if (!kept.has(token)) kept.set(token, make());
    return kept.get(token) as T;
  };
  const token = new InjectionToken<T>(name, { factory });
  factories.set(token, factory);
  return token;
}

/** `undefined` for any other token. */
export function factoryOfServerToken(token: object): (() => unknown) | undefined {
  return factories.get(token);
}
