import ts from 'typescript';
import type { Needs } from '../../scan/needs';
import type { App } from './app';

export const ENTRY_POINTS = {
  withSignIn: 'auth',
  withEarlyStart: 'network',
  withNetwork: 'network',
  withImages: 'network',
  withSockets: 'sockets',
  withDevtools: 'devtools',
};

export type Feature = keyof typeof ENTRY_POINTS;

interface Wishes {
  readonly needs?: Needs;
  /** Whether the app sends its window elsewhere to sign in. */
  readonly isRedirected: boolean;
  readonly hasPanel: boolean;
}

/** What goes after the config, in that order. */
export function featuresFor(app: App, { needs, isRedirected, hasPanel }: Wishes): Feature[] {
  const wanted = new Set<Feature>(needs?.features);
  const mayAskFirst = isRedirected || wanted.has('withNetwork');
  if (isRedirected) wanted.add('withSignIn');
  if (mayAskFirst && app.bootstrap.calls.some(comesAfterOtherWork)) wanted.add('withEarlyStart');
  if (wanted.has('withSignIn') || wanted.has('withEarlyStart')) wanted.delete('withNetwork');
  if (hasPanel) wanted.add('withDevtools');
  return (Object.keys(ENTRY_POINTS) as Feature[]).filter((feature) => wanted.has(feature));
}

/** An app that signs in or fetches first starts in a callback, or after an `await`. */
function comesAfterOtherWork(bootstrap: ts.CallExpression): boolean {
  const hasAwaitBefore = (node: ts.Node): boolean =>
    node.pos < bootstrap.pos &&
    ((ts.isAwaitExpression(node) && node.end <= bootstrap.pos) || !!ts.forEachChild(node, hasAwaitBefore));
  const around = ts.findAncestor(bootstrap, ts.isFunctionLike);
  return (
    !!around ||
    bootstrap.getSourceFile().statements.some((statement) => !ts.isFunctionLike(statement) && hasAwaitBefore(statement))
  );
}
