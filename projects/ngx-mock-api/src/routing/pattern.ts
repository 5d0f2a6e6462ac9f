import { decode, httpUrl, mockError, splitPath } from 'ngx-mock-api/internal';

/** In order of precedence. */
export const LITERAL = 0;
export const SUFFIXED = 1;
export const SINGLE = 2;
export const REST = 3;

export interface Segment {
  readonly kind: number;
  /** The literal, or what follows a parameter's name; decoded. */
  readonly text: string;
  readonly name?: string;
}

export interface Pattern {
  /** `*` for any, and empty for the app's own. */
  readonly origin: string;
  readonly segments: readonly Segment[];
  readonly query: readonly (readonly [string, string])[];
}

export function joinBase(base: string, pattern: string): string {
  if (!base || /^(https?:\/\/|\/\/|\*\/)/i.test(pattern)) return pattern;
  return `${base.replace(/\/$/, '')}/${pattern.replace(/^\//, '')}`;
}

/** A path from the root in which a URL parser would change nothing: no query, escape or dot segment. */
export function isPlainPath(text: string): boolean {
  return /^\/(?!\/)[\w/:*.~-]*$/.test(text) && !text.includes('/.');
}

export function parsePattern(pattern: string, baseUrl: string): Pattern {
  if (isPlainPath(pattern)) return { origin: '', segments: parseSegments(pattern), query: [] };
  const anyOrigin = pattern.startsWith('*/');
  const url = httpUrl(anyOrigin ? `http://any${pattern.slice(1)}` : pattern, baseUrl);
  if (!url || /\*|%2A/i.test(url.host)) {
    throw mockError('This is no http or https pattern. Write "/users", "http://host/users" or "*/users".');
  }
  const query = url.search ? [...url.searchParams] : [];
  return { origin: anyOrigin ? '*' : url.origin, segments: parseSegments(url.pathname), query };
}

/** Whether a pattern is parsed the same on every page. */
export function standsAlone(pattern: string): boolean {
  return isPlainPath(pattern) || /^(https?:\/|\*)\//i.test(pattern);
}

function parseSegments(path: string): Segment[] {
  const segments = splitPath(path).map(parseSegment);
  segments.forEach(({ kind, name }, at) => {
    if (kind === REST && at < segments.length - 1) {
      throw mockError('"**" must be the last segment. Use "*" for one segment in the middle.');
    }
    if (name && segments.findIndex((other) => other.name === name) < at) {
      throw mockError(`":${name}" is repeated. Give each parameter a name of its own.`);
    }
  });
  return segments;
}

function parseSegment(raw: string): Segment {
  if (raw === '**') return { kind: REST, text: '' };
  if (raw === '*') return { kind: SINGLE, text: '' };
  const param = raw[0] === ':' && /^:(\w+)(.*)/.exec(raw);
  if (!param) return { kind: LITERAL, text: decode(raw) };
  return { kind: param[2] ? SUFFIXED : SINGLE, text: decode(param[2]), name: param[1] };
}
