/*
 * A call in a wrapper such as `api.get<T>(path)` stands for one request for each caller. A chain is a call of `HttpClient`
 * with as many of its callers as it takes to know the request.
 */
import ts from 'typescript';
import { type Callable, type Invocation, isInside } from '../code/syntax';
import { openParametersOf } from '../types/type-parts';
import { enterFrom, scopesOf } from '../values/enter';
import { type Hole, isText, type Located, type Scope } from '../values/value';
import { statedTypeOf } from './answer-type';
import { type Sent, sentBy } from './http-calls';
import { gapsIn, isNumeric } from './urls';

export interface Chain {
  readonly call: Located<ts.CallExpression>;
  /** The nearest first. */
  readonly callers: readonly Located<Invocation>[];
  readonly sent: readonly Sent[];
}

interface Link {
  readonly callable: Callable;
  readonly caller: Invocation;
}

const LONGEST_CHAIN = 5;

export function chainsOf(call: ts.CallExpression, root: Scope, links: readonly Link[] = []): Chain[] {
  const outermost = links.at(-1)?.caller ?? call;
  const chains = scopesOf(outermost, root).flatMap((scope) => chainsFrom(scope, links, call, []));
  const wrappers = new Map(chains.map((chain) => [chain, wrapperIn(chain, outermost)]));
  const wrapper = links.length < LONGEST_CHAIN ? [...wrappers.values()].find(Boolean) : undefined;
  const callers = wrapper ? root.app.sources.callsOf(wrapper).filter((caller) => !isInside(caller, wrapper)) : [];
  if (!wrapper || !callers.length) return chains;
  return [
    ...chains.filter((chain) => !wrappers.get(chain)),
    ...callers.flatMap((caller) => chainsOf(call, root, [...links, { callable: wrapper, caller }])),
  ];
}

/** Goes from the scope of the outermost caller in to the call. */
function chainsFrom(scope: Scope, links: readonly Link[], node: ts.CallExpression, callers: Chain['callers']): Chain[] {
  const link = links.at(-1);
  if (!link) return [{ call: { node, scope }, callers, sent: sentBy(node, scope) }];
  const caller = { node: link.caller, scope };
  return enterFrom(link.callable, caller).flatMap((inner) =>
    chainsFrom(inner, links.slice(0, -1), node, [caller, ...callers]),
  );
}

/** The function around the outermost call whose callers have to say more. */
function wrapperIn({ call, sent }: Chain, outermost: ts.Node): Callable | undefined {
  const { holes } = call.scope.app;
  const urls = sent.flatMap((each) => each.urls);
  const inPaths = urls.flatMap((url) => holes.allIn(url.replace(/\?.*/s, '')));
  const open = [
    ...urls.flatMap((url) => gapsIn(url, holes)),
    ...sent.flatMap(({ methods }) => methods.flatMap((method) => holes.allIn(method))),
    ...inPaths.filter(({ hole }) => isGivenAsPath(hole)),
  ];
  const parameters = open.flatMap(({ hole }) => hole.unknowns.flatMap(({ parameter }) => parameter ?? []));
  const owners = [...parameters, ...openParametersOf(statedTypeOf(call))].map(({ parent }) => parent);
  return owners.find((owner): owner is Callable => ts.isFunctionLike(owner) && isInside(outermost, owner));
}

/** Whether a caller gives several segments for what looks like one. */
function isGivenAsPath(hole: Hole): boolean {
  const [{ parameter, scope }] = hole.unknowns;
  if (!parameter || isNumeric(hole)) return false;
  const callable = parameter.parent as Callable;
  return scope.app.sources.callsOf(callable).some((caller) => {
    const argument = caller.arguments?.[callable.parameters.indexOf(parameter)];
    return argument && scope.root.valuesOf(argument).some((value) => isText(value) && value.includes('/'));
  });
}
