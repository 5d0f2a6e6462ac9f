import type { Request } from '../calls/read-calls';
import { propertiesOf, type Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';

/** An answer by which the app's own server says where its users sign in. */
export interface ServerSettings {
  readonly url: string;
  readonly issuer: string;
  readonly values: Readonly<Record<string, unknown>>;
}

/** A reserved name, which no real server has. */
const ISSUER = 'https://sso.example.com';
const NAMES_THE_ISSUER = /^((oidc|oauth2?|auth)_?)?(issuer|authority)(_?ur[il])?$/i;
const NAMES_THE_CLIENT = /client_?id$/i;
const BLANKS: Readonly<Record<string, unknown>> = { string: '', number: 0, boolean: false, array: [] };

/** `others` are the app's requests that the contract leaves out. */
export function findServerSettings(others: readonly Request[], schemas: Schemas): ServerSettings | undefined {
  for (const { method, origin, path, parameters, answer } of others) {
    const schema = answer && method === 'GET' && !parameters.length ? schemas.opened(answer.schema) : {};
    const properties = Object.entries(propertiesOf(schema) ?? {});
    if (!properties.some(([name]) => NAMES_THE_ISSUER.test(name))) continue;
    const required = (schema['required'] ?? []) as string[];
    const valueOf = (name: string, property: Schema): unknown => {
      if (NAMES_THE_ISSUER.test(name)) return ISSUER;
      if (NAMES_THE_CLIENT.test(name)) return 'app';
      return required.includes(name) ? (BLANKS[`${property['type']}`] ?? {}) : undefined;
    };
    const values = properties.map(([name, property]) => [name, valueOf(name, property)]);
    return {
      url: origin + path,
      issuer: ISSUER,
      values: Object.fromEntries(values.filter(([, value]) => value !== undefined)),
    };
  }
  return undefined;
}
