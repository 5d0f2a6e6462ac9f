import { asLiteral, asPropertyName, printable } from 'ngx-mock-api/internal';
import type { SignIn } from '../../scan/sign-in/find-sign-in';
import { whyUnmocked } from '../../scan/sign-in/unmocked-sign-in';

/** What the generated files get for an app that has users. */
export interface SignInPlan {
  /** The statement that declares `auth`. */
  readonly definition: string;
  /** The calls of `oidcProvider`. */
  readonly providers: readonly string[];
  /** Whether the app sends its window elsewhere to sign in. */
  readonly isRedirected: boolean;
}

export interface SignInPlanning {
  readonly plan?: SignInPlan;
  readonly note?: string;
  readonly leftToDo?: string;
}

const LONGEST_LIST_ON_A_LINE = 70;

/** `hasBackend` says whether an `openApiBackend` will serve the app's own sign-in. */
export function planSignIn(found: SignIn | undefined, hasBackend: boolean, mocksFile: string): SignInPlanning {
  if (!found) return {};
  const { library, issuers, hasLinks, roles } = found;
  const leftToDo = whyUnmocked(found, mocksFile);
  if (library?.service) return { leftToDo };
  if (!library && !issuers.length && !hasBackend) return {};
  const plan = {
    definition: definitionOf(found),
    providers: issuers.map((issuer) => `oidcProvider(${asLiteral(issuer)}, auth)`),
    isRedirected: !!library || issuers.length > 0 || hasLinks,
  };
  const where = issuers.length
    ? `The provider at ${issuers.join(' and ')} is mocked`
    : "The app's own sign-in is mocked";
  const rights = roles.length
    ? 'each role that the app names'
    : 'the role "admin", since the app names none that the scan could find';
  const users = `Sign in as "admin", who has ${rights}, or as "guest", who has none. Any password will do.`;
  return leftToDo ? { plan, note: users, leftToDo } : { plan, note: printable(`${where}. ${users}`) };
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
