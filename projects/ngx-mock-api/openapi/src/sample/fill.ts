import { CONFIGURATION, DETOUR, follows, initialChoiceOf, STATUS } from 'ngx-mock-api/internal/conventions';
import type { Shape } from '../schema/shape';
import { propertyNamed, statesOf } from './records';

/**
 * What a sample does about the properties that it was not given: it makes them all up; or it leaves them as a record
 * starts out, empty and at zero; or it adds only those that it must.
 */
export type Fill = 'everything' | 'as new' | 'required';

/** Stands for a property that is left out. */
export const ABSENT = /* @__PURE__ */ Symbol('absent');

/** Stands for a property that is ready, and goes in as it is. */
export class Verbatim {
  constructor(readonly value: unknown) {}
}

/** Whether a property has a value only where something has gone wrong or has been taken away. */
export function isSignOfTrouble(words: string): boolean {
  return /^((validation_|last_)?(error|errors|exception|failure|warnings)(_(message|messages|code|details?|reason))?|stack(_?trace)?|(deleted|removed|archived|banned|revoked|cancell?ed)_(at|on|by|date))$/.test(
    words,
  );
}

/** Whether a property is better left empty where all is well. */
export function isOffTheHappyPath(words: string): boolean {
  return isSignOfTrouble(words) || follows(DETOUR, words);
}

/**
 * Whether an object is a configuration whose optional properties each switch something on. Where its schema has no
 * `required`, all are optional, and that says nothing.
 */
export function hasSwitches(shape: Shape, kind: string): boolean {
  const names = [shape.name, shape.text('title'), kind];
  return (
    shape.parts.some(({ keywords }) => 'required' in keywords) &&
    names.some((name) => name && follows(CONFIGURATION, name)) &&
    !propertyNamed(shape, 'id', 'key')
  );
}

/** The emptiest thing that a property can be. `undefined` where it has to be made up after all. */
export function absentValueFor(words: string, property: Shape, isNeeded: boolean, fill: Fill): unknown {
  if (fill === 'required' && !isNeeded) return ABSENT;
  const { type, listed = statesOf(words, property.primary) } = property.primary;
  const choices = fill === 'as new' ? (listed?.filter((value) => value !== null) ?? []) : [];
  const hasToChoose = choices.length > 0 && (follows(STATUS, words) || (isNeeded && !property.accepts(null)));
  const isCounter = /count$|^(total|num|number_of)_|^(likes|views|votes|score)$/.test(words);
  const isTrouble = isOffTheHappyPath(words);
  const empties = [
    ...(isTrouble ? [] : [property.default]),
    ...(hasToChoose ? [initialChoiceOf(choices)] : []),
    ...emptiesOf(type, isCounter),
    // A required property of a stored record reads better with a value, as an avatar does.
    ...(isNeeded && fill === 'required' && !isTrouble ? [] : [null]),
  ];
  const empty = empties.find((value) => property.accepts(value));
  if (empty !== undefined) return empty;
  if (!isNeeded) return ABSENT;
  return [...(isTrouble ? [0, {}] : []), ...(isTrouble || (fill === 'as new' && isProse(words)) ? [''] : [])].find(
    (value) => property.accepts(value),
  );
}

function isProse(words: string): boolean {
  return /(bio|description|summary|notes?|comment|body|content|text)$/.test(words);
}

function emptiesOf(type: string, isCounter: boolean): unknown[] {
  if (type === 'array') return [[]];
  if (type === 'boolean') return [false];
  return isCounter ? [0] : [];
}
