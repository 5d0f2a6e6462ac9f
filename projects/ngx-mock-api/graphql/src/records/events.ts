import { meaningOf, VERBS } from 'ngx-mock-api/internal/conventions';
import { concat, EMPTY, filter, map, type Observable, of } from 'rxjs';
import type { Values } from '../operations/handler';
import { answerAbout } from './answers';
import { filtered } from './list-query';
import { plainValueOf } from './lists';
import { type Field, itemTypeOf } from './model';
import { sentValues } from './sent-values';
import type { World } from './store';
import { actionOf, heldBy, typeNamedBy } from './subjects';

/**
 * The events of a subscription that nobody answers: one for each made-up mutation that it is about. Unless it tells of
 * records that come or go, it also has one at once, with what there is now.
 */
export function madeUpEvents(world: World, field: Field, args: Values): Observable<Values> {
  const action = actionOf(field);
  const type = heldBy(world, field, args)?.type ?? typeNamedBy(world, field);
  const changes = world.store.changes.pipe(filter(({ row }) => row.type === type));
  // An event without the field has it made up, as in a query.
  if (action === 'update' && itemTypeOf(field)) return concat(of({}), changes.pipe(map(() => ({}))));
  const isAboutUpdates = meaningOf(VERBS, field.name) === 'update';
  const events = changes.pipe(
    filter((change) =>
      action === 'update' && !isAboutUpdates ? change.action !== 'delete' : change.action === action,
    ),
    filter(({ row }) => filtered(world, [row], args, plainValueOf).length > 0),
    map(({ row }) => ({ [field.name]: answerAbout(world, field, { rows: [row], sent: sentValues(args, type) }) })),
  );
  return concat(action === 'update' ? of({}) : EMPTY, events);
}
