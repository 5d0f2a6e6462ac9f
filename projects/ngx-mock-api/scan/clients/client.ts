import type ts from 'typescript';
import type { Sources } from '../code/sources';
import type { AnswerType } from '../types/answer-type';
import type { Schema } from '../types/schema';
import type { Located, Scope, Typed, Value } from '../values/value';

/** What one call of a client is given. */
export interface Sent {
  /** Texts, which have a hole where they are not known. */
  readonly methods: readonly string[];
  readonly urls: readonly string[];
  readonly body?: Located;
  readonly params: readonly Value[];
  readonly responseType?: string;
  /** A generated client has a type for what is sent, where a hand-written one has an expression. */
  readonly stated?: { readonly parameters?: readonly StatedParameter[]; readonly body?: Typed };
}

export interface StatedParameter {
  readonly in: 'path' | 'query';
  readonly name: string;
  readonly typed: Typed;
}

/** Knows the calls of one way to send requests. */
export interface Client {
  /**
   * How its requests leave. Those of `HttpClient` pass the app's interceptors, and the others need `withNetwork()`. A
   * client that keeps the `fetch` which it finds as it is imported also needs the polyfill.
   */
  readonly transport: 'HttpClient' | 'network' | 'network, kept at import';
  recognises(call: ts.CallExpression, sources: Sources): boolean;
  sentBy(call: ts.CallExpression, scope: Scope): Sent[];
  /** `undefined` where the body is not read as JSON. */
  answerOf(call: Located<ts.CallExpression>, types: AnswerType, sent: Sent): Schema | undefined;
  /** Whether a file is the client's own machinery, which a generator has put among the app's. */
  isMachinery?(file: ts.SourceFile): boolean;
}
