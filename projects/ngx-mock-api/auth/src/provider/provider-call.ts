import { type MockRequest, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { show } from 'ngx-mock-api/internal';
import type { Authority } from '../authority/authority';
import type { Terms } from '../tokens/token-issuer';
import type { Dialect } from './dialects';

/** A provider, as one request has reached it. */
export interface ProviderCall {
  readonly request: MockRequest;
  readonly authority: Authority;
  readonly terms: Terms;
  /** Absent for the token endpoint of the app's own server. */
  readonly dialect?: Dialect;
}

/** `undefined` where a window may be sent there. */
export function objectionToTarget(
  target: string,
  { request, authority }: Omit<ProviderCall, 'terms'>,
): string | undefined {
  if (URL.canParse(target) && authority.mayRedirectTo(target, contextOf(request).site.url)) return undefined;
  return `It would redirect to ${show(target)}, which is neither the app's origin nor this machine. On the mock server, --allow-origin allows another.`;
}
