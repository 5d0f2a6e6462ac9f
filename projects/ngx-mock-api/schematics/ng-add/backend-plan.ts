import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { counted, httpUrl, isObject, reasonOf } from 'ngx-mock-api/internal';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Contract } from '../../openapi/src/document/contract';
import { documentServers } from '../../openapi/src/document/servers';
import { findWorkspace, projectOf } from '../../workspace/project';
import { groupBy } from '../../scan/code/look-ups';
import { type CollectionType, collectionTypesOf } from '../../scan/contract/collection-types';
import { shapeOf } from '../../scan/document/write-document';
import { asText, listed, lostWritesSection, reportOf } from '../../scan/report';
import { type Scan, scan } from '../../scan/scan';
import type { SignIn } from '../../scan/sign-in/find-sign-in';
import { whyUnmocked } from '../../scan/sign-in/unmocked-sign-in';
import type { App } from './app';
import { type GivenFile, readGivenFile } from './given-file';
import { startHookOf } from './manifest';
import { findWorkspaceContract, offerOf } from './workspace-contract';

export interface SourceOptions {
  readonly openapi?: string;
  readonly db?: string;
  readonly scan?: boolean;
  readonly base?: string;
}

/** What the generated mocks are made from, and where they answer. */
export interface BackendPlan {
  readonly kind: 'contract' | 'database';
  readonly file: GivenFile;
  /** Whether the scan has made that file, and can make it anew. */
  readonly isScanned?: boolean;
  /** The types of the backend's data, where the scan has found any. */
  readonly collections?: readonly CollectionType[];
  /** Absent where the contract's own servers hold. */
  readonly base?: string;
  readonly refused: readonly string[];
  readonly spared: readonly string[];
  /** The URL of a `GET` that the app makes. */
  readonly example?: string;
  /** Says what is mocked. */
  readonly summary: string;
}

export interface Planning {
  /** Absent where there is nothing to make a backend from. */
  readonly plan?: BackendPlan;
  readonly scanned?: Scan;
  readonly signIn?: SignIn;
  readonly notes: readonly string[];
}

export async function planBackend(tree: Tree, app: App, options: SourceOptions): Promise<Planning> {
  const { openapi, db, base } = options;
  if (openapi !== undefined && db !== undefined) throw new SchematicsException('Give --openapi or --db, not both.');
  if (base !== undefined && !httpUrl(base, 'http://own.invalid'))
    throw new SchematicsException(`--base is "${base}". Give a URL or a path, such as /api.`);
  const given = openapi ?? db;
  const file = given === undefined ? undefined : await readGivenFile(tree, app, db ? '--db' : '--openapi', given);
  // Beside a file, the scan only tells where the app expects its API.
  const found = options.scan === false ? undefined : tryScan(tree, app, base);
  const scanned = typeof found === 'object' ? found : undefined;
  const known = { scanned, signIn: scanned?.findSignIn() };
  if (file && db) return { ...known, plan: databasePlan(file, db, scanned, base), notes: [] };
  if (file) return { ...known, ...fromContract(file, `${given}`, scanned, base) };
  if (!found) return { notes: [] };
  if (!scanned) return { notes: [`The scan of the app failed, so there is only an example: ${found}`] };
  return { ...known, ...(await fromScan(tree, app, scanned, known.signIn, base)) };
}

function fromContract(file: GivenFile, name: string, scanned: Scan | undefined, base?: string): Planning {
  const plan = contractPlan(file, name, scanned, base);
  // The plan has refused whatever is no contract.
  const lostWrites = lostWritesSection(file.content as object);
  return { plan, notes: [asText(lostWrites).trim()].filter(Boolean) };
}

async function fromScan(tree: Tree, app: App, scanned: Scan, signIn?: SignIn, base?: string): Promise<Planning> {
  const isSignInMocked = !!signIn && !whyUnmocked(signIn);
  const leftOut = scanned.leftOut
    .filter(({ why }) => !isSignInMocked || why !== 'a sign-in provider')
    .filter(({ origin, path }) => origin + path !== signIn?.settings?.url);
  const report = reportOf({ ...scanned, leftOut });
  const lying = await findWorkspaceContract(tree, app, findWorkspace(process.cwd()) ?? '.', scanned);
  if (scanned.operationCount) {
    const summary = `${counted(scanned.operationCount, 'operation')} below ${listed(scanned.bases)}`;
    const plan = { ...guardFor(scanned.bases, scanned), file: { content: scanned.document }, summary };
    const all = collectionTypesOf(scanned.document, scanned.exportedTypes);
    const collections = all.some(({ type }) => type) ? all : undefined;
    const offers = lying?.covered ? [offerOf(lying, scanned)] : [];
    return {
      plan: { kind: 'contract', isScanned: true, collections, ...plan, example: exampleOf(scanned) },
      notes: [report, ...offers],
    };
  }
  if (lying) {
    const { plan, notes } = fromContract(lying.file, lying.name, scanned, base);
    return {
      plan,
      notes: [report, `The scan found no call to an API, so the backend is made from ${lying.name}.`, ...notes],
    };
  }
  const [missing] = scanned.missingFiles;
  if (missing && startHookOf(tree)) {
    throw new SchematicsException(
      `The app imports ${missing.name}, which is not there, and the scan found no call without it. Run "npm run prestart", and then this command again. Nothing was changed.`,
    );
  }
  const what = scanned.graphQl ? 'no call to a REST API' : 'no call to an API, so there is only an example';
  return { notes: [report, `The scan found ${what}.`] };
}

