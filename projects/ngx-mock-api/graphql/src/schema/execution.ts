import { HttpErrorResponse } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import {
  type ExecutionArgs,
  type ExecutionResult,
  getNullableType,
  type GraphQLAbstractType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  isLeafType,
  isListType,
  isObjectType,
} from 'graphql';
import { isObject, isPromiseLike, SocketClose } from 'ngx-mock-api/internal';
import { firstValueFrom, isObservable, ReplaySubject, takeUntil } from 'rxjs';
import type { OperationResult, Values } from '../operations/handler';
import { valueOf } from '../records/fields';
import type { World } from '../records/store';
import type { Resolvers } from './resolvers';
import type { Run } from './run';
import { madeUpIn, Parent, rowFor, type Source, viewOf } from './sources';

const MOST_MADE_UP = 100_000;
const TOO_LARGE = `The answer would have more than ${MOST_MADE_UP} made-up values. Ask for fewer levels or smaller pages.`;

/** Where a value is wanted, and whence it came. */
interface Place {
  readonly args: Values;
  readonly info: GraphQLResolveInfo;
  readonly origin: 'resolver' | 'handler' | 'made-up';
}

/** Whether an error is that of `failWith`, `disconnect` or `closeWith`, and so is no field's own. */
export function isHttpFailure(error: unknown): boolean {
  return error instanceof HttpErrorResponse || error instanceof SocketClose;
}

/** One run of graphql's `execute`. A field's value is the handler's, or the resolver's, or its parent's, or made up. */
export class Execution {
  readonly #world: World;
  readonly #resolvers: Resolvers;
  readonly #run: Run;
  readonly #stopped = new ReplaySubject<void>(1);
  #madeUpCount = 0;

  constructor(world: World, resolvers: Resolvers, run: Run) {
    this.#world = world;
    this.#resolvers = resolvers;
    this.#run = run;
  }

