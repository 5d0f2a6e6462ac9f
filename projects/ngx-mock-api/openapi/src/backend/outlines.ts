import { mockError, show } from 'ngx-mock-api/internal';
import type { Entity } from 'ngx-mock-api/internal/made-up';
import type { Collection } from '../infer/types';
import { freeKey } from './new-keys';
import { madeUpValue, type Row } from './rows';

/** What is decided of a row before the rest is made up: what is given, its references and its key. */
export interface Outline {
  readonly entity: Entity;
  readonly values: Row;
}

/** An outline that may still lack its key. */
export interface Draft extends Outline {
  /** What the user says of it: by the rule `make`, and over that by its data. */
  readonly stated: Row;
}

export function valueIn({ entity, values }: Outline, collection: Collection, name: string): unknown {
  return name in values ? values[name] : madeUpValue(collection, name, entity, values);
}

/** Gives each draft a key of its own. `given` are the rows of the user's data. */
export function withKeys(collection: Collection, drafts: readonly Draft[], given: readonly Row[] = []): Outline[] {
  const { key, name } = collection;
  const taken = new Set(given.map((row) => `${row[key]}`));
  const isTaken = (value: unknown): boolean => value === undefined || value === null || taken.has(`${value}`);
  return drafts.flatMap(({ entity, values, stated }) => {
    const isStated = stated[key] !== undefined;
    const isByRule = isStated && given[entity.number - 1]?.[key] === undefined;
    if (isByRule && isTaken(stated[key])) {
      throw mockError(
        `The rule "make" of "${name}" gives the ${key} ${show(stated[key])}, which is not free. Make each from "index".`,
      );
    }
    const first = valueIn({ entity, values }, collection, key);
    const own = isStated || !isTaken(first) ? first : freeKey(collection, entity, stated, isTaken);
    taken.add(`${own}`);
    return own === undefined ? [] : { entity, values: { ...values, [key]: own } };
  });
}
