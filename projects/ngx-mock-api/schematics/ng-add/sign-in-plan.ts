import { asLiteral, asPropertyName, literalPath, printable } from 'ngx-mock-api/internal';
import type { ServerSettings } from '../../scan/sign-in/server-settings';
import type { SignIn } from '../../scan/sign-in/find-sign-in';
import { whyUnmocked } from '../../scan/sign-in/unmocked-sign-in';

/** What the generated files get for an app that has users. */
export interface SignInPlan {
  /** The statement that declares `auth`. */
  readonly definition: string;
  /** The calls of `oidcProvider`. */
  readonly providers: readonly string[];
  /** The statement that declares `settings`, where the app's server names the provider. */
  readonly settings?: string;
  /** Whether the app sends its window elsewhere to sign in. */
  readonly isRedirected: boolean;
}

export interface SignInPlanning {
  readonly plan?: SignInPlan;
  readonly note?: string;
  readonly leftToDo?: string;
}

const LONGEST_LIST_ON_A_LINE = 70;
const FURTHER_NAMES = [
  'Noor Haddad',
  'Tomas Rivera',
  'Mei Tanaka',
  'Ivo Novak',
  'Lena Fischer',
  'Sam Mensah',
  'Rosa Costa',
];

/** `hasBackend` says whether an `openApiBackend` will serve the app's own sign-in. */
export function planSignIn(found: SignIn | undefined, hasBackend: boolean, mocksFile: string): SignInPlanning {
  if (!found) return {};
  const { library, issuers, hasLinks, roles } = found;
  const leftToDo = whyUnmocked(found, mocksFile);
  if (library?.service) return { leftToDo };
  if (!library && !issuers.length && !hasBackend) return {};
  const plan = {
    definition: definitionOf(found),
    settings: found.settings && settingsText(found.settings),
    providers: issuers.map((issuer) => `oidcProvider(${asLiteral(issuer)}, auth)`),
    isRedirected: !!library || issuers.length > 0 || hasLinks,
  };
  const where = issuers.length
    ? `The provider at ${issuers.join(' and ')} is mocked`
    : "The app's own sign-in is mocked";
  const rights = roles.length
    ? 'each role that the app names'
    : 'the role "admin", since the app names none that the scan could find';
  const others = usersByRole(found).map(({ username }) => `"${username}"`);
  const single = others.length
    ? ` For a single role, there ${others.length > 1 ? 'are' : 'is'} ${others.join(', ')}.`
    : '';
  const users = `Sign in as "admin", who has ${rights}, or as "guest", who has none.${single} Any password will do.`;
  return leftToDo ? { plan, note: users, leftToDo } : { plan, note: printable(`${where}. ${users}`) };
}

/** An app that reads one role takes the administrator's first, and so needs a user for each of the others. */
function usersByRole({ roles, hasOneRole }: SignIn): { username: string; name: string; role: string }[] {
  if (!hasOneRole || roles.length > FURTHER_NAMES.length + 1) return [];
  return roles
    .slice(1)
    .map((role, at) => ({ username: usernameFor(role), name: FURTHER_NAMES[at], role }))
    .filter(({ username }, at, all) => all.findIndex((other) => other.username === username) === at)
    .filter(({ username }) => !['admin', 'guest', ''].includes(username));
}

function usernameFor(role: string): string {
  return (
    role
      .toLowerCase()
      .replace(/^role_/, '')
      .match(/[\p{L}\d]+/gu) ?? []
  ).join('-');
}

function settingsText({ url, values }: ServerSettings): string {
  const lines = Object.entries(values).map(
    ([name, value]) => `        ${asPropertyName(name)}: ${asLiteral(value)},\n`,
  );
  return `// The app asks its server where to sign in.
const settings = defineMocks({
  GET: {
    ${asLiteral(literalPath(url))}: () =>
      respond({\n${lines.join('')}      }),
  },
});`;
}

function definitionOf(found: SignIn): string {
  const { roles, claims, identityClaims } = found;
  const others = usersByRole(found).map(
    ({ username, name, role }) =>
      `\n    { username: ${asLiteral(username)}, name: '${name}', roles: [${asLiteral(role)}] },`,
  );
  const names = (roles.length ? roles : ['admin']).map(asLiteral);
  const isShort = names.join(', ').length <= LONGEST_LIST_ON_A_LINE;
  const admin = isShort
    ? `{ username: 'admin', name: 'Ada Okafor', roles: [${names.join(', ')}] }`
    : `{\n      username: 'admin',\n      name: 'Ada Okafor',\n      roles: [\n${names.map((name) => `        ${name},\n`).join('')}      ],\n    }`;
  const values = [
    ...claims.map(({ name, isSingle }) => `${asPropertyName(name)}: user.roles${isSingle ? '[0]' : ''}`),
    ...identityClaims.map(({ name, property }) => `${asPropertyName(name)}: user.${property}`),
  ];
  return `// The first user is the default one. The panel switches between them.
export const auth = defineAuth({
  users: [
    ${admin},
    { username: 'guest', name: 'Gus Lindqvist' },${others.join('')}
  ],${values.length ? `\n  // What the app looks for in a token.\n  claims: (user) => ({ ${values.join(', ')} }),` : ''}
});`;
}
