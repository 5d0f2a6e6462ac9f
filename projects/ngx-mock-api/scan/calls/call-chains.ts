/*
 * A call in a wrapper such as `api.get<T>(path)` stands for one request for each caller. A chain is a call of a client
 * with as many of its callers as it takes to know the request.
 */
import ts from 'typescript';
import type { Sent } from '../clients/client';
import type { ClientCall } from '../clients/clients';
import { once } from '../code/look-ups';
import { type Callable, type Invocation, isInside } from '../code/syntax';
import { statedTypeOf } from '../types/answer-type';
import { openParametersOf } from '../types/type-parts';
import { enterFrom, ownScopeOf, scopesOf } from '../values/enter';
import { textsOf } from '../values/texts';
import type { Hole, Located, Scope } from '../values/value';
import { gapsIn, isLink, isNumeric } from './urls';

export interface Chain {
  readonly call: Located<ts.CallExpression>;
  /** The nearest first. */
  readonly callers: readonly Located<Invocation>[];
  readonly sent: readonly Sent[];
  /** Why its further callers were not followed. */
  readonly cut?: string;
}

interface Link {
  readonly callable: Callable;
  readonly caller: Invocation;
}

const LONGEST_CHAIN = 12;
/** For each call in the app, which is far more than wrappers that only hand on can make. */
const MOST_CHAINS_PER_CALL = 4;

export function chainsOf({ node: call, client }: ClientCall, root: Scope): Chain[] {
  const { sources, budget } = root.app;
  let chainsLeft = 100 + sources.calls.length * MOST_CHAINS_PER_CALL;

  /** Goes from the scope of the outermost caller in to the call. */
  const inward = (scope: Scope, links: readonly Link[], callers: Chain['callers']): Chain[] => {
    const link = links.at(-1);
    if (!link) return [{ call: { node: call, scope }, callers, sent: client.sentBy(call, scope) }];
    const caller = { node: link.caller, scope };
    return enterFrom(link.callable, caller).flatMap((inner) => inward(inner, links.slice(0, -1), [caller, ...callers]));
  };

  const outward = (links: readonly Link[]): Chain[] => {
    if (--chainsLeft < 0) throw new Error('its wrappers call each other in too many ways');
    const outermost = links.at(-1)?.caller ?? call;
    const chains = scopesOf(outermost, root).flatMap((scope) => budget.within(() => inward(scope, links, [])));
    const wrappers = new Map(chains.map((chain) => [chain, wrapperIn(chain, outermost)]));
    const wrapper = [...wrappers.values()].find(Boolean);
    // One that sends a request again after a failure makes no new one.
    const isNew = (caller: Invocation): boolean =>
      ![wrapper, ...links.map(({ callable }) => callable)].some((each) => each && isInside(caller, each));
    const all = wrapper ? sources.callsOf(wrapper) : [];
    const callers = all.filter(isNew);
    if (!wrapper || !callers.length) return all.length && links.length ? [] : chains;
    const known = chains.filter((chain) => !wrappers.get(chain));
    if (links.length < LONGEST_CHAIN)
      return [...known, ...callers.flatMap((caller) => outward([...links, { callable: wrapper, caller }]))];
    const cut = `it is more than ${LONGEST_CHAIN} wrappers deep`;
    return chains.map((chain) => (wrappers.get(chain) ? { ...chain, sent: [], cut } : chain));
  };
  return outward([]);
}

/** The function around the outermost call whose callers have to say more. */
function wrapperIn({ call, sent }: Chain, outermost: ts.Node): Callable | undefined {
  const { holes } = call.scope.app;
  const urls = sent.flatMap((each) => each.urls);
  const inPaths = urls.flatMap((url) => holes.allIn(url.replace(/\?.*/s, '')));
  const gaps = urls.flatMap((url) => gapsIn(url, holes));
  // No caller knows a link that an answer gives.
  if (gaps.some(({ hole }) => isLink(hole))) return undefined;
  const open = [
    ...gaps,
    ...sent.flatMap(({ methods }) => methods.flatMap((method) => holes.allIn(method))),
    ...inPaths.filter(({ hole }) => isGivenAsPath(hole)),
  ];
  const parameters = open.flatMap(({ hole }) => hole.unknowns.flatMap(({ parameter }) => parameter ?? []));
  const owners = [...parameters, ...openParametersOf(statedTypeOf(call))].map(({ parent }) => parent);
  return owners.find((owner): owner is Callable => ts.isFunctionLike(owner) && isInside(outermost, owner));
}

/** Whether a caller, however far out, gives several segments for what looks like one. */
function isGivenAsPath(hole: Hole): boolean {
  const [{ parameter, scope }] = hole.unknowns;
  return !!parameter && !isNumeric(hole) && takesPaths(parameter, scope.root);
}

const takesPaths = once((start: ts.ParameterDeclaration, root: Scope): boolean => {
  const { sources, holes } = root.app;
  const parameters = new Set([start]);
  for (const parameter of parameters) {
    const callable = parameter.parent as Callable;
    const at = callable.parameters.indexOf(parameter);
    for (const argument of sources.callsOf(callable).flatMap((caller) => caller.arguments?.[at] ?? [])) {
      const texts = textsOf(argument, ownScopeOf(argument, root));
      if (texts.some((text) => text.includes('/'))) return true;
      const unknowns = texts.flatMap((text) => holes.allIn(text)).flatMap(({ hole }) => hole.unknowns);
      for (const { node } of unknowns) if (ts.isParameter(node)) parameters.add(node);
    }
  }
  return false;
});
