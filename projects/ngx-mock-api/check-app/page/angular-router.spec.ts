import type { ɵProbe as Probe } from 'ngx-mock-api';
import { routerBaseOf } from './angular-router';

describe("the router's base", () => {
  for (const href of ['/shop', '/shop/', '/shop/index.html']) {
    it(`is the folder of <base href="${href}">`, () => {
      const base = Object.assign(document.createElement('base'), { href });
      document.head.prepend(base);
      const found = routerBaseOf({} as Probe);
      base.remove();
      expect(found).toBe(`${location.origin}/shop/`);
    });
  }
});
