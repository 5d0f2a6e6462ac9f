import { decode, segmentsOf, splitPath } from 'ngx-mock-api/internal';
import { bareLettersOf, follows, ID, nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import type { AppRoute, FlatRow, Rows, SeenCall } from '../page/observation';

/** Where keys that exist can be had. */
export interface KeySources {
  readonly routes: readonly AppRoute[];
  /** The router URLs that screens have linked to. */
  readonly links: Iterable<string>;
  /** The lists that each screen was answered with, by its route. */
  readonly lists: ReadonlyMap<string, readonly Rows[]>;
  /** The starts of URLs whose last key the mocks have said that they lack, such as `/orders/7`. */
  readonly lacking: ReadonlySet<string>;
  /** What a screen has asked for by such a key, where its route does not say so. */
  readonly askedFor?: string;
  /** The mocks' collections that go by one of these nouns. */
  collections(nouns: readonly string[]): Promise<Rows[]>;
}

export interface Filled {
  readonly url: string;
  /** The parameters for which no key is known, and that have `TRIED_KEY` in its place. */
  readonly tried: readonly string[];
}

/** A handler that is written by hand often takes any key. */
export const TRIED_KEY = '1';

const NO_KEY = /^(undefined|null|NaN)$/;

export function parametersOf(path: string): string[] {
  return splitPath(path).filter(isParameter);
}

/** The route that the router would take for a URL. */
export function routeFor(url: string, routes: readonly AppRoute[]): AppRoute | undefined {
  const segments = segmentsIn(url);
  return routes.find(({ path }) => {
    const steps = splitPath(path);
    return (
      steps.length === segments.length && steps.every((step, at) => isParameter(step) || step === decode(segments[at]))
    );
  });
}

/** A URL for a route: the one that a screen links to, or else with the keys of rows. */
export async function fillParameters(path: string, sources: KeySources): Promise<Filled> {
  const steps = splitPath(path);
  const { link, shared } = bestLinkFor(steps, sources);
  if (link && shared === steps.length && segmentsIn(link).length === shared) return { url: link, tried: [] };
  const segments = link ? segmentsIn(link).slice(0, shared) : [];
  const tried: string[] = [];
  for (const step of steps.slice(segments.length)) {
    const key = isParameter(step) ? await keyFor(steps, segments, sources) : step;
    if (key === undefined) tried.push(step);
    segments.push(asSegment(key ?? TRIED_KEY));
  }
  return { url: `/${segments.join('/')}`, tried };
}

/** The start of a URL up to the key that one of these calls did not find. */
export function lackingPartOf(path: string, url: string, calls: readonly SeenCall[]): string | undefined {
  const notFound = calls.filter(({ status }) => status === 404).map((call) => segmentsOf(new URL(call.url)).at(-1));
  const segments = segmentsIn(url);
  const at = splitPath(path).findIndex(
    (step, place) => isParameter(step) && notFound.includes(decode(segments[place])),
  );
  return at < 0 ? undefined : `/${segments.slice(0, at + 1).join('/')}`;
}

/** The `service` of a `GET /api/services/7` that got a 404. */
export function nounNotFoundBy(calls: readonly SeenCall[]): string | undefined {
  const word = calls
    .filter(({ status }) => status === 404)
    .map((call) => segmentsOf(new URL(call.url)).at(-2))
    .at(0);
  return word && nounOf(word);
}

function isLacking(segments: readonly string[], { lacking }: KeySources): boolean {
  return segments.some((_, at) => lacking.has(`/${segments.slice(0, at + 1).join('/')}`));
}

/** The link whose own route goes furthest along this one, and how many steps that is. */
function bestLinkFor(steps: readonly string[], sources: KeySources): { link?: string; shared: number } {
  const { links, routes } = sources;
  let best: { link?: string; shared: number; score: number } = { shared: 0, score: 0 };
  for (const link of links) {
    const segments = segmentsIn(link);
    if (isLacking(segments, sources) || segments.some((segment) => NO_KEY.test(segment))) continue;
    const own = splitPath(routeFor(link, routes)?.path ?? '/');
    const parting = steps.findIndex(
      (step, at) => step !== own[at] && !(isParameter(step) && isParameter(own[at] ?? '')),
    );
    const shared = parting < 0 ? steps.length : parting;
    const score = shared + (shared === own.length ? 0.5 : 0);
    if (steps.slice(0, shared).some(isParameter) && score > best.score) best = { link, shared, score };
  }
  return best;
}

/** For the parameter that follows the segments so far. */
async function keyFor(
  steps: readonly string[],
  segments: readonly string[],
  sources: KeySources,
): Promise<string | undefined> {
  const above = steps.slice(0, segments.length);
  const name = steps[segments.length].slice(1);
  const nouns = [...(sources.askedFor ? [sources.askedFor] : []), ...nounsFor(name, above)];
  const listed = listsAbove(above, sources);
  const named = nouns.flatMap((noun) => listed.filter((list) => nounOf(list.name) === noun));
  const parent = parentIn(above, segments);
  // A parameter such as `:slug` names its property, which any list that was shown may have.
  const anywhere = follows(ID, name) ? [] : [...sources.lists.values()].flat();
  const asked = sources.askedFor ? await sources.collections([sources.askedFor]) : [];
  for (const { key, rows } of [...asked, ...named, ...(await sources.collections(nouns)), ...listed, ...anywhere]) {
    const children = parent ? rows.filter((row) => pointsAt(row, parent)) : [];
    const keys = [...children, ...rows].flatMap((row) => valueFor(name, key, nouns, row) ?? []).map(String);
    const found = keys.find((each) => !isLacking([...segments, asSegment(each)], sources));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** `book` for `:bookId`, and for `/books/edit/:id` or `/edit-book/:id`. The likeliest comes first. */
function nounsFor(parameter: string, above: readonly string[]): string[] {
  const nearest = above.slice(above.map(isParameter).lastIndexOf(true) + 1).reverse();
  const names = [wordsOf(parameter).replace(/_?(id|key|slug|code)$/, ''), ...nearest];
  return [...new Set([...names, ...nearest.flatMap((step) => wordsOf(step).split('_'))].filter(Boolean).map(nounOf))];
}

/** Those of the nearest screen on the way to the parameter that has any. */
function listsAbove(above: readonly string[], { lists }: KeySources): readonly Rows[] {
  const firstOwn = above.map(isParameter).lastIndexOf(true) + 1;
  const paths = above.map((_, at) => `/${above.slice(0, at + 1).join('/')}`).slice(Math.max(0, firstOwn - 1));
  return (
    paths
      .map((path) => lists.get(path) ?? [])
      .reverse()
      .find((found) => found.length) ?? []
  );
}

function parentIn(above: readonly string[], segments: readonly string[]): { nouns: string[]; key: string } | undefined {
  const at = above.map(isParameter).lastIndexOf(true);
  return at < 0 ? undefined : { nouns: nounsFor(above[at].slice(1), above.slice(0, at)), key: decode(segments[at]) };
}

function pointsAt(row: FlatRow, { nouns, key }: { nouns: string[]; key: string }): boolean {
  return Object.entries(row).some(
    ([name, value]) => `${value}` === key && nouns.some((noun) => wordsOf(name).startsWith(noun)),
  );
}

/** A parameter that is no id has to name a property, as `:slug` does, or the record itself, as `:book` does. */
function valueFor(
  parameter: string,
  key: string | undefined,
  nouns: readonly string[],
  row: FlatRow,
): string | number | undefined {
  const isKey = follows(ID, parameter) || nouns.slice(1).includes(nounOf(parameter));
  const names = [parameter, ...(isKey ? [key ?? 'id', ...nouns.map((noun) => `${noun}id`)] : [])].map(bareLettersOf);
  return names.flatMap((name) => Object.entries(row).filter(([own]) => bareLettersOf(own) === name)).at(0)?.[1];
}

function isParameter(step: string): boolean {
  return step.startsWith(':');
}

function segmentsIn(url: string): string[] {
  return splitPath(url.replace(/[?#].*/s, '')).map((segment) => segment.replace(/;.*/, ''));
}

/** The router reads brackets as an outlet's. */
function asSegment(text: string): string {
  return encodeURIComponent(text).replaceAll('(', '%28').replaceAll(')', '%29');
}
