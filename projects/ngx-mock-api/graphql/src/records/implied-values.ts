import { getNamedType, type GraphQLObjectType, isObjectType } from 'graphql';
import { bareLettersOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';
import { globalIdIn } from './ids';
import { stateFieldOf } from './leaves';
import { compositeOf, type Field, fieldNamed, isRecord, kindOf, referencesOf } from './model';
import type { Row } from './row';
import { fits } from './sent-values';
import type { World } from './store';

// What a mutation sets without having been sent it.

/** The records that arguments such as `subjectId` name. A new row is in their lists, with or without a field for them. */
export function ownersIn({ store }: World, type: GraphQLObjectType, sent: Values): Values {
  const records = Object.values(store.schema.getTypeMap()).filter(isObjectType).filter(isRecord);
  const owners = Object.entries(sent).flatMap(([name, id]) => {
    const role = /^(.+)_id$/.exec(wordsOf(name))?.[1];
    if (!role || id === null || fieldNamed(type, role)) return [];
    const owner =
      records.find((each) => each.name === globalIdIn(id)?.[0]) ?? records.find((each) => kindOf(each) === role);
    const field = referencesOf(type).find((each) => compositeOf(each) === owner);
    return owner ? [[field?.name ?? `owner by ${name}`, store.withId(owner, id)]] : [];
  });
  return Object.fromEntries(owners);
}

/** `closeIssue` sets the state `CLOSED`, `addStar` sets `starred`, and `unpublishPost` clears `published`. */
export function effectOfVerb({ name }: Field, row: Row): Values {
  const words = wordsOf(name).split('_');
  return Object.assign({}, ...words.map((word) => effectOfWord(word, row, words.includes('remove'))));
}

/** The present moment, for those of these fields that the type has. */
export function timesOf(type: GraphQLObjectType, names: readonly string[]): Values {
  const now = Date.now();
  const entries = names.flatMap((name) => {
    const field = fieldNamed(type, name);
    if (!field) return [];
    const byScalar: Values = { Int: Math.floor(now / 1000), Float: now, Long: now };
    const value = byScalar[getNamedType(field.type).name] ?? new Date(now).toISOString();
    return fits(field, value) ? [[field.name, value]] : [];
  });
  return Object.fromEntries(entries);
}

function effectOfWord(word: string, row: Row, isRemoval: boolean): Values {
  const verb = word.replace(/^(un|re(?=open|activate))/, '');
  const isUndone = isRemoval || word.startsWith('un');
  const pasts = [`${verb}d`, `${verb}ed`, `${verb}${verb.at(-1)}ed`];
  const time = isUndone
    ? {}
    : timesOf(
        row.type,
        pasts.map((past) => `${past}At`),
      );
  const state = stateFieldOf(row);
  const choice = state?.choices.find((each) => [verb, ...pasts].includes(bareLettersOf(each)));
  if (state && choice && !isUndone) return { ...time, [state.field.name]: choice };
  const flag = fieldNamed(row.type, ...pasts.flatMap((past) => [past, `is${past}`, `viewerHas${past}`]));
  return flag && getNamedType(flag.type).name === 'Boolean' ? { ...time, [flag.name]: !isUndone } : time;
}
