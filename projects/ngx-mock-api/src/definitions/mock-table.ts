import type { Observable } from 'rxjs';
import type { Answer } from '../http/answer';
import type { MockDelay } from '../time/delay';
import type { MockRequest } from './mock-request';

export type MockMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS' | 'ANY';

/** Answers a request. It runs in an injection context, so it may call `inject()`. */
export type MockHandler<Pattern extends string = string> = (
  request: MockRequest<Pattern>,
) => Observable<Answer> | Answer | PromiseLike<Observable<Answer> | Answer>;

type FieldValue = string | number | boolean;

/** What a request must hold. Objects match as subsets at any depth, arrays exactly. */
export interface RequestShape {
  readonly query?: Readonly<Record<string, FieldValue | readonly FieldValue[]>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: unknown;
}

export interface MockRoute<Pattern extends string = string> {
  readonly handler: MockHandler<Pattern>;
  readonly when?: RequestShape | ((request: MockRequest<Pattern>) => boolean);
  /** Answers this many times and then steps aside. */
  readonly times?: number;
  /** Replaces the global delay. */
  readonly delay?: MockDelay;
  /** Bytes a second, up and down. Replaces the global bandwidth. */
  readonly bandwidth?: number;
}

export type Routes<Patterns extends string> = {
  readonly [Pattern in Patterns]: MockHandler<Pattern> | MockRoute<Pattern> | readonly MockRoute<Pattern>[];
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
> {
  readonly GET?: Routes<Get>;
  readonly HEAD?: Routes<Head>;
  readonly POST?: Routes<Post>;
  readonly PUT?: Routes<Put>;
  readonly PATCH?: Routes<Patch>;
  readonly DELETE?: Routes<Delete>;
  readonly OPTIONS?: Routes<Options>;
  readonly ANY?: Routes<Any>;
}

/** A checked table, as `defineMocks` returns it. */
export interface DefinedMocks {
  readonly ɵdefined: true;
}

/** One set of mocks: the result of `defineMocks`, or a plain table. */
export type Mocks = DefinedMocks | MockTable;

/** One set, or several that are tried in order. */
export type MockSets = Mocks | readonly Mocks[];

/** Sets, or a function that loads them. Requests wait for the load. */
export type MockSource = MockSets | (() => PromiseLike<MockSets>);
