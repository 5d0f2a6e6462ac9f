import type { Shape } from '../schema/shape';

/** Works a fact about a shape out once, since each row asks for it again. */
export function perShape<Fact>(work: (shape: Shape) => Fact): (shape: Shape) => Fact {
  const known = new WeakMap<Shape, Fact>();
  return (shape) => {
    if (!known.has(shape)) known.set(shape, work(shape));
    return known.get(shape) as Fact;
  };
}
