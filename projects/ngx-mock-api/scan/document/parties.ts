import { httpUrl, splitPath } from 'ngx-mock-api/internal';
import type { Request } from '../calls/read-calls';
import { REFERENCE_START, type Schema } from '../types/schema';

/** Why a request is not one of the API's. */
export type Exemption = 'an asset' | 'run-time configuration' | 'a sign-in provider' | "another party's origin";

const FILE = /\.(json5?|svg|png|jpe?g|gif|webp|ico|css|m?js|html?|md|txt|xml|csv|ya?ml|xlf|po|pdf|wasm|geojson)$/i;
const ASSET_FOLDER = /^(assets|i18n|locales?|translations|static)$/i;
const CONFIGURATION_FILE = /(config(uration)?|settings|env(ironment)?)([._-][\w{}.-]*)?\.\w+$/i;
const CONFIGURATION_MEMBER = /^((api|base|backend|server)\w*(url|uri|endpoint)|issuer)$/i;
const PROVIDER_HOST =
  /auth0\.|okta\.|cognito|identitytoolkit\.|securetoken\.|accounts\.google\.|microsoftonline\.|b2clogin\./;
const PROVIDER_PATH = /\/(\.well-known|protocol\/openid-connect|connect\/(token|userinfo|authorize))(\/|$)/;
const API_SEGMENT = /^(api|rest|backend|v\d+(\.\d+)?)$/i;

/** Tells the app's own API from all else that it asks for. With `base`, that is what stands below it. */
export function exemptionsOf(
  requests: readonly Request[],
  named: ReadonlyMap<string, Schema>,
  base: string | undefined,
): Map<Request, Exemption> {
  const exemptions = new Map<Request, Exemption>();
  const written = new Set(requests.flatMap(({ method, path }) => (method === 'GET' ? [] : path)));
  for (const request of requests) {
    const exemption = exemptionByKind(request, named, written.has(request.path));
    if (exemption) exemptions.set(request, exemption);
  }
  const rest = requests.filter((request) => !exemptions.has(request));
  const isOwn =
    base === undefined ? ownOriginsAmong(rest) : (origin: string): boolean => origin === (httpUrl(base)?.origin ?? '');
  for (const request of rest) if (!isOwn(request.origin)) exemptions.set(request, "another party's origin");
  return exemptions;
}

/** What the app also writes to is data of its own, whatever it is called. */
function exemptionByKind(
  request: Request,
  named: ReadonlyMap<string, Schema>,
  isWritten: boolean,
): Exemption | undefined {
  const { origin, path, method, parameters, answer } = request;
  if (PROVIDER_HOST.test(origin) || PROVIDER_PATH.test(path)) return 'a sign-in provider';
  if (method !== 'GET' || isWritten) return undefined;
  const segments = splitPath(path);
  const isOfApi = segments.some((segment) => API_SEGMENT.test(segment));
  if (!isOfApi && CONFIGURATION_FILE.test(path)) return 'run-time configuration';
  // Made-up values in it would send the app to made-up hosts.
  const schema = named.get(`${answer?.schema['$ref']}`.replace(REFERENCE_START, '')) ?? answer?.schema;
  const namesHosts = Object.keys(schema?.['properties'] ?? {}).some((name) => CONFIGURATION_MEMBER.test(name));
  if (namesHosts && !parameters.length && /config|settings|env/i.test(path)) return 'run-time configuration';
  // An API may have /assets/{id}, and /tickets.json.
  const isInFolder = ASSET_FOLDER.test(segments[0]) && (segments[0] !== 'assets' || segments.length > 2);
  return !origin && !isOfApi && (FILE.test(path) || isInFolder) ? 'an asset' : undefined;
}

/** Whether a connection that stays open goes to the same party as the app's requests. */
export function isOfOwnParty(origin: string, requests: readonly Request[]): boolean {
  return !requests.length || isLocal(origin) || ownOriginsAmong(requests)(origin);
}

function isLocal(origin: string): boolean {
  return !origin || /\/\/(localhost|127\.0\.0\.1|\[::1\])(:|$)/.test(origin);
}

/** The app's own origin and this machine; one where it changes or deletes records; and else the busiest. Each with its siblings. */
function ownOriginsAmong(requests: readonly Request[]): (origin: string) => boolean {
  const isChanging = ({ method }: Request): boolean => /^(PUT|PATCH|DELETE)$/.test(method);
  const sure = requests.filter((request) => isLocal(request.origin) || isChanging(request));
  const own = sure.length ? sure.map(({ origin }) => origin) : mostCommon(requests.map(({ origin }) => origin));
  const domainOf = (origin: string): string =>
    /[^./]+\.((co|com|org|net|gov|ac)\.)?[a-z]+(?=(:\d+)?$)/.exec(origin)?.[0] ?? origin;
  const domains = new Set(own.map(domainOf));
  return (origin) => domains.has(domainOf(origin));
}

function mostCommon(texts: readonly string[]): string[] {
  const countOf = (text: string): number => texts.filter((each) => each === text).length;
  return [...new Set(texts)].sort((a, b) => countOf(b) - countOf(a)).slice(0, 1);
}

/** For each origin, the URL that all its requests are below: up to the last segment that they share and that names an API. */
export function basesOf(requests: readonly Request[], given: string | undefined): Map<string, string> {
  const origins = [...new Set(requests.map(({ origin }) => origin))];
  const countOf = (origin: string): number => requests.filter((request) => request.origin === origin).length;
  return new Map(
    origins
      .sort((a, b) => countOf(b) - countOf(a))
      .map((origin) => {
        const paths = requests.filter((request) => request.origin === origin).map(({ path }) => splitPath(path));
        const differsAt = paths[0].findIndex((segment, at) =>
          paths.some((path) => path[at] !== segment || path.length === at + 1),
        );
        const shared = paths[0].slice(0, differsAt).filter(
          (_, at, all) =>
            !all
              .slice(0, at + 1)
              .join()
              .includes('{'),
        );
        const length = Math.max(0, ...shared.map((segment, at) => (API_SEGMENT.test(segment) ? at + 1 : 0)));
        const stated = given?.replace(/\/$/, '');
        const fits =
          stated !== undefined && paths.every((path) => `${origin}/${path.join('/')}`.startsWith(`${stated}/`));
        return [origin, fits ? stated : [origin, ...shared.slice(0, length)].join('/')];
      }),
  );
}
