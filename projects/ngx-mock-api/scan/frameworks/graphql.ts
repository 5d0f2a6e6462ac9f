import { dirname } from 'node:path';
import ts from 'typescript';
import { filesBelow } from '../../workspace/files-below';
import { readText } from '../../workspace/read-text';
import { knownAddressesOf } from '../calls/known-addresses';
import type { Reading } from '../calls/read-calls';
import { fileNameOf } from '../code/places';
import { specifierOf } from '../code/sources';

export interface GraphQlApi {
  /** The package that the app imports. */
  readonly client: string;
  /** Empty where only the running app knows it. */
  readonly urls: readonly string[];
  /** Those that hold the schema, as SDL or as the result of an introspection. */
  readonly schemaFiles: readonly string[];
}

const CLIENTS = /^(apollo-angular|@apollo\/client)(\/|$)/;
const SCHEMA_FILE = /\.(graphqls?|gql)$|(schema|introspection)[\w.-]*\.json$/i;
const HAS_ROOT = /^\s*(type\s+Query|schema)\s*[{@]|"__schema"\s*:/m;
const HAS_TYPES = /^\s*(extend\s+)?(type|input|enum|interface|union|scalar)\s+\w/m;
const SEARCH = { name: SCHEMA_FILE, depth: 6, mostBytes: 20 * 2 ** 20 };

export function findGraphQlApi({ root, project, bases }: Reading): GraphQlApi | undefined {
  const { sources } = root.app;
  const client = sources.importedPackage(CLIENTS);
  if (!client) return undefined;
  const isBesideClient = (node: ts.Node): boolean =>
    node.getSourceFile().statements.some((each) => ts.isImportDeclaration(each) && CLIENTS.test(specifierOf(each)));
  const stated = sources.settingsNamed('uri').filter(isBesideClient);
  const addresses = stated.flatMap((uri) => knownAddressesOf(uri, root, bases));
  const urls = stated.length ? [...new Set(addresses.map(({ origin, path }) => origin + path))] : ['/graphql'];
  return { client, urls, schemaFiles: schemaFilesIn(project.root).map((path) => fileNameOf(path, project.root)) };
}

/** The fullest file with a `Query`, and the other parts of the schema that lie beside it. */
function schemaFilesIn(folder: string): string[] {
  const files = filesBelow(folder, SEARCH).map((path) => ({ path, text: readText(path) ?? '' }));
  const isJson = ({ path }: { path: string }): boolean => /\.json$/i.test(path);
  const [main] = files
    .filter(({ text }) => HAS_ROOT.test(text))
    .sort((a, b) => Number(isJson(a)) - Number(isJson(b)) || b.text.length - a.text.length);
  if (!main || isJson(main)) return main ? [main.path] : [];
  const parts = files.filter(
    (each) => each.path.startsWith(dirname(main.path)) && !HAS_ROOT.test(each.text) && HAS_TYPES.test(each.text),
  );
  return [main, ...parts].map(({ path }) => path);
}
