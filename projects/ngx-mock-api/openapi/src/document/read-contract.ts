import { badValue, withoutModule } from 'ngx-mock-api/internal';
import { Contract, rootOf } from './contract';
import { type LoadFile, loadOtherFiles } from './other-files';
import { isJsonText, parseJson, parseYaml, readableText } from './parse';

/** What every function that takes a document is told about it. */
export interface DocumentOptions {
  /** Replaces the document's servers. */
  readonly base?: string;
  /** Paths and the names of query parameters match in any letter case. */
  readonly ignoreCase?: boolean;
  /** For a document in several files: gives one, as text or parsed, by its path from the document's folder. */
  readonly load?: LoadFile;
}

export const DOCUMENT_OPTIONS = ['base', 'ignoreCase', 'load'];

/** The contract, or for YAML text and for several files a function that loads it once. */
export function readContract(given: string | object, { load }: DocumentOptions): Contract | (() => Promise<Contract>) {
  if (load !== undefined && typeof load !== 'function') throw badValue('"load"', load, 'a function that gives a file');
  const document = withoutModule(given);
  const text = typeof document === 'string' ? readableText(document) : undefined;
  const isYaml = text !== undefined && !isJsonText(text) && /(openapi|swagger)["']?\s*:/.test(text);
  const parsed = text !== undefined && isJsonText(text) ? parseJson(text) : (text ?? document);
  const contract = isYaml ? undefined : new Contract(parsed);
  if (contract && !load) return contract;

  const loadAll = async (): Promise<Contract> => {
    const root = rootOf(isYaml ? await parseYaml(text) : parsed);
    return new Contract(root, load && (await loadOtherFiles(root, load)));
  };
  let loading: Promise<Contract> | undefined;
  return () => (loading ??= loadAll());
}
