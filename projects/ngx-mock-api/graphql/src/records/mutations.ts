import { type GraphQLObjectType, isObjectType } from 'graphql';
import {
  ACCOUNT_NAME,
  bareLettersOf,
  follows,
  isPerson,
  meaningOf,
  PASSWORD,
  SIGN_IN,
  VERBS,
} from 'ngx-mock-api/internal/conventions';
import type { Values } from '../operations/handler';
import { answerAbout } from './answers';
import { changesByVerb, creatorsOf, ownersIn, timestampsFor } from './implied-values';
import { lookUp, storable } from './lookup';
import { type Field, fieldNamed, idFieldOf, kindOf } from './model';
import type { Row } from './row';
import { idIn, isInput, referenceIn, sentValues } from './sent-values';
import type { Action, World } from './store';
import { actionOf, type Held, heldBy, typeNamedBy } from './subjects';

/** Does to the records what a mutation's name says, and gives its answer. `undefined` leaves that to be made up. */
export function mutate(world: World, field: Field, args: Values): unknown {
  const target = targetOf(world, field, args);
  const sent = sentValues(args, target?.type);
  if (isSignIn(field, target?.type, sent))
    return answerAbout(world, field, { rows: signIn(world, target?.type, sent), sent });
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
  const keys = actionOf(field) === 'delete' ? Object.keys(sent) : ['slug', 'code', 'key'];
  // With nothing that names one, it is the first: the user whom `me` gives.
  return (
    lookUp(world, type, Object.fromEntries(Object.entries(sent).filter(([name]) => keys.includes(name)))) ??
    world.store.usual(type)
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
  const times = timestampsFor(world, type, ['create', 'update']);
  const values = storable(
    world,
    type,
    Object.fromEntries(Object.entries(sent).filter(([name]) => name !== idName || id !== null)),
  );
  return store.save(
    blank.knowing({ ...creatorsOf(world, type, sent), ...ownersIn(world, type, sent), ...times, ...values }),
  );
}

function update(world: World, field: Field, row: Row, sent: Values): Row {
  const values = {
    ...timestampsFor(world, row.type, ['update']),
    ...changesByVerb(world, field, row),
    ...storable(world, row.type, sent),
  };
  return world.store.save(row.with({ values: { ...row.values, ...values } }));
}

/** `updateLoginSettings` is none. */
function isSignIn({ name }: Field, type: GraphQLObjectType | undefined, sent: Values): boolean {
  const isOfAPerson = !type || isPerson(kindOf(type)) || Object.keys(sent).some((each) => follows(PASSWORD, each));
  const verb = meaningOf(VERBS, name);
  return follows(SIGN_IN, name) && isOfAPerson && (!verb || verb === 'check');
}

/** Whoever has this address or user name becomes the current user, and is made up if there is no such person. */
function signIn(world: World, answered: GraphQLObjectType | undefined, sent: Values): Row[] {
  const { store } = world;
  const type =
    answered ??
    Object.values(store.schema.getTypeMap())
      .filter(isObjectType)
      .find((each) => kindOf(each) === 'user');
  if (!type) return [];
  const given = Object.entries(sent).find(([name, value]) => follows(ACCOUNT_NAME, name) && typeof value === 'string');
  if (!given) return [store.usual(type)];
  const [name, text] = [given[0], `${given[1]}`];
  // Many forms take an address as "username".
  const field = fieldNamed(type, ...(text.includes('@') ? ['email', name] : [name, 'username', 'login']));
  const person = field && lookUp(world, type, { [field.name]: text });
  if (person) store.signIn(person);
  return [store.usual(type)];
}
