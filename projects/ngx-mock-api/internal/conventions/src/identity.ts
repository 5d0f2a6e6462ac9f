import { type Convention, follows } from './convention';
import { remembering } from './words';

/** The last segments of paths that give whoever is signed in, as bare letters. The first that a contract has leads. */
export const CURRENT_USER_PATHS = ['me', 'user', 'currentuser', 'profile', 'account', 'myself', 'whoami', 'userinfo'];

/** Whoever plays one of these parts is a user of the app, and the same one under any of the names. */
export const USER: Convention = {
  name: 'a user',
  pattern:
    /(^|_)(user|profile|author|account|me|creator|assignee|reporter|sender|recipient|reviewer|commenter|follower|editor|admin|by)$/,
  examples: ['user', 'author', 'createdBy'],
  counterExamples: ['name', 'customer'],
};

export const OTHER_PERSON: Convention = {
  name: 'a person who need not be a user',
  pattern:
    /(^|_)(person|owner|member|customer|client|contact|employee|staff|student|teacher|instructor|patient|doctor|vet|driver|guest|manager|lead|agent|player|actor|artist|friend|subscriber|participant|attendee|candidate|buyer|seller|speaker|writer|hero)$/,
  examples: ['customer', 'teamLead'],
  counterExamples: ['rivet'],
};

export const USER_BY_DEFAULT: Convention = {
  name: 'a person who is a user, unless they have a collection of their own',
  pattern: /^(owner|member|manager)$/,
  examples: ['owner', 'manager'],
  counterExamples: ['customer'],
};

export const CREATOR: Convention = {
  name: 'whoever was signed in when a record was made',
  pattern: /^(author|owner|creator|user|reporter|sender|(created|posted|added)_by)$/,
  examples: ['author', 'createdBy'],
  counterExamples: ['assignee', 'approvedBy'],
};

export const ACCOUNT_NAME: Convention = {
  name: 'what a user signs in by',
  isTranslated: true,
  pattern: /^(e_?mail(_address)?|user_?name|login|identifier)$/,
  examples: ['email', 'userName', 'identifier'],
  counterExamples: ['name', 'lastLogin'],
};

export const PASSWORD: Convention = {
  name: 'a password',
  pattern: /password/,
  examples: ['password', 'confirmPassword'],
  counterExamples: ['passport'],
};

export const SIGN_IN: Convention = {
  name: 'signing in',
  pattern: /(^|_)(log_?in|sign_?in|authenticate|auth)($|_)/,
  examples: ['login', 'signIn', 'tokenAuth', 'loginWithPassword'],
  counterExamples: ['deleteAuthor', 'blogIndex', 'assignInvoice'],
};

export const SIGN_IN_PATH: Convention = {
  name: 'a path that signs in or up, if it takes a password',
  pattern: /(^|_)(log_?in|sign_?(in|up)|register|registration|authenticate|auth|token|sessions?|users?)$/,
  examples: ['login', 'access-token', 'users'],
  counterExamples: ['reset-password', 'author'],
};

export const isUser = /* @__PURE__ */ remembering((kind) => follows(USER, kind));

export const isPerson = /* @__PURE__ */ remembering((kind) => isUser(kind) || follows(OTHER_PERSON, kind));
