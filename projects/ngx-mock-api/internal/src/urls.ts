/** Resolves as the browser does. Anything but a valid `http` or `https` URL gives `undefined`. */
export function httpUrl(text: string, baseUrl?: string | URL): URL | undefined {
  try {
    const url = new URL(text, baseUrl);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

export function isLoopback(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** A socket's URL as that of its handshake, to which patterns and cookies apply. */
export function asHttp(url: string): string {
  return url.replace(/^ws(?=s?:)/i, 'http');
}

/** The pattern that matches this path and no other. */
export function literalPath(path: string): string {
  // "/." keeps a path that starts with two slashes from being read as a host.
  return path
    .replaceAll('*', '%2A')
    .replaceAll('/[', '/%5B')
    .replace(/(?<=[/._-]):/g, '%3A')
    .replace(/^\/\//, '/.//');
}

export function splitPath(path: string): string[] {
  const segments = path.slice(1).split('/');
  if (segments.at(-1) === '') segments.pop();
  return segments;
}

/** The segments of a URL's path, percent-decoded. */
export function segmentsOf(url: URL): string[] {
  return splitPath(url.pathname).map(decode);
}

/** Percent-decodes once, and leaves text as it is if that cannot be done. */
export function decode(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** The segments that `params['**']` stands for, as the app wrote them, so that an escaped slash stays in its segment. */
export function segmentsBelow(url: URL, rest: string): string[] {
  const segments = splitPath(url.pathname);
  let start = segments.length;
  for (let length = -1; rest && length < rest.length;) length += decode(segments[--start]).length + 1;
  return segments.slice(start);
}
