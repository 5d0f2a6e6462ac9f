export const environment = { sso: 'https://sso.example.com/', realm: 'shop' };
