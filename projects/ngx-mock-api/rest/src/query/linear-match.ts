import type { AST } from '@eslint-community/regexpp';

/** For each position in the text, whether a match can have got there. */
type Reach = readonly boolean[];
type Step = (text: string, reach: Reach, isForward: boolean) => Reach;

/**
 * Tests a pattern without backreferences or repeated groups, ignoring case. It follows all positions of the text at
 * once, so it never backtracks, and its time grows only with the length of the text.
 */
export function linearTestOf(pattern: AST.Pattern): (text: string) => boolean {
  const step = anyOf(pattern.alternatives);
  return (text) => step(text, everywhere(text), true).includes(true);
}

function everywhere(text: string): Reach {
  return new Array<boolean>(text.length + 1).fill(true);
}

function anyOf(alternatives: readonly AST.Alternative[]): Step {
  const branches = alternatives.map(({ elements }) => elements.map(stepFor));
  return (text, reach, isForward) =>
    branches
      .map((steps) => (isForward ? steps : [...steps].reverse()))
      .map((steps) => steps.reduce((now, step) => step(text, now, isForward), reach))
      .reduce((either, other) => either.map((reached, at) => reached || other[at]));
}

function stepFor(element: AST.Element): Step {
  switch (element.type) {
    case 'Group':
    case 'CapturingGroup':
      return anyOf(element.alternatives);
    case 'Assertion':
      return 'alternatives' in element ? lookAround(element) : boundary(element);
    case 'Quantifier':
      return repeat(element.element, element.min, element.max);
    default:
      return repeat(element, 1, 1);
  }
}

/** What lies ahead of a position is matched backwards from every end, which finds all such positions in one pass. */
function lookAround({ alternatives, kind, negate }: AST.LookaroundAssertion): Step {
  const inner = anyOf(alternatives);
  return (text, reach) => {
    const holds = inner(text, everywhere(text), kind === 'lookbehind');
    return reach.map((reached, at) => reached && holds[at] !== negate);
  };
}

function boundary(assertion: AST.BoundaryAssertion): Step {
  const isAt = matcherOf(assertion);
  return (text, reach) => reach.map((reached, at) => reached && isAt(text, at));
}

function repeat(character: AST.Element, least: number, most: number): Step {
  const isAt = matcherOf(character);
  return (text, reach, isForward) => {
    const positionOf = (count: number): number => (isForward ? count : text.length - count);
    const next = [...reach];
    let run = 0;
    let latestStart = -Infinity;
    for (let count = 0; count <= text.length; count++) {
      if (count) run = isAt(text, positionOf(count) - Number(isForward)) ? run + 1 : 0;
      if (count >= least && reach[positionOf(count - least)]) latestStart = count - least;
      next[positionOf(count)] = count - latestStart <= Math.min(run, most);
    }
    return next;
  };
}

function matcherOf({ raw }: AST.Element): (text: string, at: number) => boolean {
  const sticky = new RegExp(raw, 'iy');
  return (text, at) => {
    sticky.lastIndex = at;
    return sticky.test(text);
  };
}
