import { expect, test } from '@playwright/test';
import { respond } from 'ngx-mock-api';
import { routeMocks } from 'ngx-mock-api/playwright';

test('the app gets an override', async ({ context, page }) => {
  const baseURL = process.env['APP_URL']!;
  const api = await routeMocks(context, process.env['MOCKS_FILE']!, { baseURL });
  api.use({ GET: { '/api/hello': () => respond({ message: 'Hello from Playwright' }) } });
  await page.goto(baseURL);
  await expect(page.getByText('Hello from Playwright')).toBeVisible();
  api.verify();
});