  hooks(root: Source | undefined): Pick<ExecutionArgs, 'fieldResolver' | 'typeResolver'> {
    const rootOf = (type: GraphQLObjectType): Parent =>
      new Parent(type, root, () => this.#world.store.at(type, 1).with({ isRoot: true }));
    return {
      fieldResolver: (parent: Parent | undefined, args: Values, _, info) =>
        this.#resolve(parent ?? rootOf(info.parentType), args, info),
      typeResolver: (parent: Parent) => parent.type.name,
    };
  }

  /** Throws where a resolver has failed the whole request. */
  resultOf({ data, errors }: ExecutionResult): OperationResult {
    if (this.#madeUpCount > MOST_MADE_UP) return { errors: [{ message: TOO_LARGE }], data: null };
    const failure = errors
      ?.map(({ originalError }) => originalError as { thrownValue?: unknown } | undefined)
      .find((error) => isHttpFailure(error?.thrownValue));
    if (failure) throw failure.thrownValue;
    return { ...(errors && { errors: errors.map((error) => error.toJSON()) }), data };
  }

  /** Ends the observables that resolvers have given. */
  stop(): void {
    this.#stopped.next();
  }

  #resolve(parent: Parent, args: Values, info: GraphQLResolveInfo): unknown {
    const { type, source } = parent;
    const { fieldName, returnType } = info;
    const { context } = this.#run;
    const members: Values = typeof source?.value === 'object' && source.value ? (source.value as Values) : {};
    const as = (origin: Place['origin'], value: unknown): unknown =>
      this.#prepare(value, returnType, { args, info, origin });

    if (source?.isByAlias) {
      // A row of a database knows no alias, and a field without arguments has one value under any.
      const keys = Object.keys(args).length ? [`${info.path.key}`] : [`${info.path.key}`, fieldName];
      const key = keys.find((each) => has(members, each));
      if (key !== undefined) return as('handler', members[key]);
    }
    const { resolve } = this.#resolvers.of(type, fieldName);
    if (resolve) {
      const given = source ? source.value : info.path.prev && viewOf(this.#world, parent.row);
      return as(
        'resolver',
        this.#inContext(() => resolve(given, args, context, info)),
      );
    }
    if (!source?.isByAlias && has(members, fieldName)) {
      const member = members[fieldName];
      return as(
        'resolver',
        typeof member === 'function' ? this.#inContext(() => member.call(members, args, context, info)) : member,
      );
    }
    // No deeper, which is the quickest way out.
    if (++this.#madeUpCount > MOST_MADE_UP) return null;
    return as('made-up', valueOf(this.#world, parent.row, type.getFields()[fieldName], args));
  }

  /** Puts a `Parent` around each object in a value, through promises and lists. */
  #prepare(value: unknown, outputType: GraphQLOutputType, place: Place): unknown {
    const type = getNullableType(outputType);
    if (isObservable(value)) {
      return this.#prepare(firstValueFrom(value.pipe(takeUntil(this.#stopped)), { defaultValue: null }), type, place);
    }
    if (isPromiseLike(value)) return value.then((settled) => this.#prepare(settled, type, place));
    if (value === null || value === undefined || value instanceof Error) return value;
    if (isListType(type)) {
      const isIterable = typeof value === 'object' && Symbol.iterator in value;
      const ofItem = { ...place, args: {} };
      return isIterable
        ? Array.from(value as Iterable<unknown>, (item) => this.#prepare(item, type.ofType, ofItem))
        : value;
    }
    if (isLeafType(type)) {
      const wire = place.origin === 'made-up' ? (this.#resolvers.makerOf(type)?.() ?? value) : value;
      const isWireForm = place.origin !== 'resolver' && typeof wire !== 'object';
      return isWireForm && this.#resolvers.implements(type) ? type.parseValue(wire) : wire;
    }
    const row = madeUpIn(value);
    if (row) return new Parent(row.type, undefined, () => row);
    const parentOf = (own: GraphQLObjectType): Parent =>
      new Parent(own, { value, isByAlias: place.origin === 'handler' }, () =>
        rowFor(this.#world, own, value, place.args),
      );
    if (isObjectType(type)) return parentOf(type);
    const name = this.#typeNameOf(value, type as GraphQLAbstractType, place.info);
    const named = (found: unknown): Parent => parentOf(this.#typeNamed(found, type as GraphQLAbstractType));
    return isPromiseLike(name) ? name.then(named) : named(name);
  }

  /** By the user's resolvers, by `__typename`, or else the type that has most of its properties. */
  #typeNameOf(value: unknown, type: GraphQLAbstractType, info: GraphQLResolveInfo): unknown {
    const ask = (owner: GraphQLAbstractType | GraphQLObjectType, name: string): unknown => {
      const resolve = this.#resolvers.of(owner, name).resolve as ((...args: unknown[]) => unknown) | undefined;
      return resolve && this.#inContext(() => resolve(value, this.#run.context, info, type));
    };
    const members = isObject(value) ? value : {};
    const possible = info.schema.getPossibleTypes(type);
    const shared = (each: GraphQLObjectType): number =>
      Object.keys(members).filter((key) => key in each.getFields()).length;
    return (
      ask(type, '__resolveType') ??
      members['__typename'] ??
      possible.find((each) => ask(each, '__isTypeOf') === true)?.name ??
      [...possible].sort((a, b) => shared(b) - shared(a))[0]?.name
    );
  }

  #typeNamed(name: unknown, abstract: GraphQLAbstractType): GraphQLObjectType {
    const type = this.#world.store.schema.getType(`${name}`);
    if (isObjectType(type)) return type;
    throw new Error(
      `Abstract type "${abstract.name}" was resolved to a type "${name}" that does not exist inside the schema.`,
    );
  }

  #inContext<T>(task: () => T): T {
    return runInInjectionContext(this.#run.injector, task);
  }
}

/** Its own or its class's, but not that of every object. */
function has(members: Values, name: string): boolean {
  return Object.hasOwn(members, name) || (name in members && !(name in Object.prototype));
}
