import type { Shape } from '../schema/shape';

/**
 * What a sample does about the members that it was not given: it makes them all up; or it leaves them as a record
 * starts out, empty and at zero; or it adds only those that it must.
 */
export type Fill = 'everything' | 'as new' | 'required';

/** Stands for a member that is left out. */
export const ABSENT = /* @__PURE__ */ Symbol('absent');

/** Stands for a member that is ready, and goes in as it is. */
export class Verbatim {
  constructor(readonly value: unknown) {}
}

/** Whether a member has a value only where something has gone wrong or has been taken away. */
export function isSignOfTrouble(words: string): boolean {
  return /^((validation_|last_)?(error|errors|exception|failure|warnings)(_(message|messages|code|details?|reason))?|stack(_?trace)?|(deleted|removed|archived|banned|revoked|cancell?ed)_(at|on|by|date))$/.test(
    words,
  );
}

/** The emptiest thing that a member can be. `undefined` where it has to be made up after all. */
export function absentValueFor(words: string, member: Shape, isNeeded: boolean, fill: Fill): unknown {
  if (fill === 'required' && !isNeeded) return ABSENT;
  const { type } = member.usual;
  const isCounter = /count$|^(total|num|number_of)_|^(likes|views|votes|score)$/.test(words);
  const isTrouble = isSignOfTrouble(words);
  const empties = [
    ...(isTrouble ? [] : [member.default]),
    ...(type === 'array' ? [[]] : type === 'boolean' ? [false] : isCounter ? [0] : []),
    // A required member of a stored record reads better with a value, as an avatar does.
    ...(isNeeded && fill === 'required' && !isTrouble ? [] : [null]),
  ];
  const empty = empties.find((value) => member.accepts(value));
  if (empty !== undefined) return empty;
  if (!isNeeded) return ABSENT;
  return [...(isTrouble ? [0, {}] : []), ...(isTrouble || (fill === 'as new' && isProse(words)) ? [''] : [])].find(
    (value) => member.accepts(value),
  );
}

function isProse(words: string): boolean {
  return /(bio|description|summary|notes?|comment|body|content|text)$/.test(words);
}
