import type ts from 'typescript';
import { initializerIn } from '../code/syntax';
import { ownScopeOf } from '../values/enter';
import { memberOf } from '../values/members';
import { joined, textsOf } from '../values/texts';
import { isText, isUnknown, isWritten, type Located, type Scope, unknown, type Value } from '../values/value';
import type { Sent } from './client';

/** An argument such as `{ method, url, params }`, with all that it may be. */
export class RequestOptions {
  readonly #at?: Located;
  readonly #values: readonly Value[];

  constructor(node: ts.Node | undefined, scope: Scope, values = node ? scope.valuesOf(node) : []) {
    this.#at = node && { node, scope };
    this.#values = values;
  }

  /** Whether the argument is there, and nothing is known of it. */
  get isUnknown(): boolean {
    return this.#values.some((value) => value !== undefined) && !this.#values.some(isWritten);
  }

  valuesOf(name: string): Value[] {
    const at = this.#at;
    return at ? this.#values.filter(isWritten).flatMap((each) => memberOf(each, name, at)) : [];
  }

  /** Empty where it is not given. What a spread may add counts only where nothing is written. */
  textsOf(name: string): string[] {
    const given = this.valuesOf(name).filter((value) => value !== undefined);
    const written = this.expressionOf(name);
    if (!this.#at || !given.length) return [];
    if (written) return textsOf(written.node, written.scope);
    return given.some(isText) ? textsOf(this.#at.node, this.#at.scope, given.filter(isText)) : [];
  }

  expressionOf(name: string): Located | undefined {
    const [written] = this.#values.filter(isWritten).flatMap(({ node, scope }) => {
      const value = initializerIn(node, name);
      return value ? { node: value, scope } : [];
    });
    return written;
  }

  get methods(): string[] {
    const given = this.textsOf('method');
    return given.length ? given : ['GET'];
  }

  get details(): Pick<Sent, 'body' | 'params' | 'responseType'> {
    // Where the code chooses among several, JSON is the usual one.
    const types = this.valuesOf('responseType').map((type) => (isText(type) ? type : 'json'));
    return {
      body: this.expressionOf('body') ?? this.expressionOf('data'),
      params: [...this.valuesOf('params'), ...this.valuesOf('query')],
      responseType: types.includes('json') ? undefined : types[0],
    };
  }
}

/** What the app gives a setting such as `baseURL`, wherever `isOfClient` says that it is the one meant. */
export function settingOf(name: string, { app, root }: Scope, isOfClient: (value: ts.Node) => boolean): string[] {
  const given = app.sources.settingsNamed(name).filter(isOfClient);
  const texts = given.flatMap((node) => {
    const scope = ownScopeOf(node, root);
    const values = scope.valuesOf(node);
    // Under its own name, the app's settings may have what it is.
    return textsOf(node, scope, values.some(isUnknown) ? [...values, unknown({ node, scope }, name)] : values);
  });
  return [...new Set(texts)];
}

/** A URL with its own origin stays as it is, and any other gets one slash after the base. */
export function below(bases: readonly string[], urls: readonly string[]): string[] {
  const starts = bases.map((base) => base.replace(/\/$/, ''));
  return urls.flatMap((url) =>
    !starts.length || /^(\w+:)?\/\//.test(url) ? url : joined([starts, [url.replace(/^\/?(?=[^?])/, '/')]]),
  );
}
