import { isObject } from 'ngx-mock-api/internal';
import {
  ACCOUNT_PATHS,
  follows,
  meaningOf,
  OWN_SESSION,
  OWN_USER,
  PLAIN_SIGN_IN,
  SECRET_WORD,
  SESSION_CHECK,
} from 'ngx-mock-api/internal/conventions';
import type { Contract } from '../document/contract';
import type { Operation } from '../document/operation';
import { answerOf, inputOf, isRecord, unlessBroken } from './bodies';
import { type Endpoint, keyCountOf, lastWordOf } from './endpoints';
import type { Resources } from './resources';
import { hasTokenIn } from './session-answers';
import { type Plan, type Resource, resourceOf } from './types';

export const ACCOUNT_KINDS = ['sign in', 'register', 'refresh', 'sign out', 'read user', 'write user'] as const;

/** What an operation does with users and sessions. There is one only under the option `auth`. */
export interface AccountPlan {
  readonly kind: (typeof ACCOUNT_KINDS)[number];
  /** The single resource that the operation has the user as, if any. */
  readonly single?: Resource;
  /** The property of the user that it writes, if only one. */
  readonly part?: string;
  /** Where the contract does not say what is registered, it holds only for a request with a password. */
  readonly isUnsure?: boolean;
  readonly reason: string;
}

/** `usual` gives what the operation would do without users. */
export function accountPlanOf(endpoint: Endpoint, resources: Resources, usual: () => Plan): AccountPlan | undefined {
  if (keyCountOf(endpoint.steps)) return undefined;
  return onSession(endpoint, resources) ?? onOwnUser(endpoint, resources, usual());
}

export function hasTokenScheme(contract: Contract | undefined): boolean {
  const { components, securityDefinitions } = contract?.root.value ?? {};
  const schemes = (isObject(components) && components['securitySchemes']) || securityDefinitions;
  const isOfTokens = ({ type, scheme, name }: Record<string, unknown>): boolean => {
    const detail = type === 'apiKey' ? name : type;
    return /^(oauth2|openidconnect|bearer|authorization)$/i.test(`${type === 'http' ? scheme : detail}`);
  };
  return Object.values(schemes ?? {})
    .filter(isObject)
    .some(isOfTokens);
}

/** Whether an app of this contract gets a token for its requests. */
export function handsOutTokens(endpoints: readonly Endpoint[], resources: Resources): boolean {
  const mayHaveOne = ({ method, steps }: Endpoint): boolean =>
    method === 'POST' && !keyCountOf(steps) && !!meaningOf(ACCOUNT_PATHS, steps.slice(-2).join('/'));
  return endpoints
    .filter(mayHaveOne)
    .some((endpoint) => unlessBroken(() => onSession(endpoint, resources) && answersWithToken(endpoint.operation)));
}

function onSession({ operation, method, steps }: Endpoint, resources: Resources): AccountPlan | undefined {
  const ending = steps.slice(-2).join('/');
  const action = meaningOf(ACCOUNT_PATHS, ending);
  const reason = `its path ends in "${ending}"`;
  if (action === 'sign out' || (action === 'refresh' && method !== 'DELETE')) return { kind: action, reason };
  if (method === 'DELETE' && follows(OWN_SESSION, steps.join('/')))
    return { kind: 'sign out', reason: 'it deletes the session' };
  if (method !== 'POST') return undefined;

  const input = inputOf(operation)?.content;
  const takesPassword = [...(input?.primary.properties.keys() ?? [])].some((name) => follows(SECRET_WORD, name));
  if (action === 'register')
    return takesPassword || !isRecord(input) ? { kind: action, reason, isUnsure: !takesPassword } : undefined;
  if (action && (takesPassword || follows(PLAIN_SIGN_IN, ending))) return { kind: action, reason };
  if (!answersWithToken(operation)) return undefined;
  if (follows(OWN_SESSION, steps.join('/')) && !takesPassword)
    return { kind: 'sign in', reason: 'it answers with a token' };
  if (!takesPassword) return undefined;
  const isOfUsers =
    /^users?$/i.test(steps[steps.length - 1]) || (!!resources.userRows && resources.at(steps) === resources.userRows);
  return { kind: isOfUsers ? 'register' : 'sign in', reason: 'it takes a password, and answers with a token' };
}

function onOwnUser({ operation, method, steps }: Endpoint, resources: Resources, usual: Plan): AccountPlan | undefined {
  const single = resources.currentUsers.find((each) => each === resourceOf(usual));
  const reason = 'it is about whoever is signed in';
  if (single && usual.kind === 'read single') return { kind: 'read user', single, reason };
  if (single && usual.kind === 'write single') return { kind: 'write user', single, part: usual.part, reason };
  const isOwn = follows(OWN_USER, steps.slice(-2).join('/'));
  const isGuessed = usual.kind === 'sample' || usual.kind === 'read single';
  if (method === 'GET') {
    if (isGuessed && follows(SESSION_CHECK, steps.slice(-2).join('/')))
      return { kind: 'read user', reason: 'it asks whether anyone is signed in' };
    if (answersAsSignIn(operation, resources)) return { kind: 'read user', reason: 'it answers as the sign-in does' };
    // A list there is of the user's orders, say, unless it has their claims.
    const row = answerOf(operation)?.row;
    const isOfUser = row ? ['type', 'value'].every((name) => row.primary.properties.has(name)) : isGuessed;
    return isOwn && isOfUser ? { kind: 'read user', reason } : undefined;
  }
  const isWithoutKey =
    usual.kind === 'sample' && !!resources.userRows && (isOwn || resources.at(steps) === resources.userRows);
  return isWithoutKey && ['PUT', 'PATCH'].includes(method) && !inputOf(operation)?.row
    ? { kind: 'write user', reason: 'it changes a user, and names none' }
    : undefined;
}

/** An app that has a session asks again, as it starts, for all that the sign-in gave it. */
function answersAsSignIn(operation: Operation, resources: Resources): boolean {
  const type = answersWithToken(operation) ? answerOf(operation)?.body.primary.name : undefined;
  const isItsSignIn = (other: Endpoint): boolean =>
    onSession(other, resources)?.kind === 'sign in' && answerOf(other.operation)?.body.primary.name === type;
  const { endpoints } = resources;
  const paths =
    type === undefined ? [] : endpoints.allSteps.filter((steps) => follows(PLAIN_SIGN_IN, lastWordOf(steps)));
  return paths.some((steps) => endpoints.at(steps).some(isItsSignIn));
}

function answersWithToken(operation: Operation): boolean {
  const body = answerOf(operation)?.body;
  return !!body && hasTokenIn(body);
}
