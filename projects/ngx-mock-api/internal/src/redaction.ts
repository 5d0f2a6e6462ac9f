import { isObject } from './json';
import { isSecret, type Secrecy, secrecyOf } from './secret-names';
import type { Span } from './secret-span';

export const REDACTED = 'REDACTED';

export interface Secret {
  readonly name: string;
  readonly value: string;
}

export interface Redacted<T> {
  /** It keeps its shape, so that the app can still read it. */
  readonly value: T;
  readonly secrets: readonly Secret[];
}

export type Finder = (text: string) => Span[];

export interface RedactionOptions {
  /** Finds the secrets that only the caller knows. */
  readonly findMore?: Finder;
  /** Keeps a value though its name sounds secret. */
  readonly isHarmless?: (name: string, value: string | number) => boolean;
  /** Off for fixtures, whose names are hashed without what is found. */
  readonly knowsMoreNames?: boolean;
}

/** The name that a value stands under, and what that makes of it. */
interface Under {
  readonly name: string;
  readonly secrecy?: Secrecy;
}

export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly make: () => string;
}

const PASSWORD_ABROAD = /(passwort|(?<!re)senha|contrase[ñn]a|mot_?de_?passe|wachtwoord|haslo)$/i;

/** Takes the secrets out of data by the names that they stand under. A subclass says how far a text is searched. */
export abstract class Redaction {
  readonly secrets: Secret[] = [];
  /** Names that have been seen to hold no secret. Each record of a list has the same ones. */
  readonly #harmlessNames = new Set<string>();

  constructor(protected readonly options: RedactionOptions) {}

  protected abstract ofText(text: string): string;

  ofData(value: unknown, under: Under = { name: '' }): unknown {
    if (typeof value === 'string' || typeof value === 'number') {
      if (isSecret(value, under.secrecy) && !this.options.isHarmless?.(under.name, value))
        return this.take(under.name, `${value}`, typeof value === 'number');
      if (typeof value === 'string') return this.ofText(value);
      return this.options.findMore?.(`${value}`).length ? this.take('a repeated secret', `${value}`, true) : value;
    }
    if (Array.isArray(value)) {
      // A pair, as in the entries of Headers.
      const isPair = value.length === 2 && typeof value[0] === 'string' && /^[\w-]+$/.test(value[0]) && !under.secrecy;
      return value.map((item, at) => this.ofData(item, isPair && at ? this.#under(value[0], under) : under));
    }
    return isObject(value) ? this.#ofRecord(value, under) : value;
  }

  /** One without a secret is not copied. */
  #ofRecord(record: Record<string, unknown>, under: Under): Record<string, unknown> {
    const before = this.secrets.length;
    const entryName = entryNameOf(record);
    const members = Object.keys(record).map((name) => {
      const called = entryName && /^(value|values|val|content)$/i.test(name) ? entryName : name;
      return [this.#ofName(name), this.ofData(record[name], this.#under(called, under))];
    });
    return this.secrets.length === before ? record : Object.fromEntries(members);
  }

  #ofName(name: string): string {
    if (this.#harmlessNames.has(name)) return name;
    const before = this.secrets.length;
    const redacted = this.ofText(name);
    if (this.secrets.length === before) this.#harmlessNames.add(name);
    return redacted;
  }

  #under(name: string, parent: Under): Under {
    if (parent.secrecy === 'whole') return parent;
    const secrecy = this.options.knowsMoreNames && PASSWORD_ABROAD.test(name) ? 'whole' : secrecyOf(name);
    if (secrecy || !parent.secrecy) return { name, secrecy };
    // A session or a token may be a record with ordinary properties, of which one is the thing itself.
    const isItself = /^(value|key|access|refresh)$/i.test(name) || (parent.secrecy === 'value' && name === 'id');
    return isItself ? parent : { name: parent.name, secrecy: /session$/i.test(parent.name) ? undefined : 'opaque' };
  }

  protected take(name: string, value: string, isNumber = false): string | number {
    this.secrets.push({ name, value });
    return isNumber ? 0 : REDACTED;
  }
}

/** For `{ name: 'Authorization', value: … }`, as lists of headers, cookies and settings have it. */
function entryNameOf(record: Record<string, unknown>): string | undefined {
  const names = ['name', 'Name', 'key', 'Key', 'header', 'field'].map((member) => record[member]);
  return names.find((name): name is string => typeof name === 'string' && !!secrecyOf(name));
}

/** Where two overlap, the first one counts, and takes along whatever the other has beyond it. */
export function replaceAll(text: string, replacements: Replacement[]): string {
  let result = '';
  let copied = 0;
  for (const { start, end, make } of replacements.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start >= copied) result += text.slice(copied, start) + make();
    copied = Math.max(copied, end);
  }
  return result + text.slice(copied);
}
