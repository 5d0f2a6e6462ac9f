import ts from 'typescript';
import { enclosingFunction, initializerIn, isInside, nameOf, receiverOf } from '../code/syntax';
import { isReached } from '../values/conditions';
import { ownScopeOf } from '../values/enter';
import { textsOf } from '../values/texts';
import { Scope } from '../values/value';

/** Where an interceptor gives a request another URL. */
interface Rewrite {
  readonly url: ts.Expression;
  /** Each `request.url` in the interceptor. */
  readonly reads: readonly ts.Node[];
}

/** Gives a function that passes a URL through the app's interceptors. */
export function interceptorsOf(root: Scope): (url: string) => string[] {
  const rewrites = findRewrites(root);
  return (url) => {
    // The first that applies is taken to be the only one, as it is for a base URL.
    const [rewritten] = rewrites.map((rewrite) => applied(rewrite, url, root)).filter(({ length }) => length);
    return rewritten ?? [url];
  };
}

function findRewrites({ app: { sources } }: Scope): Rewrite[] {
  const isRequest = (node: ts.Node): boolean => sources.checker.getTypeAtLocation(node).symbol?.name === 'HttpRequest';
  return sources.calls.flatMap((call) => {
    const url = nameOf(call.expression) === 'clone' && initializerIn(call.arguments[0], 'url');
    const [receiver, interceptor] = [receiverOf(call), enclosingFunction(call)];
    if (!url || !receiver || !interceptor || !isRequest(receiver)) return [];
    const statement = ts.findAncestor(call, ({ parent }) => ts.isSourceFile(parent)) ?? interceptor;
    const declared = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
    const isUnused = nameOf(declared) && !sources.usesOf(declared as ts.NamedDeclaration).length;
    if (isUnused && !isInside(interceptor, ts.findAncestor(call.parent, ts.isArrayLiteralExpression) ?? call))
      return [];
    const reads = [...sources.named('url'), ...sources.named('urlWithParams')]
      .map(({ parent }) => parent)
      .filter(
        (read) => isInside(read, interceptor) && ts.isPropertyAccessExpression(read) && isRequest(read.expression),
      );
    return reads.length ? { url, reads } : [];
  });
}

function applied({ url: expression, reads }: Rewrite, url: string, root: Scope): string[] {
  const scope = new Scope(root.app, ownScopeOf(expression, root));
  for (const read of reads) scope.assume(read, [url]);
  if (isReached(expression, scope) === false) return [];
  // A condition that could not be read surely keeps a prefix from a URL that has its own origin.
  const results = textsOf(expression, scope).filter((result) => !/.https?:\/\//.test(result.replace(/\?.*/s, '')));
  return results.filter((result) => result !== url);
}
