import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject } from '@angular/core';
import { CanActivateFn } from '@angular/router';
import {
  createAuthGuard,
  INCLUDE_BEARER_TOKEN_INTERCEPTOR_CONFIG,
  includeBearerTokenInterceptor,
  provideKeycloak,
} from 'keycloak-angular';
import Keycloak from 'keycloak-js';
import { environment } from './environment';

export const signInProviders = [
  provideKeycloak({
    config: { url: environment.sso, realm: environment.realm, clientId: 'shop' },
    initOptions: { onLoad: 'check-sso', silentCheckSsoRedirectUri: `${location.origin}/silent.html` },
  }),
  { provide: INCLUDE_BEARER_TOKEN_INTERCEPTOR_CONFIG, useValue: [{ urlPattern: /^\/api\// }] },
  provideHttpClient(withInterceptors([includeBearerTokenInterceptor])),
];

export const isSignedIn = createAuthGuard<CanActivateFn>(async (_, { url }, { authenticated, keycloak }) => {
  if (!authenticated) await keycloak.login({ redirectUri: location.origin + url });
  return authenticated;
});

export const hasItsRole = createAuthGuard<CanActivateFn>(async ({ data }, _, { grantedRoles }) =>
  grantedRoles.realmRoles.includes(data['role']),
);

export function injectSignOut() {
  const keycloak = inject(Keycloak);
  return () => keycloak.logout({ redirectUri: location.origin });
}
