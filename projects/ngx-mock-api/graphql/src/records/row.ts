import type { GraphQLObjectType } from 'graphql';
import { wordsOf } from 'ngx-mock-api/internal/conventions';
import { type Entity } from 'ngx-mock-api/internal/made-up';
import type { Values } from '../operations/handler';

/** So many records of each type are in a list at the root. */
export const LISTED = 24;
/** A record has at most so many of its own in a list: one from each round of `LISTED` numbers. */
export const ROUNDS = 12;

export function roundOf(number: number): number {
  return Math.floor((number - 1) / LISTED) % ROUNDS;
}

/** Stands for a row where it takes one of a few choices. Siblings are evenly spaced, and would else all take the same. */
export function chooserOf({ entity, number }: Row): Entity {
  return { ...entity, number: number + Math.floor(roundOf(number) / 2) };
}

/** The part of a list that a query asked for. */
export interface Page {
  readonly items: readonly Row[];
  readonly offset: number;
  readonly count: number;
  readonly total: number;
  /** How many were asked for. */
  readonly size: number;
}

interface Parts {
  /** What stands in place of made-up values. A `Row` stands for another record. */
  readonly values?: Values;
  readonly entity?: Entity;
  readonly page?: Page;
  /** Its lists are all the records of a type, and not those of one owner. */
  readonly isRoot?: boolean;
  /** A mutation has created it, so it has no history. */
  readonly isNew?: boolean;
}

const TELLING_NAME = /name$|^(title|slug|login|handle|e_?mail)/;

/** One made-up object. All that is not in `values` follows from its type and its number. */
export class Row {
  readonly values: Values;
  readonly page?: Page;
  readonly isRoot: boolean;
  readonly isNew: boolean;

  constructor(
    readonly type: GraphQLObjectType,
    readonly number: number,
    readonly entity: Entity,
    parts: Parts = {},
  ) {
    this.values = parts.values ?? {};
    this.page = parts.page;
    this.isRoot = parts.isRoot ?? false;
    this.isNew = parts.isNew ?? false;
  }

  with(parts: Parts): Row {
    return new Row(this.type, this.number, parts.entity ?? this.entity, { ...this, ...parts });
  }

  /** With these values, and with made-up names that agree with them. */
  knowing(values: Values): Row {
    const texts = Object.entries(values).flatMap(([name, value]): [string, string][] =>
      typeof value === 'string' && value && TELLING_NAME.test(wordsOf(name)) ? [[wordsOf(name), value]] : [],
    );
    const known = new Map([...(this.entity.known ?? []), ...texts]);
    return this.with({ values: { ...this.values, ...values }, entity: { ...this.entity, known } });
  }

  is(other: Row | null | undefined): boolean {
    return this.type === other?.type && this.number === other.number;
  }
}
