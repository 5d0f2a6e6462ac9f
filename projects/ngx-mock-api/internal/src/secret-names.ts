// One list for the command and the panel. Fixture names are hashed without what it finds, so a change here needs a
// fallback for the names that were written before it. secrets.node.spec.ts pins them.

/**
 * What is secret under a name: all of it, properties included; any text or number; or only what looks made by a machine,
 * for names that have an everyday meaning too.
 */
export type Secrecy = 'whole' | 'value' | 'opaque';

const WHOLE = /password|passwd|passphrase|secret(?!ar)|credential|authorization|private_?key/;
const VALUE = new RegExp(
  `(${[
    'token',
    '(api|access|signing|license|subscription|session|auth|encryption|master|account)_?keys?',
    '^((x|user|auth|login|current|http|php|j|asp_net|laravel)_?)*sess(ion)?(_?id)?',
    'cookies?|jwt|bearer|[cx]srf',
    '(^|_)(auth|pass|pwd|pin|otp|sid|cvv|cvc)',
  ].join('|')})(_(id|value|hash|code))?$`,
);
const OPAQUE = /(tokens|sess(ion)?(_?id)?|signature|(^|_)sig)$|[cx]srf|api_?key|cookie/;
/** These only say where a list goes on, and a fixture is of little use without them. */
const CURSOR = /(page|next|prev|previous|continuation|cursor|sync|skip)_?token$/;
/** Facts about a secret, such as `passwordChangedAt`. */
const ABOUT_ONE = /_(at|date|time|length|count|type|policy|url|uri|endpoint|label|status|enabled|required|strength)$/;

/** Each name that WHOLE, VALUE or OPAQUE takes has one of these. Most names have none, and are done with at once. */
const ANY_HINT = /pass|secret|credential|auth|key|token|sess|cookie|jwt|bearer|srf|pwd|pin|otp|sid|cv[vc]|sig/i;

/** False where no part of a text is a secret name. */
export function mayHaveSecretName(text: string): boolean {
  return ANY_HINT.test(text);
}

export function secrecyOf(name: string): Secrecy | undefined {
  if (!mayHaveSecretName(name)) return undefined;
  const words = name
    .slice(-200)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[^a-z\d]+/gi, '_')
    .replace(/^_|_$/g, '')
    .toLowerCase();
  if (CURSOR.test(words) || ABOUT_ONE.test(words)) return undefined;
  if (WHOLE.test(words)) return 'whole';
  if (VALUE.test(words)) return 'value';
  return OPAQUE.test(words) ? 'opaque' : undefined;
}

/** In a URL, a long `key` or `code` is an API key or an OAuth code rather than a sort key or a country. */
export const PARAMETER_WORD = /key|code/i;
const PARAMETER_NAME = new RegExp(`^(${PARAMETER_WORD.source})$`, 'i');

export function secrecyOfParameter(name: string): Secrecy | undefined {
  return secrecyOf(name) ?? (PARAMETER_NAME.test(name) ? 'opaque' : undefined);
}

/** Whether a value is a secret at this level. */
export function isSecret(value: string | number, secrecy: Secrecy | undefined): boolean {
  if (!value || !secrecy) return false;
  if (secrecy !== 'opaque') return true;
  const isRandom = /\d|[a-z][A-Z]/.test(`${value}`) || `${value}`.length >= 24;
  return (
    typeof value === 'string' &&
    /^[\w.~+/=%:|-]{12,}$/.test(value) &&
    isRandom &&
    !/^\d{4}-\d\d-\d\d|^https?:/.test(value)
  );
}

/** A header has no everyday meanings, but one may count tokens. */
export function isSecretHeader(name: string, value: string): boolean {
  const secrecy = secrecyOf(name);
  return secrecy === 'opaque' ? !/^[\d.]{0,9}[a-z]{0,2}$/.test(value) : !!secrecy;
}
