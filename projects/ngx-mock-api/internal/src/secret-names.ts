const ANYWHERE = /password|passwd|passphrase|secret(?!ar)|credential|authorization/;
const AT_THE_END =
  /(tokens?|(api|access|private|secret|signing|license|subscription|session|auth)_?keys?|sess(ion)?_?id|session|cookies?|signature|jwt|bearer|[cx]srf|(^|_)(auth|pass|pwd|pin|otp|sid|sig|cvv|cvc))(_(id|value|hash|code))?$/;
/** These only say where a list goes on, and a fixture is of little use without them. */
const CURSOR = /(page|next|prev|previous|continuation|cursor|sync|skip)_?token$/;

export function isSecretName(name: string): boolean {
  const words = name
    .slice(-200)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[^a-z\d]+/gi, '_')
    .replace(/_$/, '')
    .toLowerCase();
  return ANYWHERE.test(words) || (AT_THE_END.test(words) && !CURSOR.test(words));
}

/** In a URL, a long `key` or `code` is an API key or an OAuth code rather than a sort key or a country. */
export function isSecretParameter(name: string, value: string): boolean {
  return isSecretName(name) || (/^(key|code)$/i.test(name) && value.length >= 12);
}
