import { HttpErrorResponse } from '@angular/common/http';
import { inject, Injector, runInInjectionContext } from '@angular/core';
import {
  type Mocks,
  ɵBrowser as Browser,
  ɵcontextOf as contextOf,
  ɵwithLifecycle as withLifecycle,
} from 'ngx-mock-api';
import { badValue, checkKeys, isObject, reasonOf } from 'ngx-mock-api/internal';
import { defer, from, map, type Observable, type ObservableInput } from 'rxjs';
import type { Behaving, SocketBehaviour, SocketClient } from './behaviour';
import { valuesOf } from './results';

/** One client's behaviour, as each of the protocols uses it. */
export class Session {
  readonly #client: SocketClient;
  readonly #injector: Injector;
  #behaviour: SocketBehaviour = {};

  constructor(client: SocketClient) {
    this.#client = client;
    this.#injector = client.request.inject(Injector);
  }

  get handled(): string[] {
    return Object.keys(this.#behaviour.on ?? {});
  }

  get pushed(): string[] {
    return Object.keys(this.#behaviour.push ?? {});
  }

  /** Throws where the client is refused. */
  begin(behaving: Behaving): void {
    const behaviour = typeof behaving === 'function' ? this.#inContext(() => behaving(this.#client)) : behaving;
    checkBehaviour(behaviour);
    this.#behaviour = behaviour;
  }

  /** All that a handler gives. */
  call(name: string, args: readonly unknown[]): Observable<unknown> {
    return defer(() => valuesOf(this.#inContext(() => this.#behaviour.on?.[name]?.(...args))));
  }

  /** The arguments of each push under a key. `name` is the message's own, where the key is a pattern. */
  pushes(key: string, name = key): Observable<unknown[]> {
    return defer(() => {
      const given = this.#behaviour.push?.[key] ?? [];
      const source = typeof given === 'function' ? this.#inContext(() => given(name)) : given;
      return isObject(source) && 'args' in source
        ? from(source.args as ObservableInput<unknown[]>)
        : from(source as ObservableInput<unknown>).pipe(map((value) => [value]));
    });
  }

  /** What to tell the client of an error. One that `failWith` did not make is also reported as a broken mock. */
  explain(culprit: string, error: unknown): string {
    if (error instanceof HttpErrorResponse) {
      const body: unknown = error.error ?? error.statusText;
      return typeof body === 'string' ? body : reasonOf(body);
    }
    this.report(`${culprit} failed: ${reasonOf(error)}`, error);
    return reasonOf(error);
  }

  report(what: string, cause?: unknown): void {
    const { call, report } = contextOf(this.#client.request);
    call.note(what);
    report({ message: `On ${call.title}: ${what}`, cause, isWarning: cause === undefined });
  }

  #inContext<T>(task: () => T): T {
    return runInInjectionContext(this.#injector, task);
  }
}

export function checkArguments(url: string, behaving: unknown): void {
  if (typeof url !== 'string' || /[?#]/.test(url)) throw badValue('The URL', url, 'a path or a URL without a query');
  if (typeof behaving !== 'function') checkBehaviour(behaving);
}

/** Without these features the client reaches the real server, and nothing else would say why. */
export function needingPatches(mocks: Mocks, name: string, { usesHttp }: { readonly usesHttp: boolean }): Mocks {
  const setUp = (): void => {
    const { page, patched, server } = inject(Browser);
    if (!page.document) return;
    if (!patched.has('WebSocket')) server.log.warnOnce(`${name} needs withSockets(). Pass it after the config.`);
    if (usesHttp && !patched.has('fetch')) {
      server.log.warnOnce(`${name} needs withNetwork(), since its client starts over HTTP. Pass it after the config.`);
    }
  };
  return withLifecycle(mocks, { setUp });
}

function checkBehaviour(behaviour: unknown): void {
  if (!isObject(behaviour) || 'then' in behaviour) throw badValue('The behaviour', behaviour, '{ on, push }, at once');
  checkKeys(behaviour, ['on', 'push'], 'member');
  for (const [name, handler] of Object.entries(behaviour['on'] ?? {})) {
    if (typeof handler !== 'function') throw badValue(`The handler of "${name}"`, handler, 'a function');
  }
}
