import { type MockRequest, respond, ɵcontextOf as contextOf } from 'ngx-mock-api';
import type { AuthUser, ɵAuthority as Authority, ɵIdentity as Identity, ɵTokens as Tokens } from 'ngx-mock-api/auth';
import { map, mergeMap, type Observable, of } from 'rxjs';
import { type Choice, choiceFor, successOf } from '../answers/choice';
import { type Answer, answerWith } from '../answers/generated-answers';
import { MADE_UP_LOG } from '../answers/made-up-log';
import { answerFor } from '../backend/answer';
import { type Backend, recordsFor } from '../backend/handler';
import { keeperOf } from '../backend/keeper';
import { Refusal } from '../backend/refusal';
import { entityOf, without } from '../backend/rows';
import { sentProperties } from '../backend/sent';
import { type Task, taskOf } from '../backend/task';
import { idNameOf } from '../backend/user-rows';
import { Writer } from '../backend/writer';
import type { Operation } from '../document/operation';
import type { AccountPlan } from '../infer/account-plans';
import {
  hasTokenIn,
  isUnspecified,
  sessionValueFor,
  signedOutValueFor,
  tokenValuesFor,
} from '../infer/session-answers';
import { sampleOf } from '../sample/sampler';
import { enrol, readUser, writeUser } from './own-user';
import { checkedRegistration, refresh, signIn, signOut } from './sessions';

/** One request to an operation that is about users or sessions. */
export interface AccountCall {
  readonly operation: Operation;
  readonly plan: AccountPlan;
  readonly request: MockRequest;
  readonly authority: Authority;
  readonly backend: Backend;
}

/** Throws a `Refusal`. */
export function answerAccountCall(call: AccountCall, caller: Identity): Answer {
  const { plan, request, authority } = call;
  const cookieOf = (kind: 'session' | 'renewal' | 'provider', { session }: Identity): string =>
    authority.sessions.cookie(kind, session, request.url);
  if (plan.kind === 'sign out') {
    signOut(request, authority);
    return withCookies(
      show(call, undefined),
      (['session', 'renewal', 'provider'] as const).map((kind) => cookieOf(kind, {})),
    );
  }
  const identity = perform(call, caller);
  const { user, session } = identity;
  if (!user) return answerNobody(call, caller);

  const { shape } = choiceOf(call);
  const isNewSession = ['sign in', 'refresh'].includes(plan.kind) || (plan.kind === 'register' && !!session);
  const hasToken = !!shape && hasTokenIn(shape);
  const mayBeToken = !!shape && isNewSession && isUnspecified(shape);
  const issued: Observable<Tokens | undefined> =
    session && (hasToken || mayBeToken) ? authority.issueAt(request.url, user, session) : of(undefined);
  const answer = issued.pipe(mergeMap((tokens) => show(call, user, tokens)));
  return isNewSession ? withCookies(answer, [cookieOf(hasToken ? 'renewal' : 'session', identity)]) : answer;
}

function perform(call: AccountCall, caller: Identity): Identity {
  const { plan, request, authority, backend } = call;
  const { user } = caller;
  if (plan.kind === 'sign in') return signIn(request, authority);
  if (plan.kind === 'refresh') return refresh(request, authority);
  if (plan.kind === 'register') return register(call);
  if (plan.kind === 'write user' && user)
    inTask(call, user, (task) => writeUser(user, plan, task, backend.seederOf(task.records.store)));
  return caller;
}

/** The new user is signed in where the answer shows that: by a token, or in an app without any by having a body. */
function register(call: AccountCall): Identity {
  const { request, authority, backend } = call;
  const { users, sessions } = authority;
  const { name: username, password, email, fullName: name } = checkedRegistration(request, authority);
  const people = backend.model.resources.userRows;
  const profile = users.newProfile({ username, email, name });
  const row = inTask(
    call,
    undefined,
    (task) => people && enrol(profile, task.writer, without(sentProperties(task, people), [idNameOf(people)])),
  );
  const user = users.add({ ...profile, id: people && (row?.[idNameOf(people)] as AuthUser['id']) }, password);
  const { shape } = choiceOf(call);
  const isSignedIn = !!shape && (hasTokenIn(shape) || !sessions.usesTokens);
  return { user, session: isSignedIn ? sessions.begin(username) : undefined };
}

/** An app may ask who is there as it starts. Its contract then says how to tell it that nobody is. */
function answerNobody(call: AccountCall, caller: Identity): Answer {
  const { operation, plan, request, authority } = call;
  const hint = authority.whyNobody(caller);
  const mayBeQuiet = plan.kind !== 'write user' && caller.token === undefined && !operation.statuses.includes('401');
  const { shape } = choiceOf(call);
  const signedOut = mayBeQuiet && plan.kind === 'read user' && shape && signedOutValueFor(shape);
  if (signedOut) {
    contextOf(request).call.note(hint);
    const entity = { kind: 'user', number: 1, seed: 1 };
    return respond(sampleOf(shape, { entity, given: signedOut, fill: 'as new' }));
  }
  if (!mayBeQuiet || !(operation.statuses.includes('204') || (shape && !shape.primary.isOpen && shape.accepts(null))))
    throw new Refusal('unauthorized', 'Nobody is signed in.', { hint });
  contextOf(request).call.note(hint);
  return respond(null, { status: operation.statuses.includes('204') ? 204 : 200 });
}

function show(call: AccountCall, user: AuthUser | undefined, tokens?: Tokens): Answer {
  const { operation, plan, request, backend } = call;
  const { resources } = backend.model;
  const choice = choiceOf(call);
  const { status, shape } = choice;
  return inTask(call, user, (task) => {
    const { records } = task;
    const { single } = plan;
    const resource = single ?? resources.currentUsers.at(0) ?? resources.userRows;
    const row = user
      ? readUser(user, single ?? resources.currentUsers.at(0), records, backend.seederOf(records.store))
      : {};
    const facts = { status, url: request.url };
    const ofSingle =
      single && answerFor({ resource: single, row: { ...row, ...tokenValuesFor(single.record, { tokens }) } }, task);
    const appUrl = user ? undefined : call.authority.appUrlOf(request);
    const entity = resource ? entityOf(resource, row, records.seed) : { kind: 'user', number: 1, seed: records.seed };
    const value =
      shape && sampleOf(shape, { entity, given: sessionValueFor(shape, { user, row, tokens, appUrl, facts }) });
    const answer = ofSingle ?? answerWith(operation, choice, { value, facts }, request, records.seed);
    if (resource)
      request
        .inject(MADE_UP_LOG)
        .markAsStored(request, (path, kept) =>
          keeperOf(path, kept, resource, records, backend.seederOf(records.store)),
        );
    return answer;
  });
}

function inTask<T>(
  { operation, request, authority, backend }: AccountCall,
  user: AuthUser | undefined,
  work: (task: Task) => T,
): T {
  const records = recordsFor(request, backend, { user, isFirst: user?.username === authority.users.first.username });
  return records.store.transact(() =>
    Writer.atomically(records, (writer) => work(taskOf(operation, {}, request, writer))),
  );
}

function choiceOf({ operation, request }: AccountCall): Choice {
  return choiceFor(operation, successOf(operation), request.headers.get('Accept'));
}

function withCookies(answer: Answer, cookies: string[]): Answer {
  return answer.pipe(map((response) => response.clone({ headers: response.headers.set('Set-Cookie', cookies) })));
}
