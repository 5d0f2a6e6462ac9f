import { decode, foldCase, literalPath, splitPath, templateValues } from 'ngx-mock-api/internal';

/** A segment that the default syntax can say: a parameter, and perhaps a literal that cannot be part of its name. */
const PLAIN_TEMPLATE = /^\{([^{}]+)\}((?:[^\w{][^{]*)?)$/;
const PARAMETER = /\{([^{}]*)\}/;

/**
 * The pattern for a path. It is not in the 'openapi' syntax, because the panel's stored overrides know a route by its
 * pattern. A mixed segment becomes a `*`, and needs a test of its own.
 */
export function patternOf(path: string): { pattern: string; isMixed: boolean } {
  const names: string[] = [];
  let isMixed = false;
  const pattern = literalPath(path).replace(/(?<=\/)[^/]*\{[^/]*/g, (segment) => {
    const [, name, suffix] = PLAIN_TEMPLATE.exec(segment) ?? [];
    if (!name) {
      isMixed = true;
      return '*';
    }
    const word = name.replace(/\W/g, '_');
    names.push(names.includes(word) ? `${word}_${names.length}` : word);
    return `:${names.at(-1)}${suffix}`;
  });
  return { pattern, isMixed };
}

export function segmentsOfPath(path: string): string[] {
  return splitPath(path.split(/[?#]/)[0]);
}

/** The values of a path's parameters in a URL that ends in it, or `undefined` if a segment does not fit. */
export function pathValues(path: string, url: URL, ignoreCase = true): Map<string, string> | undefined {
  const templates = segmentsOfPath(path);
  const segments = splitPath(url.pathname).slice(-templates.length).map(decode);
  const values = new Map<string, string>();
  for (const [at, template] of templates.entries()) {
    const parts = template.split(PARAMETER);
    if (parts.length === 1) continue;
    const literals = parts.filter((_, index) => index % 2 === 0).map((text) => (ignoreCase ? foldCase(text) : text));
    const found = templateValues(literals, segments[at], ignoreCase);
    if (!found) return undefined;
    found.forEach((value, index) => values.set(parts[index * 2 + 1], value));
  }
  return values;
}
