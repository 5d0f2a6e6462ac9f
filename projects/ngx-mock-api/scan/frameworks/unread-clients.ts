import ts from 'typescript';
import { groupBy } from '../code/look-ups';
import { placeOf } from '../code/places';
import { type Sources, specifierOf } from '../code/sources';
import { nameOf } from '../code/syntax';

/** Something by which the app reaches a server, and whose requests the scan cannot tell. */
export interface UnreadClient {
  readonly name: string;
  /** Where it is first used. */
  readonly place: string;
  readonly mend: string;
}

const BY_HAND = 'Write routes for its calls, or make the backend from a contract of that API';
const BY_NETWORK = `${BY_HAND}, and add withNetwork()`;
const BY_EMULATOR = "It reaches the real service. Point it at that service's emulator";

const PACKAGES: readonly (readonly [packages: RegExp, mend: string])[] = [
  [/^angular-odata$|^@lagoshny\/ngx-hateoas-client$|^ngx-restangular$|^angular2-jsonapi$|^ngx-jsonapi$/, BY_HAND],
  [/^@abp\/ng\.(account|identity|tenant-management|setting-management)$|^@volo\/abp\.ng\.[\w-]+$/, BY_HAND],
  [
    /^(ky|wretch|superagent|ofetch|openapi-fetch|rxjs\/ajax|ng2-file-upload|tus-js-client|@uppy\/\w+-upload)$/,
    BY_NETWORK,
  ],
  [
    /^(pocketbase|appwrite|parse|@directus\/sdk|@supabase\/supabase-js|@feathersjs\/[\w-]*client|@trpc\/client)$/,
    BY_NETWORK,
  ],
  [
    /^(@connectrpc\/connect-web|grpc-web|@ngx-grpc\/core|@protobuf-ts\/grpcweb-transport|@microsoft\/kiota-\w+)$/,
    BY_NETWORK,
  ],
  [/^devextreme(-aspnet-data(-nojquery)?|\/data\/odata\/\w+)$/, BY_NETWORK],
  [/^(graphql-request|@urql\/core|urql)$/, 'Give its URL and its schema to graphqlMocks, and add withNetwork()'],
  [
    /^(@angular\/fire|firebase)(\/compat)?\/(firestore|database|storage|functions)$|^aws-amplify\/(api|data)$/,
    BY_EMULATOR,
  ],
];

/** Packages that use `HttpClient` for something else than the app's API, or whose calls are found in another way. */
const NO_API_CLIENT =
  /^@angular\/|^@ngrx\/|^@abp\/|^@volo\/|apollo|transl|i18n|l10n|auth|oidc|keycloak|msal|okta|jwt|icon|svg|markdown|loading|progress|logger|in-memory/;

export function findUnreadClients(sources: Sources, root: string): UnreadClient[] {
  const imports = sources.imports.filter(
    (each) => !each.importClause?.isTypeOnly && !specifierOf(each).startsWith('.'),
  );
  const packages = [...groupBy(imports, specifierOf)].flatMap(([name, statements]) => {
    const known = PACKAGES.find(([names]) => names.test(name))?.[1];
    if (!known && NO_API_CLIENT.test(name)) return [];
    const first = known ? statements[0] : statements.find((each) => importsAClient(each, sources));
    return first ? { name, place: placeOf(first, root), mend: known ?? BY_HAND } : [];
  });
  const inDynamicImports = sources.calls.flatMap((call) => {
    const name = call.expression.kind === ts.SyntaxKind.ImportKeyword ? (nameOf(call.arguments[0]) ?? '') : '';
    const mend = name && PACKAGES.find(([names]) => names.test(name))?.[1];
    return mend ? { name, place: placeOf(call, root), mend } : [];
  });
  const requests = sources.creations
    .filter((each) => nameOf(each.expression) === 'XMLHttpRequest')
    .map((each) => ({ name: 'XMLHttpRequest', place: placeOf(each, root), mend: BY_NETWORK }));
  return [...packages, ...inDynamicImports, ...requests];
}

/** A service of a package that holds an `HttpClient`, as one of a client that was generated and published. */
function importsAClient({ importClause }: ts.ImportDeclaration, sources: Sources): boolean {
  const bindings = importClause?.namedBindings;
  const names = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  return names.some(({ name }) => {
    const declaration = /(Service|Client|Api)$/.test(name.text) ? sources.declarationOf(name) : undefined;
    const isOfPackage = declaration && ts.isClassDeclaration(declaration) && !sources.isOwn(declaration);
    return isOfPackage && /\bHttpClient\b/.test(declaration.getText());
  });
}
