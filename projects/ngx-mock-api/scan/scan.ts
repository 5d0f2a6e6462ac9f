import ts from 'typescript';
import { type Call, readCalls } from './calls/read-calls';
import { Sources } from './code/sources';
import { nameOf, receiverOf } from './code/syntax';
import { basesOf, type Exemption, exemptionsOf } from './document/parties';
import { documentOf, type Placed } from './document/write-document';
import { programOf } from './code/program';
import type { Project } from '../workspace/project';
import { findSignIn, type SignIn } from './sign-in/find-sign-in';
import { Schemas } from './types/schemas';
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
  /** The OpenAPI document, as JSON text. */
  readonly document: string;
  readonly operationCount: number;
  /** Reads the app once more, for how it signs in. */
  readonly findSignIn: () => SignIn | undefined;
}

/** Reads an app with its own TypeScript, and finds what it expects of its backend. None of it is run. */
export function scan(project: Project, base?: string): Scan {
  const program = programOf(project);
  if (!program.getSourceFiles().some(({ fileName }) => fileName.includes('/@angular/core/')))
    throw new Error(`Found no Angular in what ${project.tsconfig} compiles. Install the app's packages first.`);
  const sources = new Sources(program);
  const schemas = new Schemas(sources);
  const root = rootScope(sources, project.defines);
  const calls = readCalls({ project, root, schemas, base });

  const all = calls.flatMap(({ place, requests }) => requests.map((request) => ({ ...request, place })));
  const exemptions = exemptionsOf(all, schemas.named, base);
  const requests = all.filter((request) => !exemptions.has(request));
  const bases = basesOf(requests, base);
  const totalHeaders = totalHeadersOf(root);
  const document = documentOf({ title: project.name, requests, bases, named: schemas.named, totalHeaders });
  return {
    calls,
    requests,
    leftOut: all.flatMap((request) => {
      const why = exemptions.get(request);
      return why ? { ...request, why } : [];
    }),
    findSignIn: () => findSignIn(root, project, requests, [...exemptions.keys()]),
    bases: [...bases.values()],
    document: `${JSON.stringify(document, null, 2)}\n`,
    operationCount: Object.values(document.paths).flatMap((item) =>
      Object.values(item).filter((each) => 'responses' in (each as object)),
    ).length,
  };
}

/** The names in the app's `headers.get('X-Total-Count')`. */
function totalHeadersOf(root: Scope): string[] {
  const isOfHeaders = (call: ts.CallExpression): boolean =>
    nameOf(call.expression) === 'get' &&
    !!call.arguments.length &&
    /headers$/i.test(nameOf(receiverOf(call) ?? call) ?? '');
  const reads = root.app.sources.calls.filter(isOfHeaders);
  const names = reads.flatMap((call) => ownScopeOf(call, root).valuesOf(call.arguments[0])).filter(isText);
  return [...new Set(names.filter((name) => /^(x-)?total(-count)?$/i.test(name)))];
}
