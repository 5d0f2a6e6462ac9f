import { hashOf } from 'ngx-mock-api/internal/made-up';
import { compilePattern } from '../schema/patterns';

const TOKEN =
  /\((?:\?(?:<?[=!]|:|P?<\w+>|i\)))?|\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)|(?:[*+?]|\{\d+(?:,\d*)?\})[?+]?|./gsu;
const REPEAT = /^[*+?]|^\{\d/;
/** A class gets its characters from the first of these that has any for it, so that the text stays readable. */
const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  '0123456789',
  '-_.@ :/+',
  '!"#$%&\'()*,;<=>?[\\]^`{|}~\t\néЖ中あ',
];
const LONGEST = 10_000;

/**
 * A text that is likely to match a pattern; the caller checks. Look-arounds are skipped, so a later `attempt` mixes its
 * characters more freely, as a rule for passwords wants. An open repeat goes on about `stretch` times.
 */
export function textFromPattern(pattern: string, hash: number, attempt: number, stretch: number): string {
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  let draws = 0;
  const draw = (count: number): number => hashOf(`${hash} ${attempt} ${draws++}`) % count;

  const characterFor = (token: string): string => {
    const matcher = compilePattern(`^(?:${token})$`);
    const sets = ALPHABETS.map((alphabet) => [...alphabet].filter((each) => matcher?.test(each))).filter(
      (set) => set.length,
    );
    const isHex = sets[0]?.length === 6;
    const pool = attempt || isHex ? sets.slice(0, attempt > 1 ? 4 : 3).flat() : sets[0];
    return pool?.[draw(pool.length)] ?? literalIn(token);
  };
  const atom = (token: string): (() => string) => {
    if (token === '(?i)' || /^([$^]|\\[bBAZz])$/.test(token)) return () => '';
    if (!token.startsWith('(')) return /^[[\\.]/.test(token) ? () => characterFor(token) : () => token;
    const group = alternatives();
    return /[=!]$/.test(token) ? () => '' : group;
  };
  /** Takes tokens up to the closing bracket. */
  const alternatives = (): (() => string) => {
    const branches: (() => string)[][] = [[]];
    for (let token = tokens.shift(); token && token !== ')'; token = tokens.shift()) {
      if (token === '|') branches.push([]);
      else branches[branches.length - 1].push(repeated(atom(token), token.startsWith('(')));
    }
    return () => branches[draw(branches.length)].map((write) => write()).join('');
  };
  const repeated = (write: () => string, isGroup: boolean): (() => string) => {
    const [least, most] = boundsOf(REPEAT.test(tokens[0] ?? '') ? tokens.shift() : undefined);
    return () => {
      const wanted = most === 1 ? draw(2) : isGroup ? 1 : stretch;
      let text = '';
      for (
        let count = Math.min(Math.max(least, wanted), most);
        count > 0 && draws < LONGEST && text.length < LONGEST;
        count--
      ) {
        text += write();
        draws++;
      }
      return text;
    };
  };
  return alternatives()();
}

function literalIn(token: string): string {
  const code = /\\[ux]\{?([\da-f]+)/i.exec(token)?.[1];
  return code ? String.fromCodePoint(parseInt(code, 16)) : ([...token.replace(/^\[|\\/g, '')][0] ?? '');
}

function boundsOf(repeat = '{1}'): [number, number] {
  const [, least, comma, most] = /\{(\d+)(,?)(\d*)\}/.exec(repeat) ?? [];
  if (least) return [Number(least), comma ? Number(most || Infinity) : Number(least)];
  return [Number(repeat[0] === '+'), repeat[0] === '?' ? 1 : Infinity];
}
