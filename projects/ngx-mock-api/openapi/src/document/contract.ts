import { decode, isObject, mockError, show } from 'ngx-mock-api/internal';

export type Json = Readonly<Record<string, unknown>>;

/** A part of the document, with the pointer that messages name it by. */
export interface Part {
  readonly value: Json;
  readonly at: string;
}

const MOST_REFS_IN_A_ROW = 64;

/** An OpenAPI document. It is only ever read, and no further than a request needs. */
export class Contract {
  readonly root: Part;
  readonly version: '2.0' | '3.0' | '3.1';

  constructor(document: unknown) {
    if (!isObject(document)) {
      const mend =
        typeof document === 'string' ? 'Give its content, not its name or URL.' : 'Give it as text or parsed.';
      throw mockError(`This is no OpenAPI document: its root is ${show(document).slice(0, 80)}. ${mend}`);
    }
    // `import * as document` wraps it.
    const value = isObject(document['default']) && !('paths' in document) ? document['default'] : document;
    // YAML reads 2.0 and 3.0 as numbers.
    const stated = `${value['openapi'] ?? value['swagger']}`;
    if (!/^(2(\.0)?$|3($|\.\d))/.test(stated)) {
      throw mockError(
        `This is no OpenAPI document that can be read: #/openapi is ${stated}. It takes "openapi": 3.0 or 3.1, or "swagger": 2.0.`,
      );
    }
    if (value['paths'] && !isObject(value['paths'])) {
      throw mockError(`#/paths is ${show(value['paths'])}. Give an object with a member for each path.`);
    }
    this.root = { value, at: '#' };
    this.version = stated.startsWith('2') ? '2.0' : /^3($|\.0)/.test(stated) ? '3.0' : '3.1';
  }

  /** The object under a key, with any `$ref` followed. */
  child(parent: Part | undefined, key: string | number): Part | undefined {
    const part = childOf(parent, key);
    return part && this.resolve(part);
  }

  children(parent: Part | undefined, key: string): Part[] {
    const list = parent?.value[key];
    const owner = { value: list as Json, at: `${parent?.at}/${key}` };
    return Array.isArray(list) ? list.flatMap((_, index) => this.child(owner, index) ?? []) : [];
  }

  resolve(start: Part): Part {
    let part = start;
    for (let count = 0; typeof part.value['$ref'] === 'string'; count++) {
      if (count > MOST_REFS_IN_A_ROW)
        throw mockError(`The $ref at ${start.at} leads in a circle. Point it at a definition.`);
      part = this.target(part.value['$ref'], part.at);
    }
    return part;
  }

  /** What one `$ref` points at. */
  target(ref: string, at: string): Part {
    if (!ref.startsWith('#')) {
      throw mockError(
        `The $ref at ${at} points to another file, ${show(ref)}, which is never fetched. Bundle the document first, as with "npx @redocly/cli bundle".`,
      );
    }
    const value = keysOf(ref).reduce<unknown>(
      (owner, key) =>
        owner && typeof owner === 'object' && Object.hasOwn(owner, key) ? (owner as Json)[key] : undefined,
      ref.startsWith('#/') ? this.root.value : undefined,
    );
    if (typeof value === 'boolean') return { value: value ? {} : { not: {} }, at: ref };
    if (!isObject(value))
      throw mockError(`The $ref at ${at} points to ${show(ref)}, which the document does not have. Mend the pointer.`);
    return { value, at: ref };
  }
}

/** The object under a key, as it stands. */
export function childOf(parent: Part | undefined, key: string | number): Part | undefined {
  const value = parent && Object.hasOwn(parent.value, key) ? parent.value[key] : undefined;
  return isObject(value)
    ? { value, at: `${parent?.at}/${`${key}`.replaceAll('~', '~0').replaceAll('/', '~1')}` }
    : undefined;
}

export function keysOf(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => decode(key).replaceAll('~1', '/').replaceAll('~0', '~'));
}
