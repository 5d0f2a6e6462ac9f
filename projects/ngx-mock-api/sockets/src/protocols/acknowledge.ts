/** What `acknowledge` gives. */
export class Acknowledgement<Args extends unknown[] = unknown[]> {
  constructor(readonly ɵargs: Args) {}
}

/**
 * The result of a `socketIo` handler whose acknowledgement has several arguments.
 *
 * ```ts
 * socketIo('/', { on: { save: (note: Note) => acknowledge(null, note) } });
 * ```
 */
export function acknowledge<Args extends unknown[]>(...args: Args): Acknowledgement<Args> {
  return new Acknowledgement(args);
}
