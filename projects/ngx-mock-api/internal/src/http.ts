/** The keys of a table of mocks. */
export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'QUERY', 'WS', 'ANY'];

/** The status that accepts a socket. */
export const SWITCHING_PROTOCOLS = 101;

export const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** A browser gives up after so many. */
export const MOST_REDIRECTS = 20;

/** By these the dev server's own sockets are known, since Vite gives them no path. */
export const DEV_SERVER_PROTOCOLS = ['vite-hmr', 'vite-ping'];

/** What is read of Angular's `HttpHeaders`, which the command must not import. */
interface HeaderList {
  keys(): string[];
  getAll(name: string): string[] | null;
}

/** One value for each lower-case name. */
export function headerFields(headers: HeaderList): Record<string, string> {
  return Object.fromEntries(headers.keys().map((name) => [name.toLowerCase(), headers.getAll(name)?.join(', ') ?? '']));
}

export function isHeaderName(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

/** A header is read byte by byte, so text outside Latin-1 travels as its UTF-8 bytes. */
export function asByteString(text: string): string {
  if (!/[^\0-\xff]/.test(text)) return text;
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
}

export function mayHaveBody(method: string): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

/** Whether a browser follows this redirect with a `GET`, and so without the body. */
export function redirectsAsGet(status: number, method: string): boolean {
  return status === 303 ? mayHaveBody(method) : status < 303 && method === 'POST';
}
