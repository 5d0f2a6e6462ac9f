import type { ɵReply as Reply } from 'ngx-mock-api';

const CREDENTIAL = /cookie|authorization|[cx]srf|api-?key|(auth|access|session|security)-token/;
const OF_THE_CONNECTION =
  /^(content-(length|encoding)|transfer-encoding|connection|keep-alive|date|server|vary|access-control-.*)$/;

/** Nothing that leaves the panel carries cookies or authorization headers. */
export function withoutCredentials(fields: Record<string, string>): [string, string][] {
  return Object.entries(fields).filter(([name]) => !CREDENTIAL.test(name));
}

/** The headers of an answer that a mock of it should repeat. */
export function appHeaders({ fields }: Reply): Record<string, string> {
  return Object.fromEntries(withoutCredentials(fields).filter(([name]) => !OF_THE_CONNECTION.test(name)));
}

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(''));
}
