import { asHttp, decode, foldCase, httpUrl, mockError, splitPath } from 'ngx-mock-api/internal';

/** In order of precedence. A mixed segment has parameters and text. */
export const LITERAL = 0;
const MIXED = 1;
export const SINGLE = 2;
export const REST = 3;

/** With `'openapi'`, `{name}` is a parameter too. */
export type PatternSyntax = 'default' | 'openapi';

/** How the patterns of one set are read. */
export interface Matching {
  readonly syntax?: PatternSyntax;
  readonly ignoreCase?: boolean;
}

export interface Segment {
  readonly kind: number;
  readonly names: readonly string[];
  /** The text before, between and after the parameters; decoded, and in lower case where case is ignored. */
  readonly literals: readonly string[];
}

export interface Pattern {
  /** `*` for any, and empty for the app's own. */
  readonly origin: string;
  readonly segments: readonly Segment[];
  readonly query: readonly (readonly [string, string])[];
  readonly ignoreCase: boolean;
}

const NO_TEXT = ['', ''];
const PATH = /^[^?#]*/;

export function joinBase(base: string, pattern: string): string {
  if (!base || /^((http|ws)s?:\/\/|\/\/|\*\/)/i.test(pattern)) return pattern;
  return `${base.replace(/\/$/, '')}/${pattern.replace(/^\//, '')}`;
}

/** A path from the root in which a URL parser would change nothing: no query, escape or dot segment. */
export function isPlainPath(text: string): boolean {
  return /^\/(?!\/)[\w/:*.~-]*$/.test(text) && !text.includes('/.');
}

export function parsePattern(pattern: string, baseUrl: string, { syntax, ignoreCase = false }: Matching): Pattern {
  // A name may hold any character, so it stands aside while the URL is parsed.
  const braced: string[] = [];
  const setAside = (path: string): string => path.replace(/\{([^{}/]+)\}/g, (_, name) => `%00${braced.push(name)}%00`);
  const { origin, path, query } = splitPattern(
    syntax === 'openapi' ? pattern.replace(PATH, setAside) : pattern,
    baseUrl,
  );
  const segments = splitPath(path).map((raw) => parseSegment(raw, braced));
  checkSegments(segments);
  return { origin, query, ignoreCase, segments: ignoreCase ? segments.map(inLowerCase) : segments };
}

/** Whether a pattern is parsed the same on every page. */
export function standsAlone(pattern: string): boolean {
  return isPlainPath(pattern) || /^((http|ws)s?:\/|\*)\//i.test(pattern);
}

function splitPattern(pattern: string, baseUrl: string): Pick<Pattern, 'origin' | 'query'> & { path: string } {
  if (isPlainPath(pattern)) return { origin: '', path: pattern, query: [] };
  const anyOrigin = pattern.startsWith('*/');
  const url = httpUrl(anyOrigin ? `http://any${pattern.slice(1)}` : asHttp(pattern), baseUrl);
  if (!url || /\*|%2A/i.test(url.host)) {
    throw mockError('This is no http, https, ws or wss pattern. Write "/users", "http://host/users" or "*/users".');
  }
  return { origin: anyOrigin ? '*' : url.origin, path: url.pathname, query: url.search ? [...url.searchParams] : [] };
}

function parseSegment(raw: string, braced: readonly string[]): Segment {
  if (raw === '**') return { kind: REST, names: [], literals: NO_TEXT };
  if (raw === '*') return { kind: SINGLE, names: [], literals: NO_TEXT };
  if (braced.length && raw.includes('%00')) {
    const parts = raw.split(/%00(\d+)%00/);
    const names = parts.filter((_, at) => at % 2).map((number) => braced[Number(number) - 1]);
    return segmentOf(names, parts.filter((_, at) => at % 2 === 0).map(decode));
  }
  const param = raw[0] === ':' && /^:(\w+)(.*)/.exec(raw);
  return param ? segmentOf([param[1]], ['', decode(param[2])]) : segmentOf([], [decode(raw)]);
}

function segmentOf(names: readonly string[], literals: readonly string[]): Segment {
  if (!names.length) return { kind: LITERAL, names, literals };
  const isBare = names.length === 1 && !literals[0] && !literals[1];
  return { kind: isBare ? SINGLE : MIXED, names, literals };
}

function inLowerCase(segment: Segment): Segment {
  return { ...segment, literals: segment.literals.map(foldCase) };
}

function checkSegments(segments: readonly Segment[]): void {
  const seen: string[] = [];
  for (const [at, { kind, names }] of segments.entries()) {
    if (kind === REST && at < segments.length - 1) {
      throw mockError('"**" must be the last segment. Use "*" for one segment in the middle.');
    }
    for (const name of names) {
      if (seen.includes(name)) throw mockError(`":${name}" is repeated. Give each parameter a name of its own.`);
      seen.push(name);
    }
  }
}
