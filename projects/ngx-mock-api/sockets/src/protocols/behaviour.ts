import type { MockRequest } from 'ngx-mock-api';
import type { Observable, ObservableInput } from 'rxjs';
import type { Acknowledgement } from './acknowledge';

/** Messages by name, each as the function that would take it. Apps that use Socket.IO have such types already. */
export type AnyMessages = Record<string, (...args: unknown[]) => unknown>;

type ArgumentsOf<Message> = Message extends (...args: infer Args) => unknown ? Args : never;

/** A last parameter that is a function is Socket.IO's acknowledgement, and stands for the result. */
type Signature<Message> =
  ArgumentsOf<Message> extends [...infer Args, infer Last]
    ? [Last] extends [(reply: infer Reply) => unknown]
      ? { args: Args; result: Reply | Acknowledgement<ArgumentsOf<Last>> }
      : [Last] extends [(...replies: infer Replies) => unknown]
        ? { args: Plain<Message>['args']; result: Plain<Message>['result'] | Acknowledgement<Replies> }
        : Plain<Message>
    : Plain<Message>;

interface Plain<Message> {
  args: ArgumentsOf<Message>;
  result: Message extends (...args: never) => infer Result ? Awaited<Result> : never;
}

type Outcome<Result> = Result | Observable<Result> | AsyncIterable<Result> | PromiseLike<Result | Observable<Result>>;

/** As a method, so that a handler may narrow parameters of which nothing is known. */
type Handler<Args extends unknown[], Result> = { handle(...args: Args): Outcome<Result> }['handle'];

type Pushed<Args extends unknown[]> = ObservableInput<Args[0]> | { readonly args: ObservableInput<Args> };

/** What a mocked hub, broker or server does for one client. */
export interface SocketBehaviour<FromClient = AnyMessages, ToClient = AnyMessages, Extra extends unknown[] = []> {
  /** Handlers for what the client sends. What one returns is the client's result. */
  readonly on?: {
    readonly [Name in keyof FromClient]?: Handler<
      [...Signature<FromClient[Name]>['args'], ...Extra],
      Signature<FromClient[Name]>['result']
    >;
  };
  /** What the server sends unasked. Each value is one argument; with `{ args }`, each is a list of them. */
  readonly push?: {
    readonly [Name in keyof ToClient]?:
      Pushed<ArgumentsOf<ToClient[Name]>> | ((name: string) => Pushed<ArgumentsOf<ToClient[Name]>>);
  };
}

/** One connected client. */
export interface SocketClient<ToClient = AnyMessages> {
  /** The request by which it connected. */
  readonly request: MockRequest;
  /** SignalR's `accessToken`, STOMP's connect headers, or Socket.IO's `auth`. */
  readonly auth: Readonly<Record<string, unknown>>;
  readonly send: <Name extends keyof ToClient & string>(name: Name, ...args: ArgumentsOf<ToClient[Name]>) => void;
  /** Sends it away, as the protocol does that. */
  readonly close: () => void;
}

/** The same behaviour for every client, or a function that gives it as a client connects, and throws to refuse. */
export type Behaving<FromClient = AnyMessages, ToClient = AnyMessages, Extra extends unknown[] = []> =
  | SocketBehaviour<FromClient, ToClient, Extra>
  | ((client: SocketClient<ToClient>) => SocketBehaviour<FromClient, ToClient, Extra>);
