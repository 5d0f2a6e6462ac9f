import { HTTP_INTERCEPTORS, provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
import { inject } from '@angular/core';
import { CanActivateFn } from '@angular/router';
import {
  MSAL_GUARD_CONFIG,
  MSAL_INSTANCE,
  MSAL_INTERCEPTOR_CONFIG,
  MsalBroadcastService,
  MsalGuard,
  MsalInterceptor,
  MsalService,
} from '@azure/msal-angular';
import { InteractionType, PublicClientApplication } from '@azure/msal-browser';

let client: PublicClientApplication;

/** Before the app, from a file among its assets. */
export async function startClient() {
  client = new PublicClientApplication(await (await fetch('settings.json')).json());
  await client.initialize();
  await client.handleRedirectPromise();
}

const interactionType = InteractionType.Redirect;
const protectedResourceMap = new Map([[`${location.origin}/api/*`, ['api://shop/read']]]);

export const signInProviders = [
  { provide: MSAL_INSTANCE, useFactory: () => client },
  { provide: MSAL_GUARD_CONFIG, useValue: { interactionType } },
  { provide: MSAL_INTERCEPTOR_CONFIG, useValue: { interactionType, protectedResourceMap } },
  { provide: HTTP_INTERCEPTORS, useClass: MsalInterceptor, multi: true },
  MsalService,
  MsalGuard,
  MsalBroadcastService,
  provideHttpClient(withInterceptorsFromDi()),
];

export const isSignedIn = MsalGuard;

export const hasItsRole: CanActivateFn = ({ data }) =>
  !!client.getAllAccounts()[0]?.idTokenClaims?.roles?.includes(data['role']);

export function injectSignOut() {
  const msal = inject(MsalService);
  return () => msal.logoutRedirect({ postLogoutRedirectUri: '/' });
}
