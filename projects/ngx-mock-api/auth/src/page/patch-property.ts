/** Replaces a property of an object or a prototype, and returns the undo. One that another has patched since stays. */
export function patchProperty(owner: object, name: string, patch: PropertyDescriptor): () => void {
  const before = Object.getOwnPropertyDescriptor(owner, name);
  Object.defineProperty(owner, name, { configurable: true, ...('value' in patch && { writable: true }), ...patch });
  return () => {
    const present = Object.getOwnPropertyDescriptor(owner, name);
    if (present?.value !== patch.value || present?.set !== patch.set) return;
    if (before) Object.defineProperty(owner, name, before);
    else Reflect.deleteProperty(owner, name);
  };
}
