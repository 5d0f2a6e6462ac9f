import { asLiteral, asPropertyName, printable } from 'ngx-mock-api/internal';
import ts from 'typescript';
import type { SignIn } from '../../scan/sign-in/find-sign-in';
import type { App } from './app';

/** What the generated files get for an app that has users. */
export interface SignInPlan {
  /** The statement that declares `auth`. */
  readonly definition: string;
  /** The calls of `oidcProvider`. */
  readonly providers: readonly string[];
  readonly features: readonly ('withSignIn' | 'withEarlyStart')[];
}

export interface SignInPlanning {
  readonly plan?: SignInPlan;
  readonly note?: string;
  readonly leftToDo?: string;
}

const LONGEST_LIST_ON_A_LINE = 70;

/** `hasBackend` says whether an `openApiBackend` will serve the app's own sign-in. */
export function planSignIn(
  found: SignIn | undefined,
  app: App,
  hasBackend: boolean,
  mocksFile: string,
): SignInPlanning {
  if (!found) return {};
  const { library, issuers, hasLinks, roles } = found;
  if (library?.service) {
    return {
      leftToDo: `The app signs in with ${library.service}, whose sign-in is not mocked. It goes to the real service, or to an emulator that you set up.`,
    };
  }
  if (!library && !issuers.length && !hasBackend) return {};
  const isRedirected = !!library || issuers.length > 0 || hasLinks;
  const features = [
    ...(isRedirected ? (['withSignIn'] as const) : []),
    ...(isRedirected && app.bootstrap.calls.some(comesAfterOtherWork) ? (['withEarlyStart'] as const) : []),
  ];
  const plan = {
    definition: definitionOf(found),
    providers: issuers.map((issuer) => `oidcProvider(${asLiteral(issuer)}, auth)`),
    features,
  };
  const where = issuers.length
    ? `The provider at ${issuers.join(' and ')} is mocked`
    : "The app's own sign-in is mocked";
  const rights = roles.length
    ? 'each role that the app names'
    : 'the role "admin", since the app names none that the scan could find';
  const users = `Sign in as "admin", who has ${rights}, or as "guest", who has none. Any password will do.`;
  if (!library || issuers.length) return { plan, note: printable(`${where}. ${users}`) };
  return {
    plan,
    note: users,
    leftToDo: `The app signs in with ${library.name}, but the scan did not find its provider's URL. In ${mocksFile}, import oidcProvider from 'ngx-mock-api/auth', and put it first in the list of mocks:\n  oidcProvider('https://<the issuer>', auth)`,
  };
}

function definitionOf({ roles, claims }: SignIn): string {
  const names = (roles.length ? roles : ['admin']).map(asLiteral);
  const isShort = names.join(', ').length <= LONGEST_LIST_ON_A_LINE;
  const admin = isShort
    ? `{ username: 'admin', name: 'Ada Okafor', roles: [${names.join(', ')}] }`
    : `{\n      username: 'admin',\n      name: 'Ada Okafor',\n      roles: [\n${names.map((name) => `        ${name},\n`).join('')}      ],\n    }`;
  const values = claims.map(({ name, isSingle }) => `${asPropertyName(name)}: user.roles${isSingle ? '[0]' : ''}`);
  return `// The first user is the default one. The panel switches between them.
export const auth = defineAuth({
  users: [
    ${admin},
    { username: 'guest', name: 'Gus Lindqvist' },
  ],${values.length ? `\n  // Where the app looks for roles in a token.\n  claims: (user) => ({ ${values.join(', ')} }),` : ''}
});`;
}

/** An app that signs in first starts in a callback, or after an `await`. */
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
