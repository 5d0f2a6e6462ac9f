import { isObject, mockError, show, unmocked, withoutModule } from 'ngx-mock-api/internal';
import type { OtherFiles } from './contract';
import { isJsonText, parseJson, parseYaml, readableText } from './parse';
import { DOCUMENT_URI, fileOf, type Json, type Part, resourceOf } from './part';
import { partsIn } from './walk';

/** Gives a file of a document, as text or parsed, by its path from the document's folder. */
export type LoadFile = (file: string) => unknown;

const MOST_FILES = 5000;

/** Every file that a document leads to. One that fails spoils only the operations that use it. */
export async function loadOtherFiles(root: Json, load: LoadFile): Promise<OtherFiles> {
  const files = new Map<string, Part | { failure: unknown }>();
  const started = new Set([DOCUMENT_URI]);
  const loadAllIn = async (file: Part): Promise<void> => {
    const uris = urisIn(file).filter((uri) => !started.has(uri));
    for (const uri of uris) started.add(uri);
    if (started.size > MOST_FILES) throw mockError(`The document has more than ${MOST_FILES} files. Bundle it first.`);
    await Promise.all(uris.map(loadOne));
  };
  const loadOne = async (uri: string): Promise<void> => {
    const file = await read(uri, load).catch((failure: unknown) => ({ failure }));
    files.set(uri, file);
    if ('value' in file) await loadAllIn(file);
  };
  await loadAllIn({ value: root, at: '#', base: DOCUMENT_URI });
  return files;
}

function urisIn(file: Part): string[] {
  const uris = partsIn(file).flatMap(({ value, base }) => {
    const mapping = isObject(value['discriminator']) ? Object.values(value['discriminator']['mapping'] ?? {}) : [];
    const refs = [value['$ref'], ...mapping.filter((target) => /\.(ya?ml|json)(#|$)/i.test(target))];
    return refs.filter((ref) => typeof ref === 'string').map((ref) => resourceOf(ref, base));
  });
  return [...new Set(uris)].filter((uri) => fileOf(uri) !== undefined);
}

async function read(uri: string, load: LoadFile): Promise<Part> {
  const name = fileOf(uri) ?? uri;
  // Requests wait for the document, so one for a part of it must not meet the mocks.
  const content = withoutModule(await unmocked(() => load(name)));
  const text = typeof content === 'string' ? readableText(content) : undefined;
  let value = content;
  if (text !== undefined) value = isJsonText(text) ? parseJson(text) : await parseYaml(text);
  if (!value || typeof value !== 'object')
    throw mockError(`${name} holds ${show(value)}. Give its text, or its parsed content.`);
  return { value: value as Json, at: `${name}#`, base: uri };
}
