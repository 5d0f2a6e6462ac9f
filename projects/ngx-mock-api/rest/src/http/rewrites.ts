import { mockError, reasonOf, show } from 'ngx-mock-api/internal';

/** An escaped character; a `:name` or `(group)` with its prefix and modifier; a `*`; or any other character. */
const TOKEN = /\\(.)|([/.])?(?:(?=[:(])(?::(\w+)|(?=\())(?:\(((?:\\.|[^\\()])+)\))?([+*?])?|(\*))|./g;

interface Rule {
  readonly expression: RegExp;
  /** The name of each capture, if it has one. */
  readonly names: readonly (string | undefined)[];
  readonly hasQuery: boolean;
  readonly target: string;
}

/** Compiles json-server's `routes.json` into a function from one path with its query to another. */
export function compileRewrites(rewrites: Readonly<Record<string, string>>): (url: string) => string {
  const rules = Object.entries(rewrites).map(([key, target]): Rule => {
    try {
      if (typeof target !== 'string') throw mockError(`its target is ${show(target)}`);
      return { ...compileKey(key), target };
    } catch (error) {
      throw mockError(`The rewrite "${key}" cannot be read (${reasonOf(error)}). Write it like "/api/*": "/$1".`);
    }
  });
  return (url) => rules.reduce(applyRule, url);
}

function compileKey(key: string): Pick<Rule, 'expression' | 'names' | 'hasQuery'> {
  const names: (string | undefined)[] = [];
  const escape = (text: string): string => text.replace(/\W/g, '\\$&');
  let source = '';
  let hasQuery = false;
  for (const [token, escaped, prefix = '', name, group, modifier = '', star] of key
    .replace(/\/$/, '')
    .matchAll(TOKEN)) {
    if (!name && !group && !star) {
      // A question mark that is no parameter's modifier starts a query, with or without a backslash.
      hasQuery ||= (escaped ?? token) === '?';
      source += escape(escaped ?? token);
      continue;
    }
    names.push(name);
    const one = `(?:${group ?? (star ? '.*' : `[^${escape(prefix || '/')}]+?`)})`;
    const capture = /[*+]/.test(modifier) ? `${one}(?:${escape(prefix)}${one})*` : one;
    source += `(?:${escape(prefix)}(${capture}))${/[*?]/.test(modifier) ? '?' : ''}`;
  }
  return { expression: new RegExp(`^${source}/?$`, 'i'), names, hasQuery };
}

function applyRule(url: string, { expression, names, hasQuery, target }: Rule): string {
  const [path, query] = splitQuery(url);
  const match = expression.exec(hasQuery ? url : path);
  if (!match) return url;
  const rewritten = target.replace(/\$(\d+)|:(\w+)/g, (text, number?: string, name?: string) => {
    const at = number ? Number(number) : names.indexOf(name) + 1;
    return number || at ? (match[at] ?? '') : text;
  });
  if (hasQuery || !query) return rewritten;
  // The request's parameters come first, so that its page or limit wins over the target's.
  const [targetPath, targetQuery] = splitQuery(rewritten);
  return `${targetPath}?${query}${targetQuery && `&${targetQuery}`}`;
}

export function splitQuery(url: string): [string, string] {
  const at = url.indexOf('?');
  return at < 0 ? [url, ''] : [url.slice(0, at), url.slice(at + 1)];
}
