import type { Convention, Conventions } from './convention';

// What the names in and around a sign-in mean.

export type AccountAction = 'sign out' | 'refresh' | 'register' | 'sign in';

/** By the last two segments of a path. */
export const ACCOUNT_PATHS: Conventions<AccountAction> = [
  {
    name: 'signing out',
    means: 'sign out',
    pattern: /(^|_)((log|sign)_?(out|off)|revoke_token|token_revoke)$/,
    examples: ['auth/logout', 'sign-out', 'account/revoke-token'],
    counterExamples: ['checkout', 'blog/outline'],
  },
  {
    name: 'renewing a token',
    means: 'refresh',
    pattern:
      /(^|_)((refresh|renew)_?((access_?)?tokens?|session|login)|(auth|authentication|account|token|tokens|jwt|session|login|users?|identity)_(refresh|renew))$|^refresh$/,
    examples: ['account/refresh-token', 'auth/refresh', 'token/renew', 'refresh'],
    counterExamples: ['library/refresh', 'cache/refresh'],
  },
  {
    name: 'registering',
    means: 'register',
    isTranslated: true,
    pattern: /(^|_)(register|registration|sign_?up)(_(user|account))?$/,
    examples: ['account/register', 'signup', 'registerUser', 'auth/registro'],
    counterExamples: ['cash-registers'],
  },
  {
    name: 'signing in',
    means: 'sign in',
    isTranslated: true,
    pattern:
      /(^|_)((log|sign)_?(in|on)(_(user|access_token|anonymous))?|authenticate|authentication|auths?(_(local|anonymous))?|token|sessions?)$/,
    examples: ['auth/login', 'authenticate', 'login/access-token', 'auth/local', 'sessions'],
    counterExamples: ['author', 'users/reset-password'],
  },
];

/** Without a password, only a path that says so plainly is a sign-in. */
export const PLAIN_SIGN_IN: Convention = {
  name: 'a path that can only be a sign-in',
  pattern: /(^|_)((log|sign)_?(in|on)|authenticate|auth_anonymous)$/,
  examples: ['auth/login', 'signin'],
  counterExamples: ['devices/token', 'sessions'],
};

export const OWN_SESSION: Convention = {
  name: "a path that names the caller's own session",
  pattern: /^((api|v\d+|auth)_)*(auths?|session|sessions_current|login|token)$/,
  examples: ['api/session', 'auth/token'],
  counterExamples: ['courses/session', 'sessions'],
};

export const OWN_USER: Convention = {
  name: 'a path that gives whoever is signed in',
  pattern:
    /(^|_)(me|myself|who_?am_?i|usuario_(actual|atual)|mi_perfil|my_profile|user_?info|current_?user|users?_current|(auth|bff|account)_(user|profile|session))$/,
  examples: ['users/me', 'auth/user', 'current-user', 'bff/user'],
  counterExamples: ['theme', 'orders/user'],
};

export const SESSION_CHECK: Convention = {
  name: 'a path that asks whether anyone is signed in',
  pattern:
    /^(auth|authentication|session|account|login|token)_(status|check|verify|validate)(_(token|auth|session))?$|(^|_)((check|verify|validate)_(auth|session|login)|auth_status|is_?(authenticated|logged_?in))$/,
  examples: ['auth/status', 'auth/validate-token', 'api/check-auth', 'users/isLoggedIn'],
  counterExamples: ['orders/status', 'auth/verify-email'],
};

export const SIGNED_IN_FLAG: Convention = {
  name: 'whether anyone is signed in',
  pattern: /^(is_)?(authenticated|(logged|signed)_in)$/,
  examples: ['authenticated', 'isLoggedIn'],
  counterExamples: ['authenticatedAt'],
};

export const SESSION_HOLDER: Convention = {
  name: 'where the answer to a sign-in has more about it',
  isTranslated: true,
  pattern: /^(claims|payload|principal|identity|session|user|user_(info|data|details))$/,
  examples: ['claims', 'userInfo', 'usuario'],
  counterExamples: ['users'],
};

export const SECRET_WORD: Convention = {
  name: 'a password, also in short or in another language',
  pattern: /password|(^|_)(pass|passwd|pwd|passwort|senha|contraseña|contrasena|mot_de_passe|wachtwoord|haslo)($|_)/,
  examples: ['newPassword', 'pwd', 'senha', 'motDePasse'],
  counterExamples: ['passport', 'passengers'],
};

export type TokenPart = 'refresh' | 'id' | 'access' | 'type' | 'lifetime' | 'expiry' | 'way back';

