// The clients and the mocks know a provider by its host, so these look real. The tests' browser can resolve none of them.
export const ISSUERS = {
  keycloak: 'https://sso.example.com/realms/shop',
  auth0: 'https://shop.auth0.com/',
  entra: 'https://login.microsoftonline.com/common',
  okta: 'https://shop.okta.com/oauth2/default',
  other: 'https://id.example.com',
};
