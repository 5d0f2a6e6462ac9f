/** Each token that the mocks issue has a header that starts with its `kid`, and that with this. */
export const KEY_ID_START = 'ngx-mock-api-';

/** Its start is `{"kid":"ngx-mock-api-` in Base64. */
const OWN_TOKEN = /eyJraWQiOiJuZ3gtbW9jay1hcGkt[\w-]*\.[\w-]+\.[\w-]*/g;

/** What a snapshot has in place of one. A new token is put there when it is restored. */
export const TOKEN_PLACE = /\{\{(access|refresh)\}\}/g;

export function ownTokensIn(text: string): string[] {
  return text.match(OWN_TOKEN) ?? [];
}

export function holdsOwnToken(text: string): boolean {
  return text.search(OWN_TOKEN) >= 0;
}

export function replaceOwnTokens(text: string, replacement: string): string {
  return text.replace(OWN_TOKEN, replacement);
}
