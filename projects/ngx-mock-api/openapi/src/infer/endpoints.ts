import { meaningOf, METHOD_SEGMENTS, wordsOf } from 'ngx-mock-api/internal/conventions';
import type { Operation } from '../document/operation';
import { segmentsOfPath } from '../document/paths';

/** A path without what is only spelling: its literal segments, and `KEY` for each parameter. */
export type Steps = readonly string[];

export const KEY = '{}';

/** An operation as REST would have put it: `POST /todo/delete/{id}` is `DELETE` at `todo`, `KEY`. */
export interface Endpoint {
  readonly operation: Operation;
  readonly method: string;
  readonly steps: Steps;
}

/** The operations of a document by their steps. It reads nothing but paths, so it is quick for any number. */
export class Endpoints {
  readonly #bySteps = new Map<string, Endpoint[]>();
  readonly #byOperation = new Map<Operation, Endpoint>();
  readonly #children = new Map<string, Map<string, Steps>>();

  constructor(operations: readonly Operation[]) {
    let [path, steps]: [string, Steps] = ['', []];
    for (const operation of operations) {
      if (operation.path !== path) [path, steps] = [operation.path, stepsOf(operation.path)];
      const endpoint = endpointOf(operation, steps);
      const id = endpoint.steps.join('/');
      if (!this.#bySteps.get(id)?.push(endpoint)) this.#bySteps.set(id, [endpoint]);
      this.#byOperation.set(operation, endpoint);
    }
    for (const path of this.allSteps.map(withoutKey).filter((each) => each.length && each.at(-1) !== KEY)) {
      const parent = path.slice(0, -1).join('/');
      this.#children.set(parent, (this.#children.get(parent) ?? new Map<string, Steps>()).set(path.join('/'), path));
    }
  }

  get allSteps(): Steps[] {
    return Array.from(this.#bySteps.values(), ([{ steps }]) => steps);
  }

  at(steps: Steps): readonly Endpoint[] {
    return this.#bySteps.get(steps.join('/')) ?? [];
  }

  /** At these steps, and at them with a key. */
  withItemsAt(steps: Steps): Endpoint[] {
    return [...this.at(steps), ...this.at([...steps, KEY])];
  }

  /** The paths that are one word longer. */
  pathsBelow(steps: Steps): Steps[] {
    return [...(this.#children.get(steps.join('/'))?.values() ?? [])];
  }

  /** At these steps or one word below them, with or without a key. */
  around(steps: Steps): Endpoint[] {
    return [steps, ...this.pathsBelow(steps)].flatMap((path) => this.withItemsAt(path));
  }

  of(operation: Operation): Endpoint | undefined {
    return this.#byOperation.get(operation);
  }
}

/** `/Products({id})` and `/products/{id}.json` have the steps of `/products/{id}`, and `{id}:run` those of `{id}/run`. */
export function stepsOf(path: string): Steps {
  return segmentsOfPath(path).flatMap((segment) => {
    const plain = segment.replace(/\.(json|\{format\})$/, '');
    if (!plain.includes('{')) return plain ? [plain] : [];
    const parts = plain.split(/\{[^{}]*\}/).map((text) => text.replace(/^[)':.]+|[('=]+$/g, ''));
    return parts.flatMap((text, at) => [...(at ? [KEY] : []), ...(/\p{L}{2}/u.test(text) ? [text] : [])]);
  });
}

export function withoutKey(steps: Steps): Steps {
  return steps.at(-1) === KEY ? steps.slice(0, -1) : steps;
}

export function keyCountOf(steps: Steps): number {
  return steps.filter((step) => step === KEY).length;
}

export function lastWordOf(steps: Steps): string {
  return withoutKey(steps).at(-1) ?? '';
}

export function withMethod(endpoints: readonly Endpoint[], ...methods: string[]): Endpoint[] {
  return endpoints.filter(({ method }) => methods.includes(method));
}

export function isWrite({ method }: Pick<Endpoint, 'method'>): boolean {
  return ['POST', 'PUT', 'PATCH', 'DELETE'].includes(method);
}

function endpointOf(operation: Operation, steps: Steps): Endpoint {
  const own = operation.method === 'HEAD' || operation.method === 'QUERY' ? 'GET' : operation.method;
  const at = withoutKey(steps).length - 1;
  const words = at > 0 ? wordsOf(steps[at]) : '';
  const method = meaningOf(METHOD_SEGMENTS, words);
  // POST may stand for any method. Adding to a record, as in /carts/{id}/add, creates no other.
  const isMeant = method === own ? method !== 'POST' || steps[at - 1] !== KEY : own === 'POST' || words === 'update';
  return method && isMeant
    ? { operation, method, steps: steps.filter((_, index) => index !== at) }
    : { operation, method: own, steps };
}
