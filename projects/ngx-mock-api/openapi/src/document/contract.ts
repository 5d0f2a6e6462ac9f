import { decode, isObject, mockError, reasonOf, show } from 'ngx-mock-api/internal';
import { anyChildOf, childOf, DOCUMENT_URI, fileOf, type Json, keysOf, type Part, resourceOf } from './part';
import { partsIn } from './walk';

/** The other files of a document by URI: the root of each, or why it could not be had. */
export type OtherFiles = ReadonlyMap<string, Part | { readonly failure: unknown }>;

const MOST_REFS_IN_A_ROW = 64;
/** The description by which a scanned document is known, whichever release wrote it. */
export const OF_A_SCAN = 'What the app expects of its backend, as read from its code.';

/** An OpenAPI document. It is only ever read, and no further than a request needs. */
export class Contract {
  readonly root: Part;
  /** 3.2 has the schemas of 3.1. */
  readonly version: '2.0' | '3.0' | '3.1';
  readonly #files: OtherFiles;
  /** What `$id` and `$anchor` name, by URI. */
  #named?: Map<string, Part>;

  constructor(document: unknown, files: OtherFiles = new Map()) {
    const value = rootOf(document);
    // YAML reads 2.0 and 3.0 as numbers.
    const stated = `${value['openapi'] ?? value['swagger']}`;
    if (!/^(2(\.0)?$|3($|\.\d))/.test(stated)) {
      throw mockError(
        `This is no OpenAPI document that can be read: #/openapi is ${stated}. It takes "openapi": 3.0 to 3.2, or "swagger": 2.0.`,
      );
    }
    if (value['paths'] && !isObject(value['paths'])) {
      throw mockError(`#/paths is ${show(value['paths'])}. Give an object with a property for each path.`);
    }
    this.root = { value, at: '#', base: DOCUMENT_URI };
    this.version = versionIn(stated);
    this.#files = files;
  }

  get isScanned(): boolean {
    const { info } = this.root.value;
    return isObject(info) && info['description'] === OF_A_SCAN;
  }

  /** The object under a key, with any `$ref` followed. */
  child(parent: Part | undefined, key: string | number): Part | undefined {
    const part = childOf(parent, key);
    return part && this.resolve(part);
  }

  children(parent: Part | undefined, key: string): Part[] {
    const list = anyChildOf(parent, key);
    return Array.isArray(list?.value) ? list.value.flatMap((_, index) => this.child(list, index) ?? []) : [];
  }

  /** Where the document keeps its named schemas. */
  get schemas(): Part | undefined {
    return this.child(this.child(this.root, 'components'), 'schemas') ?? this.child(this.root, 'definitions');
  }

  resolve(start: Part): Part {
    let part = start;
    for (let count = 0; typeof part.value['$ref'] === 'string'; count++) {
      if (count > MOST_REFS_IN_A_ROW)
        throw mockError(`The $ref at ${start.at} leads in a circle. Point it at a definition.`);
      part = this.target(part.value['$ref'], part);
    }
    return part;
  }

  /** What one reference points at, be it a pointer, an anchor, an `$id` or a file. */
  target(ref: string, from: Part): Part {
    const uri = resourceOf(ref, from.base);
    const fragment = ref.includes('#') ? ref.slice(ref.indexOf('#') + 1) : '';
    const follow = (start: Part | undefined): Part | undefined => keysOf(fragment).reduce(anyChildOf, start);
    const resource = this.#resource(uri, ref, from);
    const found = /^[^/]/.test(fragment) ? this.#names().get(`${uri}#${decode(fragment)}`) : follow(resource);
    // Some generators give a schema an $id, and still point from the document's root within it.
    const target = found ?? (ref.startsWith('#/') ? follow(this.root) : undefined);
    if (target) return target;
    throw mockError(
      `The $ref at ${from.at} points to ${show(ref)}, which the document does not have. Mend the pointer.`,
    );
  }

  #resource(uri: string, ref: string, from: Part): Part {
    if (uri === DOCUMENT_URI) return this.root;
    const file = this.#files.get(uri);
    const resource = file && 'value' in file ? file : this.#names().get(uri);
    if (resource) return resource;
    const start = `The $ref at ${from.at} points to another file, ${show(ref)},`;
    if (file && 'failure' in file) throw mockError(`${start} which could not be loaded: ${reasonOf(file.failure)}`);
    const mend = fileOf(uri) === undefined ? '' : ', or give the files through the "load" option';
    throw mockError(
      `${start} which is never fetched. Bundle the document first, as with "npx @redocly/cli bundle"${mend}.`,
    );
  }

  #names(): Map<string, Part> {
    const roots = [this.root, ...[...this.#files.values()].filter((file) => 'value' in file)];
    return (this.#named ??= new Map(roots.flatMap(partsIn).flatMap(namesOf)));
  }
}

export function rootOf(document: unknown): Json {
  if (
    typeof document === 'string' ? !document.trim() : !document || (isObject(document) && !Object.keys(document).length)
  ) {
    throw mockError('This is no OpenAPI document: it is empty. Check that its file is saved, and how it is imported.');
  }
  if (!isObject(document)) {
    const mend = typeof document === 'string' ? 'Give its content, not its name or URL.' : 'Give it as text or parsed.';
    throw mockError(`This is no OpenAPI document: its root is ${show(document).slice(0, 80)}. ${mend}`);
  }
  return document;
}

function namesOf(part: Part): [string, Part][] {
  const { $id, $anchor, $dynamicAnchor } = part.value;
  const anchors = [$anchor, $dynamicAnchor]
    .filter((name) => typeof name === 'string')
    .map((name) => `${part.base}#${name}`);
  return [...(typeof $id === 'string' ? [part.base] : []), ...anchors].map((uri) => [uri, part]);
}

/** The keyword under which a scan notes what the app's forms ask of a value. No request is refused for it. */
export const FORM_LIMITS = 'x-form';

function versionIn(stated: string): Contract['version'] {
  if (stated.startsWith('2')) return '2.0';
  return /^3($|\.0)/.test(stated) ? '3.0' : '3.1';
}
