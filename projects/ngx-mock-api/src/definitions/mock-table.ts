import type { Observable } from 'rxjs';
import type { Answer } from '../http/answer';
import type { PatternSyntax } from '../routing/pattern';
import type { MockDelay } from '../time/delay';
import type { MockRequest } from './mock-request';

export type MockMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS' | 'ANY';

/** Every key of a table. Later releases may add to it. */
export type MockTableKey = MockMethod | 'QUERY' | 'WS';

/** Answers a request. It runs in an injection context, so it may call `inject()`. */
export type MockHandler<Pattern extends string = string, Syntax extends PatternSyntax = 'default'> = (
  request: MockRequest<Pattern, Syntax>,
) => Observable<Answer> | Answer | PromiseLike<Observable<Answer> | Answer>;

/** Such as `jasmine.any(Number)` or `expect.stringContaining('a')`. */
export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown, ...help: unknown[]): boolean;
}

type FieldValue = string | number | boolean | RegExp | AsymmetricMatcher;

/** What a request must hold. Objects match as subsets at any depth, arrays exactly, and a `RegExp` tests a string. */
export interface RequestShape {
  readonly query?: Readonly<Record<string, FieldValue | readonly FieldValue[]>>;
  readonly headers?: Readonly<Record<string, string | RegExp | AsymmetricMatcher>>;
  readonly body?: unknown;
}

export interface MockRoute<Pattern extends string = string, Syntax extends PatternSyntax = 'default'> {
  readonly handler: MockHandler<Pattern, Syntax>;
  readonly when?: RequestShape | ((request: MockRequest<Pattern, Syntax>) => boolean);
  /** Answers this many times and then steps aside. */
  readonly times?: number;
  /** Replaces the global delay. */
  readonly delay?: MockDelay;
  /** Bytes a second, up and down. Replaces the global bandwidth. */
  readonly bandwidth?: number;
}

export type Routes<Patterns extends string, Syntax extends PatternSyntax = 'default'> = {
  readonly [Pattern in Patterns]:
    MockHandler<Pattern, Syntax> | MockRoute<Pattern, Syntax> | readonly MockRoute<Pattern, Syntax>[];
};

/** Handlers by method and pattern. Each method has a type parameter, so that `params` is inferred. */
export interface MockTable<
  Get extends string = string,
  Head extends string = string,
  Post extends string = string,
  Put extends string = string,
  Patch extends string = string,
  Delete extends string = string,
  Options extends string = string,
  Any extends string = string,
  Query extends string = string,
  Syntax extends PatternSyntax = 'default',
  Ws extends string = string,
> {
  readonly GET?: Routes<Get, Syntax>;
  readonly HEAD?: Routes<Head, Syntax>;
  readonly POST?: Routes<Post, Syntax>;
  readonly PUT?: Routes<Put, Syntax>;
  readonly PATCH?: Routes<Patch, Syntax>;
  readonly DELETE?: Routes<Delete, Syntax>;
  readonly OPTIONS?: Routes<Options, Syntax>;
  readonly QUERY?: Routes<Query, Syntax>;
  /** WebSockets, which `ANY` does not cover. They need `withSockets()`. */
  readonly WS?: Routes<Ws, Syntax>;
  readonly ANY?: Routes<Any, Syntax>;
}

/** A checked table, as `defineMocks` returns it. */
export interface DefinedMocks {
  readonly ɵdefined: true;
}

/** One set of mocks: the result of `defineMocks`, or a plain table. */
export type Mocks = DefinedMocks | MockTable;

/** One set, or several that are tried in order. Lists may nest. */
export type MockSets = Mocks | readonly MockSets[];

/** Sets, or a function that loads them. Requests wait for the load. */
export type MockSource = MockSets | (() => PromiseLike<MockSets>);
