import ts from 'typescript';
import { quoted } from '../code/syntax';
import { resolved } from '../types/type-parts';
import { OWN_HOST } from '../values/page';
import { type Hole, type Holes, PLACEHOLDER, type Unknown } from '../values/value';

/** A hole that cannot be a parameter of a path. */
export interface Gap {
  readonly hole: Hole;
  readonly before: string;
  readonly after: string;
}

const NAMES_A_PATH =
  /(url|uri|path|endpoint|route|href|resource|entity|controller|collection|prefix|suffix|action)(name)?$/i;
const NAMES_A_QUERY = /query|params|search|qs$|filter|args/i;
const FOLLOWS_A_LINK = /_links|(?<!location)\.href$/;
const MALFORMED = new RegExp(`(?<!^\\w+:)//|${OWN_HOST}[^:/]`);
const MOST_CHOICES = 12;
const MOST_URLS = 48;

/** The holes that stand for a base, a path or several segments, and not for a value. */
export function gapsIn(url: string, holes: Holes): Gap[] {
  return holes.allIn(url).filter(({ hole, before }) => {
    if (/[?#]/.test(before)) return false;
    if (endsInOrigin(before) || hole.unknowns.some(({ name }) => NAMES_A_PATH.test(name))) return true;
    const followsText = !/[/_.,;=('~@:-]$/.test(before);
    return followsText && (hole.usually.length > 0 || !isNumeric(hole));
  });
}

/** Whether the start of a URL has not yet come to its path. */
export function endsInOrigin(start: string): boolean {
  return !start.replace(/^(\w+:)?\/\//, '').includes('/');
}

/** Fills each gap with what it usually is, and each hole that has a few known choices with those. */
export function settled(url: string, holes: Holes, depth = 0): string[] {
  const gaps = gapsIn(url, holes);
  const inPath = holes.allIn(url).filter(({ before }) => !/[?#]/.test(before));
  for (const { hole, before, after } of depth < 12 ? inPath : []) {
    const isGap = gaps.some((gap) => gap.before === before);
    const fillings = choicesOf(hole) ?? (isGap ? fillingsOf({ hole, before, after }, holes) : []);
    if (!fillings.length) continue;
    const urls = fillings.flatMap((filling) => settled(before + filling + after, holes, depth + 1));
    // Of a field that is set in several ways, one that can be followed says all that can be known.
    const whole = urls.filter((each) => !gapsIn(each, holes).length);
    return [...new Set(whole.length ? whole : urls)].slice(0, MOST_URLS);
  }
  return [url];
}

/**
 * Code that adds a slash or a host only where one is missing gives a URL for each mix of its conditions. Where one of
 * them is well formed, that is the one which it sends.
 */
export function wellFormedAmong(urls: readonly string[]): readonly string[] {
  const wellFormed = urls.filter((url) => !MALFORMED.test(url.replace(/\?.*/s, '')));
  return wellFormed.length ? wellFormed : urls;
}

export function isLink({ unknowns }: Hole): boolean {
  return FOLLOWS_A_LINK.test(unknowns[0].node.getText());
}

function fillingsOf({ hole, before, after }: Gap, holes: Holes): readonly string[] {
  const isQuery = before && !after && hole.unknowns.some(({ name }) => NAMES_A_QUERY.test(name));
  if (isQuery) return [`?${holes.add(hole)}`];
  const given = hole.usually.filter(Boolean);
  // An empty base gives way to one that the app sets. An empty ending is a URL of its own.
  return before || !given.some((text) => text.replace(PLACEHOLDER, '')) ? hole.usually : given;
}

/** The values of a union of literals. */
function choicesOf({ unknowns }: Hole): string[] | undefined {
  const types = unknowns.flatMap((each) => branchesOf(each));
  const choices = types.flatMap((type) => (type.isStringLiteral() ? type.value : []));
  return choices.length === types.length && choices.length <= MOST_CHOICES && choices.length ? choices : undefined;
}

export function isNumeric({ unknowns }: Hole): boolean {
  return unknowns.flatMap((each) => branchesOf(each)).every(({ flags }) => flags & ts.TypeFlags.NumberLike);
}

function branchesOf({ node, scope }: Unknown): readonly ts.Type[] {
  const { checker } = scope.app.sources;
  const type = checker.getNonNullableType(resolved({ type: checker.getTypeAtLocation(node), scope }).type);
  return type.isUnion() ? type.types : [type];
}

export function whyUnread({ hole, before, after }: Gap): string {
  const [{ node, parameter }] = hole.unknowns;
  const what = quoted(ts.isParameter(node) ? node.name : node);
  if (isLink(hole)) return `it follows ${what}, a link that an answer gives`;
  if (!before && after.includes('/'))
    return `its URL starts with ${what}, which only the running app knows. Give --base`;
  const part = before || after ? 'a part of its URL' : 'its URL';
  return parameter
    ? `${part} is ${what}, and no caller gives that as text`
    : `${part} is ${what}, which only the running app knows`;
}
