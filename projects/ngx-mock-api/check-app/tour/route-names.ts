import { inEnglish } from 'ngx-mock-api/internal/conventions';

const SIGN_IN = /(^|_)(log|sign)_?(in|on)$|^auth$/;
const FOR_GUESTS =
  /(^|_)(register|registration|sign_?up|forgot(ten)?_password|(reset|recover)_password|password_(reset|recovery))$/;
const SIGN_OUT = /(^|_)(log|sign)_?(out|off)$/;
const CALLBACK = /(^|_)(callback|silent_(refresh|renew))$|^signin_oidc$/;
const ERROR_PAGE =
  /^(error_?)?[45]\d\d$|(^|_)(error|not_?found|forbidden|access_?denied|no_access|not_authori[sz]ed|unauthori[sz]ed)(_page)?$/;

export const isSignIn = namedLike(SIGN_IN);
export const isSignOut = namedLike(SIGN_OUT);
export const isCallback = namedLike(CALLBACK);

export function isErrorPage(path: string): boolean {
  return path.endsWith('**') || namedLike(ERROR_PAGE)(path);
}

/** An app may keep whoever is signed in away from these. */
export function isForGuests(path: string): boolean {
  return isSignIn(path) || namedLike(FOR_GUESTS)(path);
}

/** A test of a route's last segment that is no parameter. */
function namedLike(pattern: RegExp): (path: string) => boolean {
  return (path) =>
    pattern.test(
      inEnglish(
        path
          .split('/')
          .filter((step) => !step.startsWith(':'))
          .at(-1) ?? '',
      ),
    );
}
