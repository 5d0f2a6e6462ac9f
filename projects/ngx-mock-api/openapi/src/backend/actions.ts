import { wordsOf } from 'ngx-mock-api/internal/made-up';
import type { RecordShape } from '../sample/records';
import type { Row } from './rows';

/** What a verb does to a record: `favorite` sets `favorited` and counts it, and `cancel` makes its status `CANCELLED`. */
export function effectOf(verb: string, isUndoing: boolean, record: RecordShape, row: Row): Row {
  const effect = (word: string, isOn: boolean): Row | undefined =>
    flagged(stemOf(word), isOn, record, row) ?? (isOn ? advanced(stemOf(word), record) : undefined);
  const opposite = verb === 'disable' ? 'enable' : /^(?:un|de)(.{3,})/.exec(verb)?.[1];
  return effect(verb, !isUndoing) ?? (opposite === undefined ? undefined : effect(opposite, isUndoing)) ?? {};
}

/** What the forms of a word have in common: `favorit` for `favorite`, `favorited` and `favorites`. */
function stemOf(words: string): string {
  return words
    .replace(/^(is|has|mark(_as)?)_|_by_(me|user)$/g, '')
    .replace(/(?<=.{3})(ated|ate|ing|ed|ers|es|e|s)$/, '')
    .replace(/(.)\1$/, '$1');
}

function flagged(stem: string, isOn: boolean, { members }: RecordShape, row: Row): Row | undefined {
  const named = (type: string, wordsIn: (name: string) => string): string | undefined =>
    [...members].find(([name, { usual }]) => usual.type.startsWith(type) && stemOf(wordsIn(name)) === stem)?.[0];
  const flag = named('boolean', wordsOf);
  const counted = (name: string): string => wordsOf(name).replace(/_count$|^(num|total)_/, '');
  const counter = named('integer', counted) ?? named('number', counted);
  if (flag === undefined && counter === undefined) return undefined;
  const step = flag !== undefined && !!row[flag] === isOn ? 0 : isOn ? 1 : -1;
  return {
    ...(flag !== undefined && { [flag]: isOn }),
    ...(counter !== undefined && { [counter]: Math.max(0, Number(row[counter] ?? 0) + step) }),
  };
}

function advanced(stem: string, { members }: RecordShape): Row | undefined {
  for (const [name, { usual }] of members) {
    const value = /(status|state)$/i.test(name)
      ? usual.listed?.find((each) => stemOf(wordsOf(`${each}`)) === stem)
      : undefined;
    if (value !== undefined) return { [name]: value };
  }
  return undefined;
}
