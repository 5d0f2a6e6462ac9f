import { type GraphQLObjectType, isObjectType } from 'graphql';
import { bareLettersOf, FILLER, follows, meaningOf, nounOf, VERBS, wordsOf } from 'ngx-mock-api/internal/conventions';
import type { Values } from '../operations/handler';
import { typeOfOne } from './concrete-types';
import { compositeOf, type Field, fieldsOf, isAboutErrors, isRecord, kindOf, nodeFieldOf } from './model';
import { idIn, sentValues } from './sent-values';
import type { Action, World } from './store';

// What the name and the type of a mutation or a subscription say about the records that it concerns.

/** The record that an answer holds, and what it calls it. */
export interface Held {
  readonly type: GraphQLObjectType;
  readonly role: string;
}

export function actionOf({ name }: Field): Action {
  const verb = meaningOf(VERBS, name);
  if (verb === 'remove') return 'delete';
  return verb === 'create' ? verb : 'update';
}

/** `Ticket` for `deleteTicket`, `ticketDeleted` and `delete_tickets_by_pk`. */
export function typeNamedBy({ store }: World, { name }: Field): GraphQLObjectType | undefined {
  const words = wordsOf(name)
    .split('_')
    .filter((word) => !follows(FILLER, word));
  const kinds = [words.slice(1), words.slice(0, -1), words].map((part) => nounOf(part.join('_')));
  const records = Object.values(store.schema.getTypeMap()).filter(
    (type) => isObjectType(type) && kinds.includes(kindOf(type)) && isRecord(type),
  );
  return records.sort((a, b) => a.name.length - b.name.length).at(0) as GraphQLObjectType | undefined;
}

/** The record that a field gives, itself or in a payload. Of several, it is the one that the field's name mentions. */
export function heldBy(world: World, field: Field, args: Values): Held | undefined {
  const typeOf = (each: Field): GraphQLObjectType | undefined => {
    const outer = compositeOf(each);
    const node = outer && nodeFieldOf(outer);
    const declared = node ? compositeOf(node) : outer;
    return declared && typeOfOne(world, declared, each.name, idIn(sentValues(args, undefined), undefined, each.name));
  };
  const type = typeOf(field);
  if (!type || isRecord(type)) return type && { type, role: '' };
  const held = fieldsOf(type).flatMap((member) => {
    const own = isAboutErrors(member) ? undefined : typeOf(member);
    return own && isRecord(own) ? [{ type: own, role: member.name }] : [];
  });
  const isMentioned = ({ role }: Held): boolean =>
    bareLettersOf(field.name).includes(bareLettersOf(role.replace(/Edge$/, '')));
  return held.find(isMentioned) ?? held.find(({ role }) => role !== 'actor') ?? held.at(0);
}
