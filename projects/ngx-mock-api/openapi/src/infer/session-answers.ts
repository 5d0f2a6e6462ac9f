import type { AuthUser, ɵTokens as Tokens } from 'ngx-mock-api/auth';
import {
  CONTENT,
  follows,
  isPerson,
  meaningOf,
  nounOf,
  SESSION_HOLDER,
  SIGNED_IN_FLAG,
  TOKEN_PROPERTIES,
  type TokenPart,
  USER_PROPERTIES,
} from 'ngx-mock-api/internal/conventions';
import type { Facts } from '../answers/facts';
import { underOwnNames } from '../answers/request-values';
import { factsFor } from '../answers/wrapping';
import { ABSENT } from '../sample/fill';
import { instantsFor } from '../sample/instant';
import { idPropertyOf, propertyNamed, type RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';
import { isRecord } from './bodies';
import { GOOD_STANDING, IDENTITY, RIGHTS, valuesOfUser } from './user-values';

type Values = Readonly<Record<string, unknown>>;

/** All that the answer to a sign-in, a refresh or a sign-out may show. */
export interface SessionFacts {
  readonly user?: AuthUser;
  /** What the backend has stored of them. */
  readonly row: Values;
  readonly tokens?: Tokens;
  /** Only for a sign-out. */
  readonly appUrl?: string;
  readonly facts: Facts;
}

const DEEPEST = 3;

export function hasTokenIn({ primary }: Shape, depth = 0): boolean {
  return [...primary.properties].some(([name, property]) => {
    const isToken =
      ['access', 'id'].includes(meaningOf(TOKEN_PROPERTIES, name) ?? '') && property.primary.type === 'string';
    return isToken || (depth < DEEPEST && hasTokenIn(property, depth + 1));
  });
}

/** Whether the contract leaves open what the answer is, or has it as a bare text. It may then be the token. */
export function isUnspecified(shape: Shape): boolean {
  const { primary } = shape;
  return primary.type === 'string' || primary.isOpen || (primary.type === 'object' && !isRecord(shape));
}

/** What is given to the sampler for such an answer. The rest of it is made up. */
export function sessionValueFor(shape: Shape, session: SessionFacts, depth = 0): unknown {
  const { primary } = shape;
  const { user, row, tokens } = session;
  if (primary.type === 'boolean') return true;
  if (primary.type === 'array') return user && claimListOf(user);
  if (primary.type === 'string' && !primary.isOpen) return tokens?.access;
  if (!isRecord(shape)) return inUsualNames(session);
  const inner = [...primary.properties].flatMap(([name, property]): [string, unknown][] => {
    if (meaningOf(USER_PROPERTIES, name) === 'no' && !property.accepts(false)) return [[name, ABSENT]];
    const part = meaningOf(TOKEN_PROPERTIES, name);
    const isOfSession =
      !!part ||
      isPerson(nounOf(name)) ||
      follows(CONTENT, name) ||
      follows(SESSION_HOLDER, name) ||
      hasTokenIn(property);
    if (!isOfSession || depth >= DEEPEST || !isRecord(property)) return [];
    const own = part === 'refresh' && tokens ? { ...session, tokens: { ...tokens, access: tokens.refresh } } : session;
    return [[name, sessionValueFor(property, own, depth + 1)]];
  });
  const id = idPropertyOf(primary, 'user') ?? propertyNamed(primary, 'sub');
  return {
    // The scan knows only a part of an untyped answer, and the app may store the whole.
    ...(primary.isFreeForm && withoutDeclared(inUsualNames(session), primary)),
    ...factsFor(shape, session.facts),
    ...(user && {
      ...valuesOfUser(user, primary, [...IDENTITY, ...GOOD_STANDING]),
      ...underOwnNames(row, primary),
      ...valuesOfUser(user, primary, RIGHTS),
      ...(id !== undefined && { [id]: user.id }),
    }),
    ...tokenValuesFor(primary, session),
    ...Object.fromEntries(inner),
  };
}

/** What an answer with a flag such as `authenticated` says while nobody is. `undefined` where it has none. */
export function signedOutValueFor({ primary }: Shape): Values | undefined {
  const flag = [...primary.properties.keys()].find((name) => follows(SIGNED_IN_FLAG, name));
  return flag === undefined ? undefined : { [flag]: false };
}

export function tokenValuesFor(
  record: RecordShape,
  { tokens, appUrl }: Pick<SessionFacts, 'tokens' | 'appUrl'>,
): Values {
  const valuesOf = (name: string, part: TokenPart | undefined): Values => {
    if (part === 'way back') return appUrl === undefined ? {} : { [name]: appUrl };
    if (!part || !tokens) return {};
    if (part === 'expiry') return instantsFor([name], record, tokens.expiresAt);
    return { [name]: part === 'type' ? 'Bearer' : tokens[part] };
  };
  return Object.assign(
    {},
    ...[...record.properties.keys()].map((name) => valuesOf(name, meaningOf(TOKEN_PROPERTIES, name))),
  );
}

/** For an app that takes the answer as `any`, and so may read any of these. */
function inUsualNames({ user, row, tokens }: SessionFacts): Values {
  const { id, username, name, email, roles } = user ?? {};
  const person = user && { username, name, email, ...row, id, roles };
  const { access, refresh, lifetime } = tokens ?? {};
  const named = {
    token: access,
    accessToken: access,
    access_token: access,
    refreshToken: refresh,
    refresh_token: refresh,
  };
  return { ...person, ...(tokens && { ...named, expiresIn: lifetime, expires_in: lifetime, user: person }) };
}

function withoutDeclared(values: Values, { properties }: RecordShape): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !properties.has(name)));
}

/** As a backend-for-frontend gives them. */
function claimListOf({ id, name, email, roles }: AuthUser): Values[] {
  const claims = [
    ['sub', `${id}`],
    ['name', name],
    ['email', email],
    ...roles.map((role) => ['role', role]),
    ['bff:logout_url', '/bff/logout'],
  ];
  return claims.map(([type, value]) => ({ type, value }));
}
