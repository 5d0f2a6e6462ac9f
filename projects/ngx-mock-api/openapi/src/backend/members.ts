import type { Resources } from '../infer/resources';
import type { Resource } from '../infer/types';

/** What Angular and `await` look for on any object. */
const ASKED_OF_ANYTHING = ['ngOnDestroy', 'then', ...Object.getOwnPropertyNames(Object.prototype)];

/** A proxy, since the names are known only once the contract is loaded, and finding them all means reading it all. */
export function membersOf(resources: () => Resources, memberFor: (resource: Resource) => object): object {
  const get = (name: string | symbol): unknown => {
    const resource =
      typeof name === 'string' && !ASKED_OF_ANYTHING.includes(name) ? resources().named(name) : undefined;
    return resource && memberFor(resource);
  };
  return new Proxy(
    {},
    {
      get: (plain, name) => get(name) ?? Reflect.get(plain, name),
      has: (_, name) => get(name) !== undefined,
      ownKeys: () => [...new Set(resources().all.flatMap(({ name, aliases }) => [name, ...aliases]))],
      getOwnPropertyDescriptor: (_, name) =>
        get(name) ? { value: get(name), enumerable: true, configurable: true } : undefined,
    },
  );
}
