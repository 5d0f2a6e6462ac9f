import { httpUrl } from 'ngx-mock-api/internal';
import type { Fields } from '../host/wire';

/** The two ends of the proxy. */
export interface Ends {
  /** The URL that the real server was asked for. */
  readonly asked: string;
  /** What stands for the root of `ownOrigin`. Absent where a handler has named another server. */
  readonly upstream?: string;
  readonly ownOrigin: string;
}

/** Makes a real server's cookies and redirects usable by a client that knows only the mock server. */
export function localised(headers: Fields, ends: Ends): Fields {
  const fields = { ...headers };
  const root = ends.upstream === undefined ? undefined : new URL(`${ends.upstream}/`);
  if (fields['set-cookie'])
    fields['set-cookie'] = [fields['set-cookie']].flat().map((cookie) => ownCookie(cookie, root));
  if (!root) return fields;
  const own = (target: string): string => ownUrl(target, root, ends);
  for (const name of ['location', 'content-location']) if (fields[name]) fields[name] = own(`${fields[name]}`);
  if (fields['link'])
    fields['link'] = `${fields['link']}`.replace(/<([^<>]*)>/g, (_, target: string) => `<${own(target)}>`);
  return fields;
}

/** A browser refuses a cookie for another domain, and would never send one for the upstream's own path. */
function ownCookie(cookie: string, root: URL | undefined): string {
  const forAnyHost = cookie.replace(/;\s*domain\s*=[^;]*/gi, '');
  if (!root || root.pathname === '/') return forAnyHost;
  return forAnyHost.replace(/(;\s*path\s*=\s*)([^;]*)/gi, (whole, name: string, path: string) =>
    `${path}/`.startsWith(root.pathname) ? name + (path.slice(root.pathname.length - 1) || '/') : whole,
  );
}

function ownUrl(target: string, root: URL, { asked, ownOrigin }: Ends): string {
  const url = httpUrl(target, asked);
  const isRelative = !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(target);
  if (!url || (isRelative && root.pathname === '/')) return target;
  // To follow a redirect from HTTP to HTTPS through the proxy would go round in a circle.
  const isOnUpstream = url.host === root.host && (url.protocol === root.protocol || url.protocol === 'http:');
  if (!isOnUpstream || !`${url.pathname}/`.startsWith(root.pathname)) return isRelative ? url.href : target;
  return `${ownOrigin}/${url.pathname.slice(root.pathname.length)}${url.search}${url.hash}`;
}
