import { type GraphQLCompositeType, type GraphQLObjectType } from 'graphql';
import { hashFor } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';
import { typeOfOne, typesOfItems } from './concrete-types';
import { leafOf } from './leaves';
import { searched, sorted } from './list-query';
import { compositeOf, type Field, isList, itemTypeOf, listCountedBy } from './model';
import { cursorOf, isPaged, pageOf } from './paging';
import { childrenOf, isShared } from './relations';
import { LISTED, type Page, ROUNDS, Row } from './row';
import { sentValues } from './sent-values';
import type { World } from './store';

/** The page of a row's list that the arguments ask for. */
export function pageIn(world: World, owner: Row, field: Field, args: Values): Page {
  const { store } = world;
  const sent = Object.values(sentValues(args, undefined));
  // A cursor still holds when its record has been deleted.
  const isAtCursor = (row: Row): boolean => sent.includes(cursorOf(row));
  const all =
    asked(world, owner, field, args) ??
    searched(world, membersOf(world, owner, field, args), field, args, plainValueOf);
  const rows = sorted(
    world,
    all.filter((row) => store.exists(row) || (isPaged(field) && isAtCursor(row))),
    args,
    plainValueOf,
  );
  const page = pageOf(rows, args);
  const gone = rows.filter((row) => !store.exists(row)).length;
  return { ...page, total: page.total - gone, offset: Math.max(0, page.offset - gone) };
}

/** All that a list has, deleted records included. */
export function membersOf(world: World, owner: Row, field: Field, args: Values = {}): Row[] {
  const { store } = world;
  const given = owner.values[field.name];
  if (Array.isArray(given))
    return given.filter((row) => row instanceof Row).map(({ type, number }) => store.at(type, number));
  const types = typesOfItems(world, itemTypeOf(field) as GraphQLCompositeType, Object.values(args));
  const lists = types.map((type) =>
    owner.isRoot ? everyRecord(world, type) : childrenOf(world, owner, field, type, lengthOf(owner, field, type)),
  );
  const inTurn = lists.flatMap((rows, turn) =>
    rows.filter((row, at) => row.isNew || at % lists.length === turn).map((row, at) => ({ row, at })),
  );
  const rows = inTurn.sort((a, b) => a.at - b.at).map(({ row }) => row);
  const created = rows.filter(({ isNew }) => isNew);
  const old = rows.filter(({ isNew }) => !isNew);
  // On the last page, nobody would see what they have just made.
  return isPaged(field) && owner.isRoot ? [...created.reverse(), ...old] : [...old, ...created];
}

/** The value by which a field is shown, filtered and sorted. For a list, and for its count, that is its length. */
export function plainValueOf(world: World, row: Row, field: Field): unknown {
  if (compositeOf(field)) return itemTypeOf(field) && pageIn(world, row, field, {}).total;
  const counted = Object.hasOwn(row.values, field.name) ? undefined : listCountedBy(row.type, field);
  return counted ? plainValueOf(world, row, counted) : leafOf(world, row, field);
}

function everyRecord({ store }: World, type: GraphQLObjectType): Row[] {
  const listed = Array.from({ length: LISTED }, (_, at) => store.at(type, at + 1));
  return [...listed, ...store.changed(type).filter(({ isNew }) => isNew)];
}

/** Enough for a second page where it has pages, and else a few. A record has few tags or assignees in any case. */
function lengthOf({ entity, number }: Row, field: Field, type: GraphQLObjectType): number {
  const hash = hashFor(entity, field.name);
  const isLong =
    (isPaged(field) || !isList(field)) && (!isShared(type) || /follow|member|friend|star|watch|user/i.test(field.name));
  // The first record and one that was asked for by name are those that a developer looks at.
  const isInView = number === 1 || !!entity.known?.size;
  return isLong ? ROUNDS - (isInView ? 0 : hash % 10) : 2 + (hash % 2);
}

/** The records that an argument lists by id. */
function asked(world: World, owner: Row, field: Field, { ids }: Values): Row[] | undefined {
  if (!Array.isArray(ids) || !owner.isRoot) return undefined;
  return ids.flatMap((id) => {
    const type = typeOfOne(world, itemTypeOf(field) as GraphQLCompositeType, field.name, id);
    return type ? [world.store.withId(type, id)] : [];
  });
}
