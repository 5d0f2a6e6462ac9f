import type { Convention, Conventions } from './convention';

export const CONFIGURATION: Convention = {
  name: 'what a server says of itself, which an app reads as it starts',
  pattern:
    /(^|_)(config|configuration|settings?|(app|server|system|site|instance)_info|auth_params?|capabilities|feature_flags?)(_(dto|response|model))?$|^((api|v\d+)_)*info(_item)?$/,
  examples: ['AppConfigDto', '/api/public-settings', 'ServerInfo', '/api/v1/info', 'AuthParams'],
  counterExamples: ['UserInfo', 'Configurator', '/settings/{id}'],
};

export const TROUBLE: Convention = {
  name: 'a state in which something does not work',
  pattern:
    /^(down|out_of_service|unhealthy|degraded|offline|unavailable|unknown|maintenance|error|failed|failure|disabled|inactive|expired|blocked|banned|locked|suspended|deleted|none|null|undefined)$/,
  examples: ['DOWN', 'OUT_OF_SERVICE', 'Failed'],
  counterExamples: ['UP', 'download'],
};

export const HEALTHY: Convention = {
  name: 'the state of a service that works',
  pattern: /^(up|healthy|operational|pass)$/,
  examples: ['UP', 'Healthy'],
  counterExamples: ['upcoming'],
};

export const DETOUR: Convention = {
  name: 'something that sends the app another way, or puts a notice over it, wherever it is there',
  pattern:
    /^(oidc|sso|saml|ldap)(_(url|link|config|provider|issuer))?$|^(system|maintenance|banner|global)_(message|notice|text|banner)$|^(motd|announcement_banner)$/,
  examples: ['oidc', 'ssoUrl', 'systemMessage', 'motd'],
  counterExamples: ['message', 'banner', 'oidcSubject'],
};

/** For a flag: what it is where an app is set up, and nothing is down. */
export const FLAGS_OF_A_READY_APP: Conventions<boolean> = [
  {
    name: 'a step that is still to be taken',
    means: false,
    pattern:
      /(^|_)(needs?|requires?|must|force|show)_(.+_)?(set_?up|onboarding|wizard|migration|password|change|update|upgrade|mfa|2fa|two_factor|totp|banner|verification)|(set_?up|onboarding|migration|change|reset|update|upgrade|mfa|2fa|two_factor|totp)_(required|needed|pending|available)$|(^|_)first_(run|time|start|launch|login)$/,
    examples: ['needsSetup', 'setupRequired', 'mustChangePassword', 'isFirstRun', 'updateAvailable'],
    counterExamples: ['setupComplete', 'showPrices'],
  },
  {
    name: 'another way to sign in, or a server that is out of the ordinary',
    means: false,
    pattern:
      /(^|_)(oidc|sso|saml|ldap|remote_auth|captcha|mfa|2fa|totp|two_factor|maintenance|read_?only|demo_mode|down|outage)(_|$)/,
    examples: ['oidcEnabled', 'maintenanceMode', 'isReadOnlyMode'],
    counterExamples: ['downloadEnabled'],
  },
  {
    name: 'a set-up that is done',
    means: true,
    pattern: /(^|_)(set_?up|initiali[sz]ed|installed|configured|onboarded|onboarding|ready|licensed)(_|$)/,
    examples: ['isSetUp', 'setupComplete', 'initialized', 'setup/status'],
    counterExamples: ['already'],
  },
];

export const NAMES_ONE_RECORD: Convention = {
  name: 'a property that tells one record from the others',
  isTranslated: true,
  pattern: /(^|_)(id|uuid|slug|key|code|name|title|username|login|email)$/,
  examples: ['id', 'userName', 'key'],
  counterExamples: ['status', 'role'],
};
