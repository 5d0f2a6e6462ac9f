import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject } from '@angular/core';
import { CanActivateFn } from '@angular/router';
import { authGuardFn, authHttpInterceptorFn, AuthService, provideAuth0 } from '@auth0/auth0-angular';
import { map } from 'rxjs';

export const signInProviders = [
  provideAuth0({
    domain: 'login.shop.example',
    clientId: 'shop',
    authorizationParams: { redirect_uri: location.origin, audience: 'shop-api' },
    httpInterceptor: { allowedList: ['/api/*'] },
  }),
  provideHttpClient(withInterceptors([authHttpInterceptorFn])),
];

export const isSignedIn = authGuardFn;

export const hasItsRole: CanActivateFn = ({ data }) =>
  inject(AuthService).user$.pipe(map((user) => !!user?.['https://shop.example/roles'].includes(data['role'])));

export function injectSignOut() {
  const auth = inject(AuthService);
  return () => auth.logout({ logoutParams: { returnTo: location.origin } });
}
