import {
  ABOUT_PAGES,
  ABOUT_THE_ANSWER,
  CONTENT,
  follows,
  NO_CONTENT,
  nounOf,
  SIGN_OF_A_RECORD,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import { isSignOfTrouble } from '../sample/fill';
import { isContainer, isSameKind } from '../sample/records';
import type { Shape } from '../schema/shape';

/** Where the content of a body is, inside whatever wraps it. */
export interface Layout {
  readonly body: Shape;
  /** The properties that lead to the content. */
  readonly path: readonly string[];
  readonly content: Shape;
  /** The shape of one row, where the content is a list. */
  readonly row?: Shape;
  /** Whether the wrapping says how the list goes on. */
  readonly isPaged: boolean;
}

const MOST_WRAPPERS = 3;

const layouts = /* @__PURE__ */ new WeakMap<Shape, Map<string | undefined, Layout>>();

/** A property's name in words, without the prefix of a vocabulary such as Hydra's or OData's. */
export function plainWordsOf(name: string): string {
  return wordsOf(name).replace(/^(hydra|odata|x)_(?=.)/, '');
}

/** Whether a property speaks of the answer, and not of what was asked for. */
export function isWrapping(name: string): boolean {
  const words = plainWordsOf(name);
  return (
    name.startsWith('@') || follows(ABOUT_PAGES, words) || follows(ABOUT_THE_ANSWER, words) || isSignOfTrouble(words)
  );
}

/** `subject` is the noun for what the body is known to be about. It finds content that has more beside it. */
export function layoutOf(body: Shape, subject?: string): Layout {
  const bySubject = layouts.get(body) ?? new Map<string | undefined, Layout>();
  const layout = bySubject.get(subject) ?? findLayout(body, subject);
  layouts.set(body, bySubject.set(subject, layout));
  return layout;
}

function findLayout(body: Shape, subject: string | undefined): Layout {
  const path: string[] = [];
  let [content, isPaged] = [body, false];
  const nameIn = (shape: Shape): string | undefined =>
    wrappedIn(shape) ?? (subject === undefined ? undefined : holderOf(subject, shape.primary));
  for (let name = nameIn(content); name !== undefined && path.length < MOST_WRAPPERS; name = nameIn(content)) {
    isPaged ||= speaksOfPages(content.primary, name);
    path.push(name);
    content = content.primary.property(name);
  }
  const { primary } = content;
  const isList =
    primary.type === 'array' &&
    !primary.tupleLength &&
    !primary.listed &&
    !primary.parts.some((part) => part.child('contains'));
  return { body, path, content, row: isList ? primary.item() : undefined, isPaged: isList && isPaged };
}

/** The content of a value that has this layout. */
export function contentIn(value: unknown, path: readonly string[]): unknown {
  return path.reduce((owner, name) => (owner as Record<string, unknown> | null | undefined)?.[name], value);
}

/** The one property that an object is only the wrapping of. */
function wrappedIn(shape: Shape): string | undefined {
  const { primary } = shape;
  if (primary.type !== 'object' || shape.alternatives.filter(({ type }) => type !== 'null').length > 1)
    return undefined;
  const isList = (name: string): boolean => primary.property(name).primary.type === 'array';
  const all = [...primary.properties.keys()];
  const own = all.filter((name) => !isWrapping(name));
  if (own.length === 1 && isContainer(primary.property(own[0]))) return own[0];
  // A list may go by a word that is wrapping elsewhere, as "messages" or "pages" does.
  const lists = (own.length ? own : all.filter((name) => !follows(NO_CONTENT, name))).filter(isList);
  if (lists.length !== 1 || own.some((name) => follows(SIGN_OF_A_RECORD, name))) return undefined;
  const pageProperties = all.filter((name) => name !== lists[0] && follows(ABOUT_PAGES, plainWordsOf(name)));
  return all.length === 1 || pageProperties.length >= Math.max(1, own.length) ? lists[0] : undefined;
}

function holderOf(subject: string, { properties }: Shape): string | undefined {
  const names = [...properties.keys()];
  const identity = new RegExp(`^(.*${subject.replace(/.*_/, '')}_)?(id|uuid|name|title|slug|key)$`);
  if (names.some((name) => identity.test(wordsOf(name)))) return undefined;
  const holders = [...properties].filter(([, property]) => isContainer(property)).map(([name]) => name);
  return (
    holders.find((name) => isSameKind(nounOf(name), subject)) ??
    holders.find((name) => follows(CONTENT, plainWordsOf(name)))
  );
}

function speaksOfPages(wrapper: Shape, contentName: string): boolean {
  return [...wrapper.properties].some(([name, { primary }]) => {
    const names = name === contentName ? [] : [name, ...(primary.type === 'object' ? primary.properties.keys() : [])];
    return names.some((each) => follows(ABOUT_PAGES, plainWordsOf(each)));
  });
}
