import { decode, isObject } from 'ngx-mock-api/internal';

export type Json = Readonly<Record<string, unknown>>;

/** A part of the document, or of a file that it refers to. */
export interface Part {
  readonly value: Json;
  /** The pointer that messages name it by. */
  readonly at: string;
  /** The URI against which its references resolve. */
  readonly base: string;
}

/** Stands for the document's own folder. It is deep, so that a reference may lead up from it. */
const FOLDER = `https://document.invalid/${'_/'.repeat(20)}`;
export const DOCUMENT_URI = `${FOLDER}_document`;

/** What `true` and `false` mean where a schema may stand. */
export const ANYTHING: Json = {};
export const NOTHING: Json = { not: {} };

/** The object under a key, as it stands. */
export function childOf(parent: Part | undefined, key: string | number): Part | undefined {
  const value = parent && Object.hasOwn(parent.value, key) ? parent.value[key] : undefined;
  return parent && isObject(value) ? partOf(value, parent, key) : undefined;
}

/** The same for a list too, and for a schema that is a boolean. */
export function anyChildOf(parent: Part | undefined, key: string | number): Part | undefined {
  const value = parent && Object.hasOwn(parent.value, key) ? parent.value[key] : undefined;
  if (parent && typeof value === 'boolean') return partOf(value ? ANYTHING : NOTHING, parent, key);
  return parent && value && typeof value === 'object' ? partOf(value as Json, parent, key) : undefined;
}

export function keysOf(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => decode(key).replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function escapeKey(key: string | number): string {
  return typeof key === 'number' || !/[~/]/.test(key) ? `${key}` : key.replaceAll('~', '~0').replaceAll('/', '~1');
}

/** The absolute URI of what a reference names, without its fragment. */
export function resourceOf(reference: string, base: string): string {
  const [path] = reference.split('#');
  try {
    return path ? new URL(path, base).href : base;
  } catch {
    return path;
  }
}

/** The path of a file from the document's folder, or `undefined` for a URI that is somewhere else. */
export function fileOf(uri: string): string | undefined {
  const root = 'https://document.invalid/';
  if (!uri.startsWith(root)) return undefined;
  const depth = /^(_\/)*/.exec(uri.slice(root.length))?.[0].length ?? 0;
  return '../'.repeat((FOLDER.length - root.length - depth) / 2) + decode(uri.slice(root.length + depth));
}

function partOf(value: Json, parent: Part, key: string | number): Part {
  const id = value['$id'];
  return {
    value,
    at: `${parent.at}/${escapeKey(key)}`,
    base: typeof id === 'string' ? resourceOf(id, parent.base) : parent.base,
  };
}
