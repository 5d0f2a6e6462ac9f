import type { Condition } from './conditions';
import { meaningOf } from './convention';
import type { FindProperty } from './filters';
import { OPERATORS } from './list-parameters';
import type { Property } from './property';

const TOKEN = /'(?:[^']|'')*'|[(),]|[^\s(),']+|'/g;
/** A longer one is not understood, which also bounds how deep it can nest. */
const MOST_TOKENS = 500;

class NotUnderstood extends Error {}

/** OData's `$filter`: comparisons, `in`, `contains`, `startswith` and `endswith`, joined by `and`, `or` and `not`. */
export function readODataFilter<Own extends Property>(
  text: string,
  find: FindProperty<Own>,
): Condition<Own> | undefined {
  const tokens = text.match(TOKEN) ?? [];
  try {
    return tokens.length > MOST_TOKENS ? undefined : new Parser(tokens, find).whole();
  } catch (error) {
    if (error instanceof NotUnderstood) return undefined;
    throw error;
  }
}

class Parser<Own extends Property> {
  readonly #tokens: string[];
  readonly #find: FindProperty<Own>;

  constructor(tokens: readonly string[], find: FindProperty<Own>) {
    this.#tokens = [...tokens];
    this.#find = find;
  }

  whole(): Condition<Own> {
    const condition = this.#expression();
    return this.#tokens.length ? fail() : condition;
  }

  #expression(): Condition<Own> {
    return { any: this.#joinedBy('or', () => ({ all: this.#joinedBy('and', () => this.#term()) })) };
  }

  #term(): Condition<Own> {
    if (this.#takes('not')) return { not: this.#term() };
    if (this.#tokens[0] === '(') return this.#inBrackets(() => this.#expression());
    return this.#tokens[1] === '(' && meaningOf(OPERATORS, this.#tokens[0]) ? this.#call() : this.#comparison();
  }

  #call(): Condition<Own> {
    const comparison = meaningOf(OPERATORS, this.#next()) ?? fail();
    return this.#inBrackets(() => {
      const property = this.#property();
      return this.#takes(',') ? { property, comparison, values: [this.#literal()] } : fail();
    });
  }

  #comparison(): Condition<Own> {
    const property = this.#property();
    const comparison = meaningOf(OPERATORS, this.#next()) ?? fail();
    if (this.#takes('null')) return { property, comparison: 'is null', values: [`${comparison === 'is'}`] };
    const values =
      this.#tokens[0] === '(' ? this.#inBrackets(() => this.#joinedBy(',', () => this.#literal())) : [this.#literal()];
    return { property, comparison, values };
  }

  /** Letter case never counts here, so `tolower` has nothing to do. */
  #property(): Own {
    if (this.#takes('tolower') || this.#takes('toupper')) return this.#inBrackets(() => this.#property());
    return this.#find(this.#next()) ?? fail();
  }

  #literal(): string {
    const token = this.#next();
    if (/^'.*'$/s.test(token)) return token.slice(1, -1).replaceAll("''", "'");
    return /^(-?\d|true$|false$|[\da-f]{8}-)/i.test(token) ? token : fail();
  }

  #joinedBy<T>(separator: string, read: () => T): T[] {
    const items = [read()];
    while (this.#takes(separator)) items.push(read());
    return items;
  }

  #inBrackets<T>(read: () => T): T {
    const inner = this.#takes('(') ? read() : fail();
    return this.#takes(')') ? inner : fail();
  }

  #takes(token: string): boolean {
    const isNext = this.#tokens[0]?.toLowerCase() === token;
    if (isNext) this.#tokens.shift();
    return isNext;
  }

  #next(): string {
    return this.#tokens.shift() ?? fail();
  }
}

function fail(): never {
  throw new NotUnderstood();
}
