import ts from 'typescript';
import type { Sources } from '../code/sources';
import { decoratorOf, initializerIn, isCallable, nameOf } from '../code/syntax';
import type { Flow } from './flow';
import type { TemplateValue } from './template-values';
import type { Origin } from './use';

/** The app's own pipes, inputs and methods. What a template hands to one is used as that uses it. */
export class Receivers {
  readonly #flow: Flow;
  readonly #pipes = new Map<string, ts.ClassLikeDeclaration>();
  readonly #components = new Map<string, ts.ClassLikeDeclaration>();

  constructor({ classes }: Sources, flow: Flow) {
    this.#flow = flow;
    for (const each of classes) {
      const setting = (decorator: RegExp, name: string): string | undefined => {
        const given = initializerIn(decoratorOf(each, decorator)?.arguments[0], name);
        return given && nameOf(given);
      };
      const [pipe, selector] = [setting(/^Pipe$/, 'name'), setting(/^Component$/, 'selector')];
      if (pipe) this.#pipes.set(pipe, each);
      if (selector) this.#components.set(selector, each);
    }
  }

  /** Says whether the app has such a pipe. */
  feedPipe(name: string, value: TemplateValue): boolean {
    const transform = this.#pipes.get(name)?.members.filter((each) => nameOf(each) === 'transform');
    this.feedCall(transform ?? [], [value]);
    return !!transform;
  }

  feedInput(element: string, name: string, value: TemplateValue): void {
    const input = this.#components.get(element)?.members.find((each) => nameOf(each) === name);
    if (input) this.#feed(ts.isSetAccessor(input) ? input.parameters[0] : input, value);
  }

  feedCall(callees: readonly Origin[], given: readonly TemplateValue[]): void {
    for (const callee of callees) {
      const parameters = typeof callee !== 'string' && isCallable(callee) ? callee.parameters : [];
      parameters.slice(0, given.length).forEach((parameter, at) => this.#feed(parameter, given[at]));
    }
  }

  #feed(receiver: ts.Declaration, { origins, reads }: TemplateValue): void {
    this.#flow.feed(receiver, origins);
    reads?.receivers.add(receiver);
  }
}
