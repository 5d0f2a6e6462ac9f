import { afterEach, describe, expect, it, vi } from 'vitest';
import { routerBaseOf } from './angular-router';

afterEach(() => void vi.unstubAllGlobals());

describe("the router's base", () => {
  it.each(['/shop', '/shop/', '/shop/index.html'])('is the folder of <base href="%s">', (path) => {
    vi.stubGlobal('document', { querySelector: () => ({ href: `http://localhost${path}` }) });
    expect(routerBaseOf({ baseUrl: 'http://localhost/' } as any)).toBe('http://localhost/shop/');
  });
});
