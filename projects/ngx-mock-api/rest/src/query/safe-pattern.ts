const LONGEST_PATTERN = 200;
const MOST_REPEATS = 3;
/** On text up to this length, one repeat cannot make the browser's own engine slow. */
const SHORT_TEXT = 500;

const TOKEN =
  /\((?:\?(?:<?[=!]|:|<\w+>))?|\[(?:\\.|[^\]\\])*\]|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|.)|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs;
const REPEAT = /^[*+?]|^\{\d/;

/** For each position in the text, whether a match can have got there. */
type Reach = readonly boolean[];
type Step = (text: string, reach: Reach, forward: boolean) => Reach;

/** A test for a pattern from a query, ignoring case. What is no safe regular expression is searched as plain text. */
export function safePattern(source: string): (text: string) => boolean {
  const plain = source.toLowerCase();
  const asPlainText = (text: string): boolean => text.toLowerCase().includes(plain);
  if (source.length > LONGEST_PATTERN) return asPlainText;
  const tokens: string[] = source.match(TOKEN) ?? [];
  const repeats = tokens.filter((token) => REPEAT.test(token)).length;
  const isRefused = (token: string, at: number): boolean =>
    /^\\[1-9k]/.test(token) || (REPEAT.test(token) && tokens[at - 1] === ')');
  if (repeats > MOST_REPEATS || tokens.some(isRefused)) return asPlainText;
  try {
    const native = new RegExp(source, 'i');
    const hasGroups = tokens.includes(')');
    // Even three repeats, or a row of alternatives, can keep a backtracking engine busy for years.
    const step = alternatives(tokens);
    return (text) =>
      !hasGroups && (!repeats || (repeats === 1 && text.length <= SHORT_TEXT))
        ? native.test(text)
        : step(text, everywhere(text), true).includes(true);
  } catch {
    return asPlainText;
  }
}

function everywhere(text: string): Reach {
  return new Array<boolean>(text.length + 1).fill(true);
}

/** Takes tokens up to the closing bracket. The step follows all positions at once, so it never backtracks. */
function alternatives(tokens: string[]): Step {
  const branches: Step[][] = [[]];
  for (let token = tokens.shift(); token && token !== ')'; token = tokens.shift()) {
    if (token === '|') branches.unshift([]);
    else branches[0].push(stepFor(token, tokens));
  }
  return (text, reach, forward) =>
    branches
      .map((steps) => (forward ? steps : [...steps].reverse()).reduce((now, step) => step(text, now, forward), reach))
      .reduce((either, other) => either.map((reached, at) => reached || other[at]));
}

function stepFor(token: string, rest: string[]): Step {
  if (token.startsWith('(')) {
    const inner = alternatives(rest);
    if (!/[=!]$/.test(token)) return inner;
    return (text, reach) => {
      const holds = inner(text, everywhere(text), token.includes('<'));
      return reach.map((reached, at) => reached && holds[at] === token.endsWith('='));
    };
  }
  const atom = new RegExp(token, 'iy');
  const isAt = (text: string, at: number): boolean => {
    atom.lastIndex = at;
    return atom.test(text);
  };
  if (/^([$^]|\\[bB])$/.test(token)) return (text, reach) => reach.map((reached, at) => reached && isAt(text, at));

  const [least, most] = boundsOf(REPEAT.test(rest[0] ?? '') ? rest.shift() : undefined);
  return (text, reach, forward) => {
    const positionOf = (count: number): number => (forward ? count : text.length - count);
    const next = [...reach];
    let run = 0;
    let latestStart = -Infinity;
    for (let count = 0; count <= text.length; count++) {
      if (count) run = isAt(text, positionOf(count) - Number(forward)) ? run + 1 : 0;
      if (count >= least && reach[positionOf(count - least)]) latestStart = count - least;
      next[positionOf(count)] = count - latestStart <= Math.min(run, most);
    }
    return next;
  };
}

function boundsOf(repeat = '{1}'): [number, number] {
  const [, least, comma, most] = /\{(\d+)(,?)(\d*)\}/.exec(repeat) ?? [];
  if (least) return [Number(least), comma ? Number(most || Infinity) : Number(least)];
  return [Number(repeat[0] === '+'), repeat[0] === '?' ? 1 : Infinity];
}
