import ts from 'typescript';
import type { Project } from '../workspace/project';
import { type Call, readCalls, type Reading } from './calls/read-calls';
import { type AssumedBase, StatedBases } from './calls/stated-bases';
import { findMissingFiles, type MissingFile } from './code/missing-files';
import { fileNameOf } from './code/places';
import { programOf } from './code/program';
import { Sources } from './code/sources';
import { nameOf, receiverOf } from './code/syntax';
import { type Connection, findConnections } from './connections/find-connections';
import { checksumOfFindings, type Document, stamped } from './contract/stamp';
import { basesOf, type Exemption, exemptionsOf, isOfOwnParty } from './document/parties';
import { documentOf, type Placed } from './document/write-document';
import { type AbpApp, findAbpApp } from './frameworks/abp';
import { requestsOfModules } from './frameworks/abp-modules';
import { findGraphQlApi, type GraphQlApi } from './frameworks/graphql';
import { findUnreadClients, type UnreadClient } from './frameworks/unread-clients';
import { linesOf, type Needs, needsOf } from './needs';
import { findSignIn, type SignIn } from './sign-in/find-sign-in';
import { Schemas } from './types/schemas';
import type { ExportedType } from './types/type-names';
import { ValueUses } from './uses/value-uses';
import { isReached } from './values/conditions';
import { ownScopeOf } from './values/enter';
import { rootScope } from './values/evaluate';
import { isText, type Scope } from './values/value';

export interface Scan {
  readonly calls: readonly Call[];
  /** The requests to the app's own API. */
  readonly requests: readonly Placed[];
  readonly leftOut: readonly (Placed & { readonly why: Exemption })[];
  /** The URLs that the API is below, the busiest first. The app's own root is empty. */
  readonly bases: readonly string[];
  readonly assumedBases: readonly AssumedBase[];
  /** In OpenAPI 3.1. */
  readonly document: Document;
  readonly operationCount: number;
  /** By the name of its schema. Its file is named from the workspace's folder. */
  readonly exportedTypes: ReadonlyMap<string, ExportedType>;
  /** Those that get no mock: their URL is not known, or is another party's. */
  readonly unmockedConnections: readonly Connection[];
  readonly needs: Needs;
  /** Whether it calls `enableProdMode()` under `ng serve` too, which turns the mocks off. */
  readonly forcesProdMode: boolean;
  readonly graphQl?: GraphQlApi;
  readonly abp?: AbpApp;
  readonly unreadClients: readonly UnreadClient[];
  readonly missingFiles: readonly MissingFile[];
  /** Why not all templates could be read. */
  readonly templateFailure?: string;
  /** Reads the app once more, for how it signs in. */
  readonly findSignIn: () => SignIn | undefined;
}

/** Reads an app with its own TypeScript, and finds what it expects of its backend. None of it is run. */
export function scan(project: Project, base?: string): Scan {
  const program = programOf(project);
  if (!program.getSourceFiles().some(({ fileName }) => fileName.includes('/@angular/core/')))
    throw new Error(`Found no Angular in what ${project.tsconfig} compiles. Install the app's packages first.`);
  const sources = new Sources(program);
  const uses = new ValueUses(sources, project.tsconfig);
  const schemas = new Schemas(sources, uses);
  const root = rootScope(sources, project);
  const missingFiles = findMissingFiles(sources, project.root);
  // A base in a file that is yet to be generated is put right by the next scan.
  const statedBases = new StatedBases(project, sources, base, missingFiles.length ? '' : undefined);
  const reading: Reading = { project, root, schemas, bases: statedBases };
  const calls = readCalls(reading);

  const all = calls.flatMap((call) => call.requests.map((request) => ({ ...request, place: call.place, call })));
  const exemptions = exemptionsOf(all, schemas.named, base);
  const own = all.filter((request) => !exemptions.has(request));
  const abp = findAbpApp(reading);
  const requests = [...own, ...(abp ? requestsOfModules(sources, abp.url) : [])];
  const basesByOrigin = basesOf(requests, base);
  const bases = [...basesByOrigin.values()];
  const connections = findConnections(reading);
  const mocked = connections.filter(({ origin }) => origin !== undefined && isOfOwnParty(origin, requests));
  const graphQl = findGraphQlApi(reading);
  const needs = needsOf({
    calls: own.map(({ call }) => call),
    connections: mocked,
    graphQl,
    // The URL of an upload is below the API.
    buildsPictureUrls: uses.buildsPictureUrls ? requests.length > 0 : uses.showsPictures && requests.some(isUpload),
  });
  const totalHeaders = totalHeadersOf(root);
  const document = documentOf({
    title: project.name,
    requests,
    bases: basesByOrigin,
    named: schemas.named,
    totalHeaders,
  });
  return {
    calls,
    requests,
    leftOut: all.flatMap((request) => {
      const why = exemptions.get(request);
      return why ? { ...request, why } : [];
    }),
    bases,
    assumedBases: [...statedBases.assumed],
    document: stamped(document, { findings: checksumOfFindings(document), base, needs: linesOf(needs, bases) }),
    operationCount: Object.values(document.paths).flatMap((item) =>
      Object.values(item).filter((each) => 'responses' in (each as object)),
    ).length,
    exportedTypes: new Map(
      [...schemas.exported].map(([name, type]) => [name, { ...type, file: fileNameOf(type.file, project.root) }]),
    ),
    unmockedConnections: connections.filter((each) => !mocked.includes(each)),
    needs,
    forcesProdMode: forcesProdMode(root),
    graphQl,
    abp,
    unreadClients: findUnreadClients(sources, project.root),
    missingFiles,
    templateFailure: uses.failure,
    findSignIn: () => findSignIn(reading, requests, [...exemptions.keys()]),
  };
}

function isUpload({ body }: Placed): boolean {
  return body?.mediaType === 'multipart/form-data';
}

function forcesProdMode(root: Scope): boolean {
  const calls = root.app.sources.calls.filter((call) => nameOf(call.expression) === 'enableProdMode');
  return calls.some((call) => isReached(call, ownScopeOf(call, root), call.getSourceFile()) === true);
}

/** The names in the app's `headers.get('X-Total-Count')`. */
function totalHeadersOf(root: Scope): string[] {
  const isOfHeaders = (call: ts.CallExpression): boolean =>
    nameOf(call.expression) === 'get' &&
    !!call.arguments.length &&
    /headers$/i.test(nameOf(receiverOf(call) ?? call) ?? '');
  const reads = root.app.sources.calls.filter(isOfHeaders);
  const names = reads.flatMap((call) => ownScopeOf(call, root).valuesOf(call.arguments[0])).filter(isText);
  return [
    ...new Set(
      names.filter((name) => /^(x-)?(total(-?(count|items|records|elements))?|(inline|records?)-?count)$/i.test(name)),
    ),
  ];
}
