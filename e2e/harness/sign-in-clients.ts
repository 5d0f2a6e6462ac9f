import { ApplicationRef } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import { ISSUERS } from './sign-in-issuers';

interface Client {
  /** From the client's own reading of the ID token or the user info. */
  name(): Promise<string | undefined> | string | undefined;
  token(): Promise<string | undefined> | string | undefined;
  signIn(): unknown;
  renew(): Promise<unknown>;
  signOut(): unknown;
  usesPopup?: boolean;
}

/** Gives nothing in a frame or a popup that only hands an answer on. */
type SetUp = (bootstrap: (...providers: unknown[]) => Promise<ApplicationRef>) => Promise<Client | undefined>;

const home = `${location.origin}/`;
const isBack = /[?#&](code|error)=/.test(location.href);
const isHelper = window !== top || !!opener;
const clean = () => history.replaceState(null, '', home);

const keycloak =
  (options: object): SetUp =>
  async (bootstrap) => {
    const { default: Keycloak } = await import('keycloak-js');
    const client = new Keycloak({ url: 'https://sso.example.com', realm: 'shop', clientId: 'shop' });
    await client.init(options);
    await bootstrap();
    return {
      name: async () => {
        if (!client.authenticated) return undefined;
        const { firstName, lastName, username } = await client.loadUserProfile();
        if (client.hasRealmRole('admin') !== (username === 'admin')) throw new Error('The role is wrong.');
        return `${firstName} ${lastName}`.trim();
      },
      token: () => client.token,
      signIn: () => client.login(),
      renew: () => client.updateToken(-1),
      signOut: () => client.logout(),
    };
  };

const auth0 =
  (options: object, usesPopup = false): SetUp =>
  async (bootstrap) => {
    await bootstrap();
    const { createAuth0Client } = await import('@auth0/auth0-spa-js');
    const authorizationParams = { redirect_uri: home, audience: 'https://api.example.com' };
    const client = await createAuth0Client({
      domain: 'shop.auth0.com',
      clientId: 'shop',
      authorizationParams,
      ...options,
    });
    if (isBack) await client.handleRedirectCallback().then(clean);
    return {
      usesPopup,
      name: async () => (await client.getUser())?.name,
      token: () => client.getTokenSilently(),
      signIn: () => (usesPopup ? client.loginWithPopup() : client.loginWithRedirect()),
      renew: () => client.getTokenSilently({ cacheMode: 'off' }),
      signOut: () => client.logout({ logoutParams: { returnTo: home } }),
    };
  };

const msal =
  (usesPopup: boolean): SetUp =>
  async (bootstrap) => {
    if (isHelper) return void (await import('@azure/msal-browser/redirect-bridge')).broadcastResponseToMainFrame();
    await bootstrap();
    const { PublicClientApplication } = await import('@azure/msal-browser');
    const client = new PublicClientApplication({ auth: { clientId: 'shop', redirectUri: home } });
    await client.initialize();
    await client.handleRedirectPromise();
    const request = () => ({ scopes: ['api://shop/read'], account: client.getAllAccounts()[0] });
    return {
      usesPopup,
      name: () => client.getAllAccounts()[0]?.name,
      token: async () => (await client.acquireTokenSilent(request())).accessToken,
      signIn: () => (usesPopup ? client.loginPopup(request()) : client.loginRedirect(request())),
      renew: () => client.acquireTokenSilent({ ...request(), forceRefresh: true }),
      signOut: () => client.logoutRedirect({ postLogoutRedirectUri: home }),
    };
  };

const oidcClient: SetUp = async (bootstrap) => {
  await bootstrap();
  const { UserManager } = await import('oidc-client-ts');
  const addresses = { authority: ISSUERS.other, redirect_uri: home, post_logout_redirect_uri: home };
  const client = new UserManager({ ...addresses, client_id: 'shop', loadUserInfo: true, revokeTokensOnSignout: true });
  if (isBack) await client.signinCallback().then(clean);
  return {
    name: async () => (await client.getUser())?.profile.name,
    token: async () => (await client.getUser())?.access_token,
    signIn: () => client.signinRedirect(),
    renew: () => client.signinSilent(),
    signOut: () => client.signoutRedirect(),
  };
};

const okta: SetUp = async (bootstrap) => {
  await bootstrap();
  const { OktaAuth } = await import('@okta/okta-auth-js');
  const client = new OktaAuth({
    issuer: ISSUERS.okta,
    clientId: 'shop',
    redirectUri: home,
    scopes: ['openid', 'profile'],
  });
  if (isBack) await client.storeTokensFromRedirect();
  await client.start();
  return {
    name: async () => ((await client.isAuthenticated()) ? (await client.getUser()).name : undefined),
    token: () => client.getAccessToken(),
    signIn: () => client.signInWithRedirect(),
    // By its frame, which a client without offline_access uses.
    renew: async () => client.tokenManager.setTokens((await client.token.getWithoutPrompt()).tokens),
    signOut: () => client.signOut({ postLogoutRedirectUri: home }),
  };
};

const oauth2Oidc =
  (isImplicit: boolean): SetUp =>
  async (bootstrap) => {
    if (isHelper) return void parent.postMessage(location.hash, location.origin);
    const { OAuthService, provideOAuthClient } = await import('angular-oauth2-oidc');
    const client = (await bootstrap(provideOAuthClient())).injector.get(OAuthService);
    const flow = isImplicit ? { silentRefreshRedirectUri: home } : { responseType: 'code' };
    client.configure({
      issuer: ISSUERS.keycloak,
      clientId: 'shop',
      redirectUri: home,
      scope: 'openid profile',
      ...flow,
    });
    await client.loadDiscoveryDocumentAndTryLogin();
    return {
      name: async () => (client.hasValidIdToken() ? ((await client.loadUserProfile()) as any).info.name : undefined),
      token: () => client.getAccessToken(),
      signIn: () => client.initLoginFlow(),
      renew: () => (isImplicit ? client.silentRefresh() : client.refreshToken()),
      signOut: () => client.revokeTokenAndLogout(),
    };
  };

const authOidcClient: SetUp = async (bootstrap) => {
  const { OidcSecurityService, provideAuth } = await import('angular-auth-oidc-client');
  const config = {
    authority: ISSUERS.other,
    clientId: 'shop',
    redirectUrl: home,
    postLogoutRedirectUri: home,
    scope: 'openid profile offline_access',
    responseType: 'code',
    useRefreshToken: true,
    triggerAuthorizationResultEvent: true,
  };
  const client = (await bootstrap(provideAuth({ config }))).injector.get(OidcSecurityService);
  const { userData } = await firstValueFrom(client.checkAuth());
  clean();
  return {
    name: () => userData?.name,
    token: () => firstValueFrom(client.getAccessToken()),
    signIn: () => client.authorize(),
    renew: () => firstValueFrom(client.forceRefreshSession()),
    signOut: () => client.logoffAndRevokeTokens().subscribe(),
  };
};

export const CLIENTS: Record<string, SetUp> = {
  'keycloak-js': keycloak({}),
  'keycloak-js with check-sso': keycloak({ onLoad: 'check-sso' }),
  'keycloak-js with silent check-sso': keycloak({
    onLoad: 'check-sso',
    silentCheckSsoRedirectUri: `${home}silent.html`,
  }),
  auth0: auth0({}),
  'auth0 with refresh tokens in storage': auth0({ useRefreshTokens: true, cacheLocation: 'localstorage' }),
  'auth0 with refresh tokens in its worker': auth0({ useRefreshTokens: true, useRefreshTokensFallback: true }),
  'auth0 with a popup': auth0({}, true),
  msal: msal(false),
  'msal with a popup': msal(true),
  'oidc-client-ts': oidcClient,
  okta,
  'angular-oauth2-oidc': oauth2Oidc(false),
  'angular-oauth2-oidc with the implicit flow': oauth2Oidc(true),
  'angular-auth-oidc-client': authOidcClient,
};
