import type ts from 'typescript';
import type { Sources } from '../code/sources';
import type { Budget } from './budget';

/** An expression, and what is known where it stands. */
export interface Located<Node extends ts.Node = ts.Node> {
  readonly node: Node;
  readonly scope: Scope;
}

/** What only a running app knows. */
export interface Unknown extends Located {
  readonly kind: 'unknown';
  /** What the code calls it. */
  readonly name: string;
  /** The parameter that it comes from, where a caller would know more. */
  readonly parameter?: ts.ParameterDeclaration;
  /** Whether it is a caller's own input that it has handed on as an argument, and so is taken not to be null. */
  readonly isGiven?: boolean;
}

/** An object, an array, a function or a class, as it is written. */
export interface Written extends Located {
  readonly kind: 'written';
}

export interface Instance extends Located<ts.ClassLikeDeclaration> {
  readonly kind: 'instance';
}

/** One thing that an expression may be. A text has a placeholder for each unknown part: see `Holes`. */
export type Value = string | number | boolean | null | undefined | Unknown | Written | Instance;

export interface Typed {
  readonly type: ts.Type;
  readonly scope: Scope;
}

/** A part of a text that is not certain. */
export interface Hole {
  readonly unknowns: readonly Unknown[];
  /** What it is unless the app changes it as it runs, such as a field's first value. */
  readonly usually: readonly string[];
}

/** Unicode's two planes for private use, which no URL in source code has. */
const [HIGH_PLANE, LOW_PLANE, PLANE_SIZE] = [0xf0000, 0x100000, 0x10000];
export const PLACEHOLDER = /[\u{f0000}-\u{fffff}][\u{100000}-\u{10ffff}]/gu;

/** Each hole stands in a text as a character of each plane, so that texts are joined and replaced as plain strings. */
export class Holes {
  readonly #holes: Hole[] = [];

  add(hole: Hole): string {
    const index = this.#holes.push(hole) - 1;
    return String.fromCodePoint(HIGH_PLANE + Math.floor(index / PLANE_SIZE), LOW_PLANE + (index % PLANE_SIZE));
  }

  get(placeholder: string): Hole {
    const [high, low] = [...placeholder].map((each) => each.codePointAt(0) ?? 0);
    return this.#holes[(high - HIGH_PLANE) * PLANE_SIZE + low - LOW_PLANE];
  }

  allIn(text: string): { readonly hole: Hole; readonly before: string; readonly after: string }[] {
    return [...text.matchAll(PLACEHOLDER)].map(({ 0: placeholder, index }) => ({
      hole: this.get(placeholder),
      before: text.slice(0, index),
      after: text.slice(index + placeholder.length),
    }));
  }
}

/** What all scopes of one scan share. */
export interface App {
  readonly sources: Sources;
  readonly holes: Holes;
  readonly defines: Readonly<Record<string, unknown>>;
  readonly baseHref: string;
  readonly budget: Budget;
  readonly evaluate: (node: ts.Node, scope: Scope) => Value[];
  /** The one instance of each class that injection makes. */
  readonly injected: Map<ts.Node, Instance>;
  /** By an expression that is written to a field or a signal as the app runs. */
  readonly laterValues: Map<ts.Node, Value[]>;
}

/** How many calls are followed into one another, and how many values one expression may have. */
const DEEPEST = 24;
const MOST_VALUES = 48;

/** One call of a function, or one instance of a class: what its parameters, type parameters and `this` are. */
export class Scope {
  readonly #values = new Map<ts.Node, Value[]>();
  /** `null` for a parameter that the call left out. */
  readonly given = new Map<ts.Node, Located | null>();
  readonly types = new Map<ts.Type, Typed>();
  self?: Instance;
  /** The function that this is a call of, and where that call stands. */
  call?: { readonly callable: ts.Node; readonly from?: Scope };

  constructor(
    readonly app: App,
    readonly outer?: Scope,
    readonly depth = 0,
  ) {
    this.self = outer?.self;
  }

  get root(): Scope {
    return this.outer?.root ?? this;
  }

  get isTooDeep(): boolean {
    return this.depth >= DEEPEST;
  }

  /** Whether any type parameter stands for something here. */
  get hasTypes(): boolean {
    return this.types.size > 0 || !!this.outer?.hasTypes;
  }

  /** Whether a call of this function has led here. */
  isRunning(callable: ts.Node): boolean {
    return this.call?.callable === callable || !!this.call?.from?.isRunning(callable);
  }

  /** All that an expression may be here. */
  valuesOf(node: ts.Node): readonly Value[] {
    const known = this.#values.get(node);
    if (known) return known;
    this.app.budget.spend();
    // An expression that depends on itself adds nothing to its own values.
    this.#values.set(node, []);
    try {
      const values = [...new Set(this.app.evaluate(node, this))].slice(0, MOST_VALUES);
      this.#values.set(node, values);
      return values;
    } catch (error) {
      this.#values.delete(node);
      throw error;
    }
  }

  /** Has an expression be these values in this scope. */
  assume(node: ts.Node, values: Value[]): void {
    this.#values.set(node, values);
  }

  argumentFor(parameter: ts.Node): Located | null | undefined {
    return this.given.has(parameter) ? this.given.get(parameter) : this.outer?.argumentFor(parameter);
  }

  typeFor(parameter: ts.Type): Typed | undefined {
    return this.types.get(parameter) ?? this.outer?.typeFor(parameter);
  }
}

export function isUnknown(value: Value): value is Unknown {
  return typeof value === 'object' && value?.kind === 'unknown';
}

export function isWritten(value: Value): value is Written {
  return typeof value === 'object' && value?.kind === 'written';
}

export function isInstance(value: Value): value is Instance {
  return typeof value === 'object' && value?.kind === 'instance';
}

export function isText(value: Value): value is string {
  return typeof value === 'string';
}

export function unknown({ node, scope }: Located, name = '', parameter?: ts.ParameterDeclaration): Unknown {
  return { kind: 'unknown', node, scope, name, parameter };
}
