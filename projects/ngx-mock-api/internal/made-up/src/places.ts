import { type Entity, turnOf } from './entity';
import { type Place, PLACES } from './vocabulary';

const OTHER_END = /(^|_)(to|end|destination|arrival|target|drop_?off)(_|$)/;

/** Where an entity is. Under a name such as `destination`, it is where that goes to, which is somewhere else. */
export function placeOf(entity: Entity, name = ''): Place {
  return turnOf(PLACES, entity, 'place', OTHER_END.test(name) ? 3 : 0);
}
