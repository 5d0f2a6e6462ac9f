import { nounOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import { isSignOfTrouble } from '../sample/fill';
import { isContainer, isSameKind } from '../sample/records';
import type { Shape } from '../schema/shape';

/** Where the content of a body is, inside whatever wraps it. */
export interface Layout {
  readonly body: Shape;
  /** The members that lead to the content. */
  readonly path: readonly string[];
  readonly content: Shape;
  /** The shape of one row, where the content is a list. */
  readonly row?: Shape;
  /** Whether the wrapping says how the list goes on. */
  readonly isPaged: boolean;
}

const MOST_WRAPPERS = 3;

const ABOUT_PAGES =
  /(^|_)(total|count|pages?|paging|pagination|pageable|limit|offset|skip|take|cursor|next|prev|previous|more|continuation)(_|$)|^(size|start(_(at|index))?|max_results|view|is_last|is_first)$/;
const ABOUT_THE_ANSWER =
  /^((is_)?(success|successful|succeeded|ok|error|truncated)|(http_)?status(_code)?|(result|response|error)_code|code|msg|messages?|detail|timestamp|(request|trace|correlation)_id|meta|metadata|links|included|object|url|self|href|(api_)?version|took|number|number_of_elements|first|last|empty|sort|sort_by|order|filters?|query|search|from|to|path|facets|incomplete_results)$/;

/** A member's name in words, without the prefix of a vocabulary such as Hydra's or OData's. */
export function plainWordsOf(name: string): string {
  return wordsOf(name).replace(/^(hydra|odata|x)_(?=.)/, '');
}

/** Whether a member speaks of the answer, and not of what was asked for. */
export function isWrapping(name: string): boolean {
  const words = plainWordsOf(name);
  return name.startsWith('@') || ABOUT_PAGES.test(words) || ABOUT_THE_ANSWER.test(words) || isSignOfTrouble(words);
}

/** `subject` is the noun for what the body is known to be about. It finds content that has more beside it. */
export function layoutOf(body: Shape, subject?: string): Layout {
  const path: string[] = [];
  let [content, isPaged] = [body, false];
  const nameIn = (shape: Shape): string | undefined =>
    wrappedIn(shape) ?? (subject === undefined ? undefined : holderOf(subject, shape.usual));
  for (let name = nameIn(content); name !== undefined && path.length < MOST_WRAPPERS; name = nameIn(content)) {
    isPaged ||= speaksOfPages(content.usual, name);
    path.push(name);
    content = content.usual.member(name);
  }
  const { usual } = content;
  const isList =
    usual.type === 'array' &&
    !usual.tupleLength &&
    !usual.listed &&
    !usual.parts.some((part) => part.child('contains'));
  return { body, path, content, row: isList ? usual.item() : undefined, isPaged: isList && isPaged };
}

/** The content of a value that has this layout. */
export function contentIn(value: unknown, path: readonly string[]): unknown {
  return path.reduce((owner, name) => (owner as Record<string, unknown> | null | undefined)?.[name], value);
}

/** The one member that an object is only the wrapping of. */
function wrappedIn(shape: Shape): string | undefined {
  const { usual } = shape;
  if (usual.type !== 'object' || shape.alternatives.filter(({ type }) => type !== 'null').length > 1) return undefined;
  const isList = (name: string): boolean => usual.member(name).usual.type === 'array';
  const all = [...usual.members.keys()];
  const own = all.filter((name) => !isWrapping(name));
  if (own.length === 1 && isContainer(usual.member(own[0]))) return own[0];
  // A list may go by a word that is wrapping elsewhere, as "messages" or "pages" does.
  const lists = (own.length ? own : all.filter((name) => !/error|warning|^(sort|links)$/i.test(name))).filter(isList);
  if (lists.length !== 1 || own.some((name) => /^(id|uuid|name|title)$/.test(wordsOf(name)))) return undefined;
  const pageMembers = all.filter((name) => name !== lists[0] && ABOUT_PAGES.test(plainWordsOf(name)));
  return all.length === 1 || pageMembers.length >= Math.max(1, own.length) ? lists[0] : undefined;
}

function holderOf(subject: string, { members }: Shape): string | undefined {
  const names = [...members.keys()];
  const identity = new RegExp(`^(.*${subject.replace(/.*_/, '')}_)?(id|uuid|name|title|slug|key)$`);
  if (names.some((name) => identity.test(wordsOf(name)))) return undefined;
  const holders = [...members].filter(([, member]) => isContainer(member)).map(([name]) => name);
  return (
    holders.find((name) => isSameKind(nounOf(name), subject)) ??
    holders.find((name) => /^(data|items|results?|content|records|rows|list|values?)$/.test(plainWordsOf(name)))
  );
}

function speaksOfPages(wrapper: Shape, contentName: string): boolean {
  return [...wrapper.members].some(([name, { usual }]) => {
    const names = name === contentName ? [] : [name, ...(usual.type === 'object' ? usual.members.keys() : [])];
    return names.some((each) => ABOUT_PAGES.test(plainWordsOf(each)));
  });
}
