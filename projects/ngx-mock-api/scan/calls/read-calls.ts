import { reasonOf } from 'ngx-mock-api/internal';
import { resolve } from 'node:path';
import type ts from 'typescript';
import type { Project } from '../../workspace/project';
import type { Client, Sent } from '../clients/client';
import { type ClientCall, findClientCalls } from '../clients/clients';
import { groupBy } from '../code/look-ups';
import { placeOf } from '../code/places';
import type { Schemas } from '../types/schemas';
import type { Scope } from '../values/value';
import { type Address, addressOf } from './address';
import { type Chain, chainsOf } from './call-chains';
import { type Details, detailsOf } from './details';
import { interceptorsOf } from './interceptors';
import type { StatedBases } from './stated-bases';
import { gapsIn, settled, wellFormedAmong, whyUnread } from './urls';

/** Those that OpenAPI 3.1 has a place for, in the order in which a document lists them. */
export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** A request that the app can make. */
export interface Request extends Address, Details {
  readonly method: string;
}

/** A place in the app that makes requests. It has been understood if it has no problem. */
export interface Call {
  /** Its file and line. */
  readonly place: string;
  readonly transport: Client['transport'];
  /** Whether it is in the file that starts the app. */
  readonly isInMain: boolean;
  readonly requests: readonly Request[];
  readonly problem?: string;
}

export interface Reading {
  readonly project: Project;
  readonly root: Scope;
  readonly schemas: Schemas;
  readonly bases: StatedBases;
}

type Finding = Pick<Call, 'requests' | 'problem'>;

export function readCalls(reading: Reading): Call[] {
  const intercept = interceptorsOf(reading.root);
  return findClientCalls(reading.root.app.sources).flatMap((found) => {
    const isIntercepted = found.client.transport === 'HttpClient';
    return new CallReader(found, reading, isIntercepted ? intercept : (url) => [url]).read();
  });
}

/** Reads one call of a client, once for each caller that makes another request of it. */
class CallReader {
  readonly #found: ClientCall;
  readonly #reading: Reading;
  readonly #intercept: (url: string) => string[];

  constructor(found: ClientCall, reading: Reading, intercept: (url: string) => string[]) {
    this.#found = found;
    this.#reading = reading;
    this.#intercept = intercept;
  }

  read(): Call[] {
    try {
      const chains = chainsOf(this.#found, this.#reading.root);
      const byCaller = groupBy(chains, (chain) => (chain.callers.at(-1) ?? chain.call).node);
      return [...byCaller].map(([at, own]) => this.#callAt(at, this.#findingOf(own)));
    } catch (error) {
      // One call that the compiler or the scan trips over must not cost the others.
      return [this.#callAt(this.#found.node, { requests: [], problem: `reading it failed: ${reasonOf(error)}` })];
    }
  }

  #callAt(node: ts.Node, finding: Finding): Call {
    const { root, main } = this.#reading.project;
    const isInMain = !!main && resolve(node.getSourceFile().fileName) === main;
    return { place: placeOf(node, root), transport: this.#found.client.transport, isInMain, ...finding };
  }

  #findingOf(chains: readonly Chain[]): Finding {
    const { budget } = this.#reading.root.app;
    const results = chains.map((chain) => ({ chain, ...budget.within(() => this.#requestsOf(chain)) }));
    const requests = results.flatMap((result) => result.requests);
    // A base class that is not marked abstract lacks what its subclasses give it.
    const counted = results.filter(({ chain }) => !requests.length || !isBaseClass(chain));
    return { requests, problem: counted.find(({ problem }) => problem)?.problem };
  }

  #requestsOf(chain: Chain): Finding {
    const { root, project, schemas } = this.#reading;
    const { holes } = root.app;
    const requests: Request[] = [];
    const problems = chain.cut ? [chain.cut] : [];
    for (const sent of chain.sent) {
      const methods = sent.methods.flatMap((each) => settled(each, holes)).map((each) => each.toUpperCase());
      for (const url of this.#urlsOf(sent)) {
        const [gap] = gapsIn(url, holes);
        const address = gap ? undefined : addressOf(url, holes, project.baseHref);
        if (!address) {
          problems.push(gap ? whyUnread(gap) : 'its URL is not one of HTTP');
          continue;
        }
        const details = detailsOf({ chain, client: this.#found.client, sent, url, address }, schemas);
        for (const method of methods.filter((each) => METHODS.includes(each)))
          requests.push({ ...address, ...details, method });
      }
      if (methods.includes('JSONP')) problems.unshift('JSONP cannot be mocked');
      else if (!methods.every((method) => METHODS.includes(method)))
        problems.push('its method is known only to the running app');
    }
    return { requests, problem: problems.at(0) ?? (requests.length ? undefined : 'no URL was found for it') };
  }

  #urlsOf({ urls }: Sent): string[] {
    const { root, bases } = this.#reading;
    const { holes } = root.app;
    // An empty URL is a variable's first value, and no request for the page itself.
    const written = urls.flatMap((url) => settled(bases.fillFromFiles(url, holes), holes)).filter(Boolean);
    const all = wellFormedAmong(written)
      .flatMap((url) => (gapsIn(url, holes).length ? url : this.#intercept(url)))
      .flatMap((url) => settled(url, holes))
      .map((url) => bases.fill(url, holes));
    // Of a base that is set in several ways, one that can be followed says all that can be known.
    const known = all.filter((url) => !gapsIn(url, holes).length);
    const isKnownOtherwise = (url: string): boolean =>
      gapsIn(url, holes).some(({ before, after }) => !before && after && known.some((each) => each.endsWith(after)));
    return all.filter((url) => !isKnownOtherwise(url));
  }
}

function isBaseClass({ call: { scope } }: Chain): boolean {
  return !!scope.self && scope.app.sources.subclassesOf(scope.self.node).length > 0;
}