/** Gives the reason if it fails. */
function tryScan(tree: Tree, app: App, base: string | undefined): Scan | string {
  try {
    // The compiler reads the disk, which a schematic's tree only mirrors.
    const root = findWorkspace(process.cwd());
    if (!root || !tree.read(app.main)?.equals(readFileSync(join(root, app.main)))) return 'it is not on this disk.';
    return scan(projectOf(root, app.name, app.targetNamed), base);
  } catch (error) {
    return reasonOf(error);
  }
}

function contractPlan(file: GivenFile, name: string, scanned: Scan | undefined, stated?: string): BackendPlan {
  let contract: Contract;
  try {
    contract = new Contract(file.content);
  } catch (error) {
    throw new SchematicsException(`${name}: ${reasonOf(error)}`);
  }
  const base = stated ?? baseFor(Object.keys(contract.root.value['paths'] ?? {}), scanned);
  const servers = base === undefined ? documentServers(contract) : [base];
  const summary = `the operations of ${name} below ${listed(servers)}`;
  return { kind: 'contract', file, base, summary, example: exampleOf(scanned), ...guardFor(servers, scanned) };
}

function databasePlan(file: GivenFile, name: string, scanned: Scan | undefined, stated?: string): BackendPlan {
  if (!isObject(file.content))
    throw new SchematicsException(`${name} is no database. Give a db.json such as { "posts": [{ "id": 1 }] }.`);
  const paths = Object.keys(file.content).flatMap((each) => [`/${each}`, `/${each}/{id}`]);
  const base = stated ?? baseFor(paths, scanned) ?? scanned?.bases[0] ?? '/api';
  const summary = `the collections of ${name} below ${listed([base])}`;
  return { kind: 'database', file, base, summary, example: exampleOf(scanned), ...guardFor([base], scanned) };
}

/** What the app most often puts before these paths. */
function baseFor(paths: readonly string[], scanned: Scan | undefined): string | undefined {
  const endings = paths.map(shapeOf).filter(Boolean);
  const starts = (scanned?.requests ?? []).flatMap(({ origin, path }) => {
    const url = shapeOf(origin + path);
    return endings.filter((ending) => url.endsWith(ending)).map((ending) => url.slice(0, -ending.length));
  });
  const groups = groupBy(starts, (start) => start);
  const countOf = (start: string): number => groups.get(start)?.length ?? 0;
  return [...groups.keys()]
    .filter((start) => !start.includes('{}'))
    .sort((a, b) => countOf(b) - countOf(a) || a.length - b.length)
    .at(0);
}

function guardFor(servers: readonly string[], scanned: Scan | undefined): Pick<BackendPlan, 'refused' | 'spared'> {
  const bases = [...new Set([...(scanned?.bases ?? []), ...servers].map((base) => base.replace(/\/$/, '')))];
  const isBelow = (url: string, base: string): boolean => url.startsWith(`${base}/`);
  const spared = (scanned?.leftOut ?? [])
    .map(({ origin, path }) => origin + path.replace(/\/[^/]*\{.*/, ''))
    .filter((url) => bases.some((base) => isBelow(url, base)));
  const widest = bases.filter((base) => !bases.some((other) => isBelow(base, other)));
  return { refused: widest.map((base) => base || '/'), spared: [...new Set(spared)] };
}

/** A list is where a slow answer shows best. */
function exampleOf(scanned: Scan | undefined): string | undefined {
  const reads = scanned?.requests.filter(({ method, parameters }) => method === 'GET' && !parameters.length) ?? [];
  const read = reads.find(({ query, answer }) => query.size || answer?.schema['type'] === 'array') ?? reads.at(0);
  return read && read.origin + read.path;
}
