import { decode, isSecretHeader } from 'ngx-mock-api/internal';
import { follows, SECRET_WORD } from 'ngx-mock-api/internal/conventions';
import type { Reply } from '../page/context';

const OF_THE_CONNECTION =
  /^(content-(length|encoding)|transfer-encoding|connection|keep-alive|date|server|vary|access-control-.*)$/;

/** Nothing that leaves the panel carries a header with a secret. */
export function withoutCredentials(fields: Record<string, string>): [string, string][] {
  return Object.entries(fields).filter(([name, value]) => !isSecretHeader(name, value));
}

/** A person may well type a real password into a mocked sign-in. */
export function exportedValue(name: string, value: string): string {
  return follows(SECRET_WORD, name) ? 'REDACTED' : value;
}

/** For JSON, a form or a URL. All else in it stays as it was written. */
export function withoutPasswords(text: string): string {
  const masking = (_: string, start: string, name: string, value: string): string =>
    start + exportedValue(decode(name), value);
  if (/^\s*[[{]/.test(text)) return text.replace(/("([^"\\]{1,80})"\s*:\s*")([^"\\]*(?:\\.[^"\\]*)*)/g, masking);
  return text.replace(/(?<=^|[?&])(([^=&?]{1,80})=)([^&#]*)/g, masking);
}

/** The headers of an answer that a mock of it should repeat. */
export function appHeaders({ fields }: Reply): Record<string, string> {
  return Object.fromEntries(withoutCredentials(fields).filter(([name]) => !OF_THE_CONNECTION.test(name)));
}
