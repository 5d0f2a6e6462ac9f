import { httpUrl, segmentsOf } from 'ngx-mock-api/internal';
import { UsageError } from './arguments';

/** Stands in for the app's origin, which the command does not know. */
export const OWN_ORIGIN = 'http://app.invalid';

/** Reads `--base` into a function that gives a URL's decoded segments below it, or `undefined` outside it. */
export function belowBase(text = '/'): (url: URL) => string[] | undefined {
  const base = httpUrl(text, OWN_ORIGIN);
  if (!base || base.search) throw new UsageError(`--base is "${text}". Give a URL or a path, such as /api.`);
  const prefix = segmentsOf(base);
  return (url) => {
    const segments = segmentsOf(url);
    const isBelow =
      [OWN_ORIGIN, url.origin].includes(base.origin) && prefix.every((segment, at) => segment === segments[at]);
    return isBelow ? segments.slice(prefix.length) : undefined;
  };
}
