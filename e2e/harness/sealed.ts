import { test as plainTest, expect } from '@playwright/test';

/** A test whose browser reaches only loopback, and that fails if the page throws or tries to reach anything else. */
export const test = plainTest.extend({
  launchOptions: [
    ({ launchOptions }, use) => {
      const seal = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
      return use({ ...launchOptions, args: [...(launchOptions.args ?? []), ...seal] });
    },
    { scope: 'worker' },
  ],
  context: async ({ context }, use) => {
    const faults: string[] = [];
    context.on('weberror', (error) => faults.push(`${error.error().stack}`));
    await context.route(/^https?:\/\/(?!127\.0\.0\.1:)/, (route) => {
      faults.push(`${route.request().url()} tried to leave.`);
      return route.abort();
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});
