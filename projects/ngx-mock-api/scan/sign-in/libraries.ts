import type { Sources } from '../code/sources';

/** How a library's settings name its provider. */
export type Addressing = 'realm' | 'domain' | 'tenant' | 'issuer';

export interface Library {
  /** The package, as the app imports it. */
  readonly name: string;
  readonly addressing?: Addressing;
  /** The service, for one that speaks no OpenID Connect and so is not mocked. */
  readonly service?: string;
}

const LIBRARIES: readonly (Omit<Library, 'name'> & { readonly packages: RegExp })[] = [
  { packages: /^keycloak-(angular|js)$/, addressing: 'realm' },
  { packages: /^@auth0\/auth0-(angular|spa-js)$/, addressing: 'domain' },
  { packages: /^@azure\/msal-(angular|browser)$/, addressing: 'tenant' },
  { packages: /^@okta\/okta-(angular|auth-js)$/, addressing: 'issuer' },
  {
    packages: /^(angular-oauth2-oidc|angular-auth-oidc-client|oidc-client(-ts)?|@abp\/ng\.oauth)$/,
    addressing: 'issuer',
  },
  { packages: /^(firebase|@angular\/fire)(\/compat)?\/auth$/, service: 'Firebase' },
  {
    packages: /^(aws-amplify(\/auth)?|@aws-amplify\/(auth|ui-angular)|amazon-cognito-identity-js)$/,
    service: 'Cognito',
  },
  { packages: /^@supabase\/(supabase|auth)-js$/, service: 'Supabase' },
];

export function findLibrary(sources: Sources): Library | undefined {
  for (const { packages, ...library } of LIBRARIES) {
    const name = sources.importedPackage(packages);
    if (name) return { ...library, name };
  }
  return undefined;
}
