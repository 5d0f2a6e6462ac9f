import AxeBuilder from '@axe-core/playwright';
import { expect, Page, test } from '@playwright/test';

const card = (page: Page, title: string) => page.getByRole('listitem').filter({ hasText: title });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

test('a ticket is created, opened, edited and deleted with no backend', async ({ page }) => {
  const leaks: string[] = [];
  page.on('request', (request) => request.url().includes('/api/') && leaks.push(request.url()));
  page.on('pageerror', (error) => leaks.push(error.message));
  await page.goto('/');
  await expect(page.getByRole('listitem')).toHaveCount(6);

  await button(page, 'New ticket').click();
  await button(page, 'Save').click();
  await expect(page.getByText('A ticket needs a title.')).toBeVisible();
  await page.getByLabel('Title').fill('Water the <b>plants</b>');
  await expect(page.locator('datalist option').last()).toHaveAttribute('value', 'Priya Nair');
  await page.getByLabel('Assignee').fill('Ada Okafor');
  await page.getByLabel('Description').fill('Twice a week');
  await button(page, 'Save').click();
  await expect(card(page, 'Water the <b>plants</b>')).toContainText('#15 · Ada Okafor');

  await button(page, 'Water the <b>plants</b>').click();
  await expect(page.getByLabel('Description')).toHaveValue('Twice a week');
  await page.getByLabel('Percent complete').fill('40');
  await button(page, 'Save').click();
  await expect(card(page, 'Water the')).toContainText('40%');

  await button(page, 'Water the <b>plants</b>').click();
  await button(page, 'Delete').click();
  await expect(page.getByText('Ticket deleted.')).toBeVisible();
  await expect(card(page, 'Water the')).toHaveCount(0);
  expect(leaks).toEqual([]);
});

test('only a lead may delete a ticket, and the panel switches the user', async ({ page }) => {
  const tryToDelete = async () => {
    await page.getByRole('listitem').first().getByRole('button').click();
    await button(page, 'Delete').click();
  };
  const switchTo = async (from: string, name: string) => {
    await page.getByRole('button', { name: `Mocks on ${from}` }).click();
    await expect(button(page, from.replace('signed out', 'nobody'))).toHaveAttribute('aria-pressed', 'true');
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await Promise.all([page.waitForEvent('load'), button(page, name).press('Enter')]);
  };
  await page.goto('/');
  await switchTo('ada', 'gus');
  await tryToDelete();
  await expect(page.getByRole('alert')).toContainText('Only a team lead may do that.');
  await button(page, 'Cancel').click();
  await switchTo('gus', 'nobody');
  await tryToDelete();
  await expect(page.getByRole('alert')).toContainText('You are not signed in.');
  await button(page, 'Cancel').click();
  await switchTo('signed out', 'ada');
  await tryToDelete();
  await expect(page.getByText('Ticket deleted.')).toBeVisible();
});

test('a ticket is edited by keyboard alone, and axe finds nothing', async ({ page }) => {
  await page.goto('/');
  await expect(page.getByRole('listitem')).toHaveCount(6);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByLabel('Title')).toBeFocused();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.keyboard.press('End');
  await page.keyboard.type(' today\n');
  await expect(button(page, 'Fix the login redirect loop today')).toBeFocused();
});

test('Escape closes the editor, unless it is saving, and a failed save keeps what was typed', async ({ page }) => {
  await page.clock.install();
  await page.goto('/');
  await button(page, 'New ticket').click();
  await page.getByLabel('Title').fill('This will fail');
  await page.clock.pauseAt(Date.now() + 10_000);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await page.clock.resume();
  await expect(page.getByRole('alert')).toHaveText('The ticket could not be created. Try again.');
  await expect(page.getByLabel('Title')).toHaveValue('This will fail');
  await page.getByLabel('Title').click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('the list is searched and paged', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Next').click();
  await button(page, 'Next').click();
  await expect(page.getByText('Page 3 of 3')).toBeVisible();
  await expect(page.getByRole('listitem')).toHaveCount(2);
  await page.getByRole('searchbox').fill('AUDIT');
  await expect(card(page, 'audit')).toHaveCount(2);
  await page.getByRole('searchbox').fill('nothing like this');
  await expect(page.getByText('No tickets match your search')).toBeVisible();
});

test('edits survive a reload, and two tabs keep both of theirs', async ({ page, context }) => {
  const other = await context.newPage();
  await page.goto('/');
  await other.goto('/');
  for (const [tab, title] of [
    [page, 'Paginate the audit log'],
    [other, 'Add keyboard shortcuts'],
  ] as const) {
    await button(tab, title).click();
    await tab.getByLabel('Title').fill(`${title} soon`);
    await button(tab, 'Save').click();
    await expect(card(tab, `${title} soon`)).toBeVisible();
  }
  await page.reload();
  await expect(card(page, 'soon')).toHaveCount(2);
});

test('a ticket that a colleague changes updates on the board', async ({ page }) => {
  await page.clock.install();
  await page.goto('/');
  const progress = card(page, 'Paginate the audit log').getByRole('progressbar');
  await expect(progress).toHaveAttribute('value', '80');
  await page.clock.runFor(21_000);
  await expect(page.getByText('Omar Haddad changed ticket #13.')).toBeVisible();
  await expect(progress).toHaveAttribute('value', '85');
});
