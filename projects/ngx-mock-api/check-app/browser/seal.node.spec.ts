import { describe, expect, it } from 'vitest';
import { Seal } from './seal';

const APP = new URL('http://localhost:4200/shop/');

describe('the seal', () => {
  const seal = new Seal(APP, ['/backend', '/shop/data']);
  seal.isScreen = ({ pathname }) => pathname.startsWith('/shop/orders');

  it.each([
    ['GET', '/shop/', 'document', 'own file'],
    ['GET', '/shop/orders/7', 'document', 'own file'],
    ['GET', '/shop/main.js', 'script', 'own file'],
    ['GET', '/shop/@vite/client', 'script', 'own file'],
    ['GET', '/shop/assets/i18n/en.json', 'xhr', 'own file'],
    ['GET', '/shop/assets/locale/de/viewer.ftl', 'fetch', 'own file'],
    ['GET', '/shop/logo.png', 'image', 'own file'],
    ['POST', '/shop/assets/i18n/en.json', 'xhr', 'call'],
    ['GET', '/shop/orders', 'xhr', 'call'],
    ['GET', '/shop/users/@me', 'fetch', 'call'],
    ['GET', '/api/export.json', 'fetch', 'call'],
    ['GET', '/backend/report.json', 'fetch', 'call'],
    ['GET', '/shop/data/feed', 'eventsource', 'call'],
    ['GET', 'http://localhost:4201/shop/en.json', 'xhr', 'call'],
    ['GET', '/backend/cover.png', 'image', 'extra'],
    ['GET', '/oauth2/authorization/oidc', 'document', 'departure'],
    ['GET', '/shop/account/login', 'document', 'departure'],
    ['POST', '/shop/orders', 'document', 'departure'],
  ])('takes %s %s as %s for: %s', (method, path, type, purpose) => {
    expect(seal.purposeOf({ method, url: new URL(path, APP), type })).toBe(purpose);
  });
});
