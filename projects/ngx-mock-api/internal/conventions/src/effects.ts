import { follows, meaningOf, subjectOf } from './convention';
import { COUNTER } from './entities';
import { inEnglish } from './in-english';
import type { Property } from './property';
import { FLAG_IN_A_PHRASE, STATES_AFTER, STATUS, TOGGLING, UNDOING } from './states';
import { TIME_OF_AN_EVENT } from './timestamps';
import { VERBS } from './verbs';
import { wordsOf } from './words';

/** What a verb does to a record, by the names of its properties. */
export interface Effect {
  readonly turns: 'on' | 'off' | 'over';
  readonly flag?: string;
  /** It follows the flag, or else counts each call. */
  readonly counter?: string;
  readonly status?: { readonly name: string; readonly value: unknown };
  /** Gets the present time. */
  readonly timestamp?: string;
}

/**
 * `like` sets `liked` and counts it, `pay` makes the status `PAID`, and `disable` clears `enabled`. Of a phrase such as
 * `markInvoicePaid`, the first word that has an effect counts.
 */
export function effectOf(phrase: string, properties: readonly Property[], isUndoing = false): Effect | undefined {
  const words = wordsOf(phrase);
  const verb = meaningOf(VERBS, words);
  const isOn = !isUndoing && verb !== 'remove';
  const effect = [words, ...words.split('_')].map((word) => effectOfWord(word, isOn, properties)).find(Boolean);
  if (follows(TOGGLING, words)) return toggling(effect, properties);
  // `updateComments` says what is changed, and adds none.
  return effect && verb === 'update' ? { ...effect, counter: undefined } : effect;
}

/** The new values of a record, but for the timestamp, whose form only its schema knows. */
export function changesBy(
  { turns, flag, counter, status }: Effect,
  read: (name: string) => unknown,
): Record<string, unknown> {
  const wasOn = flag === undefined ? undefined : !!read(flag);
  const isOn = turns === 'over' ? !wasOn : turns === 'on';
  const changes: Record<string, unknown> = {};
  if (flag !== undefined) changes[flag] = isOn;
  if (counter !== undefined && wasOn !== isOn)
    changes[counter] = Math.max(0, Number(read(counter) ?? 0) + (isOn ? 1 : -1));
  if (status) changes[status.name] = status.value;
  return changes;
}

function effectOfWord(word: string, isOn: boolean, properties: readonly Property[]): Effect | undefined {
  const undone = subjectOf(UNDOING, word);
  const states = [word, ...(meaningOf(STATES_AFTER, word) ?? []), ...(undone === undefined ? [] : [`!${undone}`])];
  return states.map((state) => reaching(stemOf(state), isOn !== state.startsWith('!'), properties)).find(Boolean);
}

function reaching(stem: string, isOn: boolean, properties: readonly Property[]): Effect | undefined {
  const isNamedSo = (words: string | undefined): boolean =>
    words !== undefined && [words, inEnglish(words)].some((each) => stemOf(each) === stem);
  const flag = properties.find(({ name, type }) => type === 'boolean' && isNamedSo(name))?.name;
  const counter = properties.find(
    ({ name, type }) => type === 'number' && isNamedSo(subjectOf(COUNTER, name) ?? name),
  )?.name;
  if (!isOn) return (flag ?? counter) ? { turns: 'off', flag, counter } : undefined;
  const [status] = properties
    .filter(({ name }) => follows(STATUS, name))
    .flatMap(({ name, choices = [] }) =>
      choices.filter((value) => isNamedSo(`${value}`)).map((value) => ({ name, value })),
    );
  const timestamp = properties.find(({ name }) => isNamedSo(subjectOf(TIME_OF_AN_EVENT, name)))?.name;
  return (flag ?? counter ?? status ?? timestamp) ? { turns: 'on', flag, counter, status, timestamp } : undefined;
}

/** A bare `toggle` means the only flag that there is, or else the one that switches the record off. */
function toggling(effect: Effect | undefined, properties: readonly Property[]): Effect | undefined {
  if (effect?.flag !== undefined) return { turns: 'over', flag: effect.flag, counter: effect.counter };
  const flags = properties.filter(({ type }) => type === 'boolean');
  const flag =
    flags.length === 1 ? flags[0] : flags.find(({ name }) => /^(activ|enabl)$/.test(stemOf(inEnglish(name))));
  return flag && { turns: 'over', flag: flag.name };
}

/** What the forms of a word have in common: `favorit` for `favorite`, `isFavorited` and `favorites`, and `aprob` for `aprobar` and `APROBADO`. */
function stemOf(name: string): string {
  return (subjectOf(FLAG_IN_A_PHRASE, name) ?? wordsOf(name))
    .replace(/(?<=.{3})(ated|ate|ing|ed|ers|es|e|s)$/, '')
    .replace(/(?<=.{4})([aei]r|[ai]d[oa]|ée?)$/, '')
    .replace(/(.)\1$/, '$1')
    .replace(/y$/, 'i');
}
