import { isSecretHeader } from 'ngx-mock-api/internal';
import type { Reply } from '../page/context';

const OF_THE_CONNECTION =
  /^(content-(length|encoding)|transfer-encoding|connection|keep-alive|date|server|vary|access-control-.*)$/;

/** Nothing that leaves the panel carries a header with a secret. */
export function withoutCredentials(fields: Record<string, string>): [string, string][] {
  return Object.entries(fields).filter(([name, value]) => !isSecretHeader(name, value));
}

/** The headers of an answer that a mock of it should repeat. */
export function appHeaders({ fields }: Reply): Record<string, string> {
  return Object.fromEntries(withoutCredentials(fields).filter(([name]) => !OF_THE_CONNECTION.test(name)));
}
