import { httpUrl } from 'ngx-mock-api/internal';
import pluralize from 'pluralize-esm';
import { OWN_HOST } from '../values/page';
import { type Holes, PLACEHOLDER } from '../values/value';
import { isNumeric } from './urls';

export interface PathParameter {
  readonly name: string;
  readonly isNumeric: boolean;
}

export interface Address {
  /** Empty for the app's own. */
  readonly origin: string;
  /** With `{name}` for each parameter. */
  readonly path: string;
  readonly parameters: readonly PathParameter[];
}

const OWN_ORIGIN = `http://${OWN_HOST}`;
const MARK = /~~(\d+)~~/g;

/** Resolves a URL whose holes are all values, as a browser would. `undefined` for one that is not HTTP. */
export function addressOf(text: string, holes: Holes, baseHref: string): Address | undefined {
  const found: PathParameter[] = [];
  // A mark stays as it is through the URL parser.
  const mark = (name: string, isNumeric: boolean): string => `~~${found.push({ name, isNumeric }) - 1}~~`;
  const marked = text
    .replace(/[?#].*/s, '')
    .replace(/\{(\w+)\}|(?<=\/):([a-z]\w*)/gi, (_, braced?: string, bare?: string) => mark(braced ?? bare ?? '', false))
    .replace(PLACEHOLDER, (placeholder) => {
      const hole = holes.get(placeholder);
      return mark(hole.unknowns[0].name, isNumeric(hole));
    });
  const url = httpUrl(marked, httpUrl(baseHref, OWN_ORIGIN));
  if (!url) return undefined;

  const parameters: PathParameter[] = [];
  const path = url.pathname.replace(MARK, (_, index: string, at: number) => {
    const { name, isNumeric } = found[Number(index)];
    const owner = /(\w+)\/$/.exec(url.pathname.slice(0, at))?.[1];
    parameters.push({ name: freeName(name, owner, parameters), isNumeric });
    return `{${parameters.at(-1)?.name}}`;
  });
  return { origin: originOf(url), path, parameters };
}

/** Under `ng serve`, the page's own host on another port is this machine. */
function originOf({ origin, hostname, port, protocol }: URL): string {
  if (hostname !== OWN_HOST) return origin;
  return port ? `${protocol}//localhost:${port}` : '';
}

function freeName(given: string, owner: string | undefined, taken: readonly PathParameter[]): string {
  const name = given.replace(/\W/g, '') || 'id';
  const qualified = owner && pluralize.singular(owner) + name[0].toUpperCase() + name.slice(1);
  const isFree = (each: string | undefined): boolean => !!each && !taken.some((other) => other.name === each);
  return [name, qualified].find(isFree) ?? `${name}${taken.length + 1}`;
}
