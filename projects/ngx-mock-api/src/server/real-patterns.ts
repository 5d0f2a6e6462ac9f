import { badValue, checkChoice, METHODS, mockError, reasonOf, show } from 'ngx-mock-api/internal';
import type { Address } from '../routing/address';
import { type Matching, parsePattern } from '../routing/pattern';
import { mistakeIn } from '../routing/pattern-mistakes';
import { type Routable, RouteIndex } from '../routing/route-index';

/** One entry of the option `real`. Its name is the entry as it was written. */
export interface RealPattern extends Routable {
  /** False for one that starts with `!`. */
  readonly isReal: boolean;
}

/** Many servers take any letter case, and a call that differs only so would stay mocked in silence. */
const MATCHING: Matching = { syntax: 'openapi', ignoreCase: true };
const ENTRY = /^(!?)\s*(?:([a-z]+)\s+)?(.*)$/is;
const EXAMPLE = "a list of patterns, such as ['/api/**', '!POST /api/orders/:id/ship']";

/** The option `real`, which says what the real server answers. */
export class RealPatterns {
  readonly #patterns: readonly RealPattern[];
  #index?: RouteIndex<RealPattern>;

  constructor(entries: readonly string[]) {
    if (!Array.isArray(entries) || !entries.every((entry) => typeof entry === 'string'))
      throw badValue('"real"', entries, EXAMPLE);
    // Of two that are equally specific the first wins, and that has to be the one which takes back.
    this.#patterns = entries.flatMap(readEntry).sort((a, b) => Number(a.isReal) - Number(b.isReal));
  }

  /** The most specific one that fits a request. */
  decidingFor(method: string, address: Address, baseUrl: string): RealPattern | undefined {
    if (this.#index?.baseUrl !== baseUrl) this.#index = new RouteIndex(this.#patterns, baseUrl, MATCHING);
    return this.#index.match(method, address).at(0)?.route;
  }
}

function readEntry(name: string): RealPattern[] {
  const [, negation, method, pattern] = ENTRY.exec(name.trim()) ?? [];
  try {
    if (method) checkChoice(method.toUpperCase(), METHODS, 'method');
    checkPattern(pattern);
  } catch (error) {
    throw mockError(`${show(name)} in "real": ${reasonOf(error)}`);
  }
  // A hub whose negotiation is real needs its socket to be real too.
  const methods = method ? [method.toUpperCase()] : ['ANY', 'WS'];
  return methods.map((each) => ({ name, pattern, method: each, isReal: !negation }));
}

/** For a pattern that stands in no table. Throws unless it matches what it seems to mean. */
export function checkPattern(pattern: string): void {
  if (!pattern || METHODS.includes(pattern)) throw mockError('It has no pattern. Write one such as "/api/orders/**".');
  const mistake = mistakeIn(pattern, MATCHING.syntax);
  if (mistake) throw mockError(mistake);
  parsePattern(pattern, 'http://localhost/', MATCHING);
}
