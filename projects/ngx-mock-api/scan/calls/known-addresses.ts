import type ts from 'typescript';
import { ownScopeOf, scopesByCallers } from '../values/enter';
import { textsOf } from '../values/texts';
import type { Scope } from '../values/value';
import { type Address, addressOf } from './address';
import type { StatedBases } from './stated-bases';
import { gapsIn, settled, wellFormedAmong } from './urls';

/** Where a URL that no client is called with leads, as that of a socket. Empty where only the running app knows. */
export function knownAddressesOf(url: ts.Node, root: Scope, bases: StatedBases): Address[] {
  const { holes, baseHref } = root.app;
  const within = (scopes: readonly Scope[]): Address[] =>
    wellFormedAmong(scopes.flatMap((scope) => textsOf(url, scope)).flatMap((text) => settled(text, holes)))
      .map((text) => bases.fill(text.replace(/^ws(s?):/, 'http$1:'), holes))
      .flatMap((text) => (gapsIn(text, holes).length ? [] : (addressOf(text, holes, baseHref) ?? [])));
  const own = within([ownScopeOf(url, root)]);
  return own.length ? own : within(scopesByCallers(url, root));
}
