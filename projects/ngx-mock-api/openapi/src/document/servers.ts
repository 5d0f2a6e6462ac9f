import { httpUrl, isObject, literalPath } from 'ngx-mock-api/internal';
import type { Contract } from './contract';
import type { Json } from './part';

/** What goes before each path of the document, as the start of a pattern. */
export function documentServers({ root: { value }, version }: Contract): string[] {
  if (version !== '2.0') return serversOf(value) ?? [''];
  const { host, basePath = '', schemes } = value;
  const listed = Array.isArray(schemes) && schemes.length ? schemes : ['http', 'https'];
  return prefixesOf(host ? listed.map((scheme) => `${scheme}://${host}${basePath}`) : [`${basePath}`]) ?? [''];
}

export function serversOf({ servers }: Json): string[] | undefined {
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

/** A relative server is on the app's origin. */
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
