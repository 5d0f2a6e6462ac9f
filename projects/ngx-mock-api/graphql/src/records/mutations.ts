import type { GraphQLObjectType } from 'graphql';
import { bareLettersOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';
import { answerAbout } from './answers';
import { effectOfVerb, ownersIn, timesOf } from './implied-values';
import { lookUp, storable } from './lookup';
import { type Field, fieldNamed, idFieldOf, kindOf } from './model';
import type { Row } from './row';
import { idIn, isInput, referenceIn, sentValues } from './sent-values';
import type { Action, World } from './store';
import { actionOf, type Held, heldBy, typeNamedBy } from './subjects';

const SIGNING_IN = /log_?in|sign_?in|auth/;

/** Does to the records what a mutation's name says, and gives its answer. `undefined` leaves that to be made up. */
export function mutate(world: World, field: Field, args: Values): unknown {
  const target = targetOf(world, field, args);
  const sent = sentValues(args, target?.type);
  const rows = target ? eachIn(args, sent, target.type).map((values) => change(world, field, target, values)) : [];
  return answerAbout(world, field, { rows, sent });
}

/** `addComment(postId:)` may answer with the post, and `deleteComment` with nothing, and both are about a comment. */
function targetOf(world: World, field: Field, args: Values): Held | undefined {
  const held = heldBy(world, field, args);
  const named = typeNamedBy(world, field);
  if (!named || named === held?.type) return held;
  const addsToHeld =
    !!held &&
    actionOf(field) === 'create' &&
    referenceIn(sentValues(args, undefined), held.type, held.role) !== undefined;
  return !held || addsToHeld || actionOf(field) === 'delete' ? { type: named, role: '' } : held;
}

/** The values for each record, of which a list of ids or of inputs means several. */
function eachIn(args: Values, sent: Values, type: GraphQLObjectType): readonly Values[] {
  const isList = ([name, value]: [string, unknown]): boolean => {
    if (!Array.isArray(value) || fieldNamed(type, name)) return false;
    return (
      ['ids', bareLettersOf(`${kindOf(type)}ids`)].includes(bareLettersOf(name)) ||
      (name in args && value.some(isInput))
    );
  };
  const list = Object.entries(sent).find(isList)?.[1] as unknown[] | undefined;
  return list?.map((item) => ({ ...sent, ...(isInput(item) ? sentValues(item, type) : { id: item }) })) ?? [sent];
}

function change(world: World, field: Field, { type, role }: Held, sent: Values): Row {
  const { store } = world;
  // `addStar(starrableId:)` changes what it names.
  const isAboutExisting = referenceIn(sent, type, role) !== undefined && !fieldNamed(type, `${kindOf(type)}Id`);
  const named = actionOf(field);
  const isByOwnName = bareLettersOf(field.name).includes(bareLettersOf(kindOf(type)));
  const action: Action =
    named !== 'update' && isAboutExisting && (named === 'create' || !isByOwnName) ? 'update' : named;
  const row = action === 'create' ? create(world, type, sent) : existing(world, field, type, role, sent);
  if (!store.exists(row)) throw new Error(`This ${type.name} has been deleted.`);
  if (action === 'delete') store.delete(row);
  const changed = action === 'update' ? update(world, field, row, sent) : row;
  // Subscribers hear of it after the mutation's own answer has been made.
  void Promise.resolve().then(() => store.changes.next({ action, row: changed }));
  return changed;
}

function existing(world: World, field: Field, type: GraphQLObjectType, role: string, sent: Values): Row {
  const id = idIn(sent, type, role);
  if (id !== undefined) return world.store.withId(type, id);
  const keys = SIGNING_IN.test(wordsOf(field.name))
    ? []
    : actionOf(field) === 'delete'
      ? Object.keys(sent)
      : ['slug', 'code', 'key'];
  // With nothing that names one, it is the first: the user whom `me` gives.
  return (
    lookUp(world, type, Object.fromEntries(Object.entries(sent).filter(([name]) => keys.includes(name)))) ??
    world.store.at(type, 1)
  );
}

function create(world: World, type: GraphQLObjectType, sent: Values): Row {
  const { store } = world;
  const idName = idFieldOf(type)?.name ?? '';
  const id = sent[idName];
  const blank =
    typeof id === 'string' || typeof id === 'number'
      ? store.withId(type, id).with({ isNew: true })
      : store.nextNew(type);
  const times = timesOf(type, ['createdAt', 'created', 'insertedAt', 'timestamp', 'updatedAt']);
  const values = storable(
    world,
    type,
    Object.fromEntries(Object.entries(sent).filter(([name]) => name !== idName || id !== null)),
  );
  return store.save(blank.knowing({ ...ownersIn(world, type, sent), ...times, ...values }));
}

function update(world: World, field: Field, row: Row, sent: Values): Row {
  const values = {
    ...timesOf(row.type, ['updatedAt', 'modifiedAt', 'updated']),
    ...effectOfVerb(field, row),
    ...storable(world, row.type, sent),
  };
  const isSigningIn = SIGNING_IN.test(wordsOf(field.name));
  return world.store.save(isSigningIn ? row.knowing(values) : row.with({ values: { ...row.values, ...values } }));
}