export const TOKEN_PROPERTIES: Conventions<TokenPart> = [
  {
    name: 'a refresh token',
    means: 'refresh',
    pattern: /^refresh(_?token)?$/,
    examples: ['refreshToken', 'refresh'],
    counterExamples: ['refreshedAt'],
  },
  { name: 'an ID token', means: 'id', pattern: /^id_?token$/, examples: ['id_token'], counterExamples: ['tokenId'] },
  {
    name: 'an access token',
    means: 'access',
    pattern:
      /^((access|auth|authentication|jwt|jw|bearer|session|user|api)_?)?token$|^(jwt|access|bearer|authorization)$/,
    examples: ['token', 'access_token', 'jwt', 'jwToken'],
    counterExamples: ['resetToken', 'accessLevel'],
  },
  { name: 'its type', means: 'type', pattern: /^token_?type$/, examples: ['token_type'], counterExamples: ['type'] },
  {
    name: 'its seconds to live',
    means: 'lifetime',
    pattern: /^((access_)?token_)?(expires?_in(_seconds)?|ttl|lifetime)$/,
    examples: ['expires_in', 'expireInSeconds'],
    counterExamples: ['refresh_expires_in'],
  },
  {
    name: 'the time at which it ends',
    means: 'expiry',
    pattern: /^((access_)?token_)?(exp|expires|expiry|expiration|expires_(at|on)|valid_(to|until))(_(date|time|utc))*$/,
    examples: ['expiresAt', 'expiration', 'tokenExpiryDate'],
    counterExamples: ['experience'],
  },
  {
    name: 'where to go after a sign-out',
    means: 'way back',
    pattern: /^((logout|redirect|return)_(url|uri|to)|url)$/,
    examples: ['logoutUrl', 'redirect_uri'],
    counterExamples: ['imageUrl'],
  },
];

export type UserPart =
  'username' | 'email' | 'first name' | 'last name' | 'name' | 'roles' | 'is admin' | 'yes' | 'no' | 'language';

export const USER_PROPERTIES: Conventions<UserPart> = [
  {
    name: 'a username',
    means: 'username',
    isTranslated: true,
    pattern: /^(user_?name|login|handle|preferred_username)$/,
    examples: ['userName', 'login'],
    counterExamples: ['lastLogin'],
  },
  {
    name: 'an address',
    means: 'email',
    isTranslated: true,
    pattern: /^(user_)?e_?mail(_address)?$/,
    examples: ['email', 'emailAddress', 'correo'],
    counterExamples: ['emailVerified'],
  },
  {
    name: 'a first name',
    means: 'first name',
    isTranslated: true,
    pattern: /^(first|given)_?name$/,
    examples: ['firstName', 'given_name'],
    counterExamples: ['firstSeen'],
  },
  {
    name: 'a last name',
    means: 'last name',
    isTranslated: true,
    pattern: /^(last|family|sur)_?name$/,
    examples: ['lastName', 'surname'],
    counterExamples: ['lastSeen'],
  },
  {
    name: 'a whole name',
    means: 'name',
    isTranslated: true,
    pattern: /^((full|display)_?)?name$|^known_as$/,
    examples: ['name', 'displayName'],
    counterExamples: ['companyName'],
  },
  {
    name: 'roles or permissions',
    means: 'roles',
    isTranslated: true,
    pattern: /^(user_)?(roles?|role_names?|authorities|permissions|privileges|scopes|granted_policies)$/,
    examples: ['roles', 'role', 'authorities', 'permissions', 'rol'],
    counterExamples: ['roleId', 'author'],
  },
  {
    name: 'being an administrator',
    means: 'is admin',
    pattern: /^(is_)?(super_?)?(admin|administrator|superuser|staff)$/,
    examples: ['isAdmin', 'is_superuser'],
    counterExamples: ['adminNote'],
  },
  {
    name: 'what holds for a user who can sign in',
    means: 'yes',
    isTranslated: true,
    pattern:
      /^(is_)?(active|activated|enabled|authenticated|(logged|signed)_in|approved|(e_?mail_|account_)?(verified|confirmed))$/,
    examples: ['activated', 'isEnabled', 'emailVerified', 'authenticated'],
    counterExamples: ['twoFactorEnabled'],
  },
  {
    name: 'what would stand in their way',
    means: 'no',
    pattern:
      /^(is_)?(locked(_out)?|blocked|banned|disabled|suspended|deleted|anonymous)$|^(must|needs?|requires?|should|force)_|(^|_)(mfa|otp|totp|2_?fa|two_factor)($|_)|_required$/,
    examples: ['isLockedOut', 'mustChangePassword', 'requiresTwoFactor', 'mfaToken'],
    counterExamples: ['requirements', 'blockedUsers'],
  },
  {
    name: 'their language',
    means: 'language',
    pattern: /^(preferred_)?(lang|language|locale)(_(key|code))?$/,
    examples: ['langKey', 'locale'],
    counterExamples: ['languages'],
  },
];

export const ADMIN_ROLE: Convention = {
  name: "an administrator's role",
  pattern: /admin|(^|_)(superuser|root|owner)($|_)/,
  examples: ['ROLE_ADMIN', 'HRAdmin', 'owner'],
  counterExamples: ['ROLE_USER', 'rooter'],
};

export const PERSONAL_FLAG: Convention = {
  name: 'a flag that each user has for themselves',
  pattern:
    /^((is|has|viewer_has|user_has)_)?(favou?rited?|liked|disliked|starred|bookmarked|saved|following|followed|subscribed|(up|down)?voted|watching)(_by_(me|user|current_user|viewer))?$/,
  examples: ['favorited', 'isLiked', 'following', 'likedByMe'],
  counterExamples: ['published', 'favoritesCount'],
};
