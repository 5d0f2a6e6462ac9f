import { toBase64 } from 'ngx-mock-api/internal';

/** The strongest first: only its hashes count. */
const ALGORITHMS = ['512', '384', '256'];

/** Rejects as `fetch` does where a body has none of the hashes that its request asked for. */
export async function checkIntegrity(response: Response, integrity: string): Promise<Response> {
  const hashes = [...integrity.matchAll(/sha(256|384|512)-([\w+/-]+)/g)];
  const bits = ALGORITHMS.find((each) => hashes.some((hash) => hash[1] === each));
  // A page that is not on localhost or https cannot compute a hash.
  if (!bits || !crypto.subtle) return response;
  const digest = await crypto.subtle.digest(`SHA-${bits}`, await response.clone().arrayBuffer());
  const actual = toBase64(new Uint8Array(digest)).replace(/=+$/, '');
  const expected = hashes
    .filter((hash) => hash[1] === bits)
    .map((hash) => hash[2].replaceAll('-', '+').replaceAll('_', '/'));
  if (!response.body || !expected.includes(actual)) throw new TypeError('Failed to fetch');
  return response;
}
