import { defineMocks, type MockHandler, type MockRequest, type MockRoute, type Mocks } from 'ngx-mock-api';
import { decode, httpUrl, isObject, literalPath, reasonOf, splitPath, warn } from 'ngx-mock-api/internal';
import { childOf, type Contract, type Json, type Part } from './contract';
import { Operation } from './operation';

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'];
/** A segment that one of our patterns can say: a parameter, and perhaps a literal that cannot be part of its name. */
const PLAIN_TEMPLATE = /^\{([^{}]+)\}((?:[^\w{][^{]*)?)$/;

/** A route for each operation on each of its servers. Nothing of an operation is read before its first request. */
export function routesFor(
  contract: Contract,
  base: string | undefined,
  handlerFor: (operation: Operation) => MockHandler,
): Mocks {
  const table: Record<string, Record<string, MockRoute[]>> = {};
  const paths = childOf(contract.root, 'paths');
  const common = base === undefined ? documentServers(contract) : [''];
  const all = Object.keys(paths?.value ?? {}).filter((path) => path.startsWith('/'));
  const patterns = all.map((path) => ({ path, ...patternOf(path) }));
  // Patterns that tie go in the order written, and one with text around its parameters is the more specific.
  for (const { path, pattern, isMixed } of patterns.sort((a, b) => Number(b.isMixed) - Number(a.isMixed))) {
    const item = pathItem(contract, paths, path);
    const when = isMixed ? (request: MockRequest) => !!pathValues(path, request.url) : undefined;
    for (const method of METHODS) {
      const part = childOf(item, method);
      if (!item || !part) continue;
      const operation = new Operation(contract, method.toUpperCase(), path, item, part);
      const route = { when, handler: handlerFor(operation) };
      const servers = (base === undefined && (serversOf(part.value) ?? serversOf(item.value))) || common;
      for (const server of servers) ((table[operation.method] ??= {})[server + pattern] ??= []).push(route);
    }
  }
  return defineMocks(table, { base });
}

function pathItem(contract: Contract, paths: Part | undefined, path: string): Part | undefined {
  try {
    return contract.child(paths, path);
  } catch (error) {
    warn(`${path} is left out: ${reasonOf(error)}`);
    return undefined;
  }
}

function patternOf(path: string): { pattern: string; isMixed: boolean } {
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

/** The values of a path's parameters in a URL that ends in it, or `undefined` if a segment does not fit. */
export function pathValues(path: string, url: URL): Map<string, string> | undefined {
  const templates = splitPath(path.split(/[?#]/)[0]);
  const segments = splitPath(url.pathname).slice(-templates.length).map(decode);
  const values = new Map<string, string>();
  for (const [at, template] of templates.entries()) {
    const [lead, ...rest] = template.split(/\{([^{}]*)\}/);
    if (!rest.length) continue;
    let remaining = segments[at];
    if (!remaining.startsWith(lead)) return undefined;
    remaining = remaining.slice(lead.length);
    // From the right, so that "a.b.txt" is the name "a.b" with the extension "txt".
    const tail = rest.pop() ?? '';
    if (!remaining.endsWith(tail)) return undefined;
    remaining = remaining.slice(0, remaining.length - tail.length);
    while (rest.length) {
      const name = rest.pop() ?? '';
      const separator = rest.pop();
      const start =
        separator === undefined ? 0 : remaining.lastIndexOf(separator, remaining.length - separator.length - 1);
      const value = remaining.slice(start + (separator?.length ?? 0));
      if (start < 0 || !value) return undefined;
      values.set(name, value);
      remaining = remaining.slice(0, start);
    }
  }
  return values;
}

function documentServers({ root: { value }, version }: Contract): string[] {
  if (version !== '2.0') return serversOf(value) ?? [''];
  const { host, basePath = '', schemes } = value;
  const listed = Array.isArray(schemes) && schemes.length ? schemes : ['http', 'https'];
  return prefixesOf(host ? listed.map((scheme) => `${scheme}://${host}${basePath}`) : [`${basePath}`]) ?? [''];
}

function serversOf({ servers }: Json): string[] | undefined {
  if (!Array.isArray(servers)) return undefined;
  return prefixesOf(
    servers
      .filter(isObject)
      .map(({ url = '', variables }) =>
        `${url}`.replace(
          /\{([^{}]*)\}/g,
          (_, name: string) => `${(variables as Record<string, Json> | undefined)?.[name]?.['default'] ?? ''}`,
        ),
      ),
  );
}

/** What goes before a path. A relative server is on the app's origin. */
function prefixesOf(servers: readonly string[]): string[] | undefined {
  const own = 'http://own.invalid';
  const prefixes = servers.flatMap((server) => {
    const url = httpUrl(server, own);
    if (!url || /\*|%2A/i.test(url.host)) return [];
    const origin = server.startsWith('//') ? `//${url.host}` : url.origin;
    return (origin === own ? '' : origin) + literalPath(url.pathname.replace(/\/+$/, ''));
  });
  return prefixes.length ? [...new Set(prefixes)] : undefined;
}
