/** Patches that were undone while another stood on top of them, each with what it replaced. */
const undone = /* @__PURE__ */ new WeakMap<object, object>();

/** Replaces a global, and returns the undo. Undos may come in any order. */
export function patchGlobal<Name extends 'fetch' | 'XMLHttpRequest'>(
  name: Name,
  wrap: (real: (typeof globalThis)[Name]) => (typeof globalThis)[Name],
): () => void {
  const real = globalThis[name];
  if (!real) return () => undefined;
  const patch = wrap(real);
  globalThis[name] = patch;
  return () => {
    undone.set(patch, real);
    while (undone.has(globalThis[name])) globalThis[name] = undone.get(globalThis[name]) as typeof real;
  };
}
