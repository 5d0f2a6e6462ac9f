import { earlyPatches, type Patchable } from 'ngx-mock-api/internal';

type Globals = Partial<Pick<typeof globalThis, Patchable>>;

/** Patches that were undone while another stood on top of them, each with what it replaced. */
const undone = /* @__PURE__ */ new WeakMap<object, object | undefined>();

/** Where a global is patched: behind its idle patch if it has one, so that clients which hold that one follow. */
export function holderOf(name: Patchable): Globals {
  const targets = earlyPatches()?.targets;
  return targets?.[name] ? targets : globalThis;
}

/** Replaces a global, unless `wrap` gives nothing, and returns the undo. Undos may come in any order. */
export function patchGlobal<Name extends Patchable>(
  name: Name,
  wrap: (real: Globals[Name]) => Globals[Name],
): () => void {
  const holder = holderOf(name);
  const real = holder[name];
  const patch = wrap(real);
  if (!patch) return () => undefined;
  holder[name] = patch;
  return () => {
    undone.set(patch, real);
    for (let top = holder[name]; top && undone.has(top); top = holder[name]) {
      holder[name] = undone.get(top) as Globals[Name];
    }
  };
}
