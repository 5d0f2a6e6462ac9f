import { anyChildOf, type Part } from './part';

/** These hold data, in which a `$ref` or an `$id` is only a property like any other. */
const DATA = ['example', 'default', 'const', 'enum', 'value', 'dataValue'];
/** The keys of these are names, and so never one of the above. */
const MAPS =
  /^(properties|patternProperties|dependentSchemas|\$defs|definitions|schemas|responses|parameters|headers|examples)$/;

/** Every object of a file that is not data, once each and without recursion. */
export function partsIn(root: Part): Part[] {
  const found = new Map([[root.value, { part: root, isMap: false }]]);
  for (const { part, isMap } of found.values()) {
    for (const [key, value] of Object.entries(part.value)) {
      const isData = !isMap && (DATA.includes(key) || (key === 'examples' && Array.isArray(value)));
      const child = isData || typeof value !== 'object' ? undefined : anyChildOf(part, key);
      if (child && !found.has(child.value)) found.set(child.value, { part: child, isMap: !isMap && MAPS.test(key) });
    }
  }
  return [...found.values()].map(({ part }) => part);
}
