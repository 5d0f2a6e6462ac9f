import { parseOrKeep } from './json';
import { Redaction, type RedactionOptions, replaceAll } from './redaction';
import { isSecret, secrecyOfParameter } from './secret-names';
import { findByShape } from './secrets-by-shape';
import { decode } from './urls';

const PARAMETER = /(?<=[?&#])([^=&#?\s]{1,80})=([^&#\s]+)/g;

/** The mocks' own data without its secrets. Unlike `redact`, it leaves prose such as "Password: reset fails" as it is. */
export function redactData<T>(data: T, isHarmless?: RedactionOptions['isHarmless']): T {
  return new DataRedaction({ isHarmless, knowsMoreNames: true }).ofData(data) as T;
}

/** In a text it finds only what has the look of a secret, the parameters of a URL, and what a whole JSON text holds. */
class DataRedaction extends Redaction {
  protected ofText(text: string): string {
    const before = this.secrets.length;
    const parsed = /^\s*[[{]/.test(text) ? parseOrKeep(text) : text;
    if (parsed !== text) {
      const redacted = this.ofData(parsed);
      return this.secrets.length === before ? text : JSON.stringify(redacted);
    }
    const shapes = findByShape(text).map((span) => ({
      ...span,
      make: () => `${this.take(span.name, text.slice(span.start, span.end))}`,
    }));
    return replaceAll(text, shapes).replace(PARAMETER, (pair, name: string, value: string) =>
      isSecret(value, secrecyOfParameter(decode(name))) ? `${name}=${this.take(name, value)}` : pair,
    );
  }
}
