import { expect, test } from '@playwright/test';

test('empty shows the empty state, and outlasts its URL in that tab only', async ({ page, context }) => {
  await page.goto('/?mock-scenario=empty');
  await expect(page.getByText('No tickets yet')).toBeVisible();
  await page.goto('/');
  await expect(page.getByText('No tickets yet')).toBeVisible();
  const other = await context.newPage();
  await other.goto('/');
  await expect(other.getByRole('listitem')).toHaveCount(6);
});

test('slow shows the loading state for its whole delay', async ({ page }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(1000);
  await page.goto('/?mock-scenario=slow');
  await expect(page.getByText('Loading tickets…')).toBeVisible();
  await page.clock.runFor(2000);
  await expect(page.getByText('Loading tickets…')).toBeVisible();
  await page.clock.resume();
  await expect(page.getByRole('listitem')).toHaveCount(6);
});

test('flaky fails, and a retry can succeed', async ({ page }) => {
  await page.addInitScript(() => (Math.random = () => 0.1));
  await page.goto('/?mock-scenario=flaky');
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  await page.evaluate(() => void (Math.random = () => 0.9));
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('listitem')).toHaveCount(6);
});

test('down shows the error state', async ({ page }) => {
  await page.goto('/?mock-scenario=down');
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
});
