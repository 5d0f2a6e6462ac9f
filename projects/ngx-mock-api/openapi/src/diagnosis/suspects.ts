import { decode, isObject } from 'ngx-mock-api/internal';
import { follows, ID, wordsOf } from 'ngx-mock-api/internal/conventions';
import { isAboutPictures } from 'ngx-mock-api/internal/made-up';
import type { MadeUpAnswer, ValuePath } from '../answers/made-up-log';
import type { SourceLine } from './source-lines';

/** A made-up text, and where it stood. */
export interface Suspect {
  readonly answer: MadeUpAnswer;
  readonly path: ValuePath;
  /** The last name in the path. Empty for a body that is only a text, or a list of them. */
  readonly property: string;
  readonly value: string;
}

const SHORTEST_VALUE = 3;
/** V8 quotes only the start of a long text that is no JSON. */
const CUT_QUOTE = /"([^"]{4,})"\.\.\./;

/** Keys are left out: they are in many messages and URLs, and any other would do no better. */
export function textsIn(answers: readonly MadeUpAnswer[]): Suspect[] {
  const below = (answer: MadeUpAnswer, value: unknown, path: ValuePath, property: string): Suspect[] => {
    if (Array.isArray(value)) return value.flatMap((item, at) => below(answer, item, [...path, at], property));
    if (isObject(value))
      return Object.entries(value).flatMap(([name, each]) => below(answer, each, [...path, name], name));
    const isSuspect = typeof value === 'string' && value.length >= SHORTEST_VALUE && !follows(ID, property);
    return isSuspect ? [{ answer, path, property, value }] : [];
  };
  return answers.flatMap((answer) => below(answer, answer.body, [], ''));
}

/** Those whose value a message quotes. Made-up words repeat, so a property that the code names there comes before the rest. */
export function quotedIn(message: string, lines: readonly SourceLine[], texts: readonly Suspect[]): Suspect[] {
  const [plain, start] = [decode(message), CUT_QUOTE.exec(message)?.[1]];
  const quoted = texts.filter(({ value }) => quotes(plain, value) || (!!start && value.startsWith(start)));
  return namedOn(lines, quoted) ?? quoted;
}

/** Those that the innermost line of code names, among the lines that name any. */
export function namedOn(lines: readonly SourceLine[], texts: readonly Suspect[]): Suspect[] | undefined {
  return lines.map(({ text }) => namedIn(text, texts)).find((named) => named.length);
}

/** For `COLOURS[order.status].name` and `rows.find((row) => row.key === 'a').value`, where the look-up found nothing. */
export function lookedUpOn([line]: readonly SourceLine[], texts: readonly Suspect[]): Suspect[] {
  const lookUp = line && /(\[[^[\]]+\]|\.(find|get)\(.+\))\.?$/.exec(line.text.slice(0, line.column));
  return lookUp ? namedIn(lookUp[0], texts) : [];
}

/** Those that are an image's address, or its end. */
export function shownAs(src: string, texts: readonly Suspect[]): Suspect[] {
  const endings = [src, decode(src)].flatMap((each) => [each, each.replace(/(\.\w{2,5})?([?#].*)?$/, '')]);
  const ends = (value: string): boolean =>
    endings.some((each) => each.endsWith(value) && !/\w$/.test(each.slice(0, -value.length)));
  const shown = texts.filter(({ value }) => ends(value));
  const pictures = shown.filter(({ property }) => isAboutPictures(wordsOf(property)));
  return pictures.length ? pictures : shown;
}

/** A single word counts only where it is set off, since "open" or "error" may be in any message. */
function quotes(message: string, value: string): boolean {
  const at = message.indexOf(value);
  if (at < 0 || /^\w/.test(message.slice(at + value.length))) return false;
  return value.includes(' ') || (/(["'/]|: )$/.test(message.slice(0, at)) && !message.includes(`(reading '${value}')`));
}

function namedIn(code: string, texts: readonly Suspect[]): Suspect[] {
  const names = new Set(code.match(/[\w$]+/g));
  return texts.filter(({ property }) => names.has(property));
}
