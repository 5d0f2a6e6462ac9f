import { expect, Page, test } from '@playwright/test';
import { badge, button, cards, panel, press, tab } from './harness/panel';

const OWN_TICKET = 'Fix the login redirect loop';
const problem = (page: Page) => page.getByRole('dialog').getByRole('alert').first();

/** Changes the data behind the app's back. */
const sendAside = (page: Page, method: string, url: string, body?: object) =>
  page.evaluate(
    ([method, url, body]) => {
      const { http } = (window as any).ng.getComponent(document.querySelector('app-ticket-board')).api;
      return new Promise((next, error) => http.request(method, url, { body }).subscribe({ next, error }));
    },
    [method, url, body],
  );

async function startEditing(page: Page, title: string) {
  await button(page, OWN_TICKET).click();
  await page.getByLabel('Title').fill(title);
}

test.beforeEach(async ({ page }) => {
  await page.clock.install();
  await page.goto('/');
  await expect(cards(page)).toHaveCount(6);
});

test('tickets with missing and odd properties show, and can be edited', async ({ page }) => {
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await sendAside(page, 'POST', '/api/ticket', { title: null, assignee: 7, percentComplete: 'much' });
  await sendAside(page, 'POST', '/api/ticket', { title: 'Hello' });
  await page.reload();
  await expect(cards(page)).toContainText([/Hello\s*0%/, /Untitled\s*0%/, OWN_TICKET]);
  await button(page, 'Hello').click();
  await page.getByLabel('Description').fill('Filled in');
  await button(page, 'Save').click();
  await expect(cards(page).first()).toContainText('Filled in');
  expect(errors).toEqual([]);
});

test('a ticket that has changed is not overwritten or deleted unasked', async ({ page }) => {
  await startEditing(page, 'Mine');
  await sendAside(page, 'PUT', '/api/ticket/14', { title: 'Theirs' });
  for (const action of ['Delete', 'Save']) {
    await button(page, action).click();
    await expect(problem(page)).toContainText('changed or replaced');
    await expect(button(page, 'Cancel')).toBeEnabled();
  }
  await expect(page.getByLabel('Title')).toHaveValue('Mine');
  await button(page, 'Load the latest').click();
  await expect(page.getByLabel('Title')).toHaveValue('Theirs');
  await page.getByLabel('Title').fill('Mine again');
  await sendAside(page, 'PATCH', '/api/ticket/14', { assignee: 'Mei' });
  await button(page, 'Save').click();
  await button(page, 'Overwrite it').click();
  await expect(cards(page).first()).toContainText('Mine again');
});

test('a ticket that has gone is not brought back unasked', async ({ page }) => {
  await startEditing(page, 'Mine');
  await sendAside(page, 'DELETE', '/api/ticket/14');
  await button(page, 'Save').click();
  await expect(problem(page)).toContainText('has been deleted');
  await expect(sendAside(page, 'GET', '/api/ticket/14')).rejects.toThrow();
  await button(page, 'Save as a new ticket').click();
  await expect(page.getByText('Ticket created.')).toBeVisible();
  await expect(cards(page).first()).toContainText('Mine');
});

test('a last page that is emptied from outside gives way to the one before', async ({ page }) => {
  for (const text of ['Page 2 of 3', 'Page 3 of 3']) {
    await button(page, 'Next').click();
    await expect(page.getByText(text)).toBeVisible();
  }
  for (const id of [1, 2]) await sendAside(page, 'DELETE', `/api/ticket/${id}`);
  await page.clock.runFor(21_000);
  await expect(page.getByText('Page 2 of 2')).toBeVisible();
  await expect(cards(page)).toHaveCount(6);
});

test('a slow save outlasts any number of Escapes, and its outcome shows', async ({ page }) => {
  await startEditing(page, 'This will fail');
  await page.clock.pauseAt(Date.now() + 10_000);
  await press(page, 'Enter', 'Escape', 'Escape', 'Escape');
  await page.clock.resume();
  await expect(problem(page)).toContainText('could not be saved');
  await expect(page.getByLabel('Title')).toHaveValue('This will fail');
});

test('a socket that is ended shows, and is opened again', async ({ page }) => {
  await badge(page).click();
  await button(page, /^WS \/api\/changes/).click();
  await button(page, 'End it').click();
  await expect(page.getByText('Live updates are off')).toBeVisible();
  await expect(page.getByText('Live updates are off')).toBeHidden();
  await page.clock.runFor(21_000);
  await expect(page.getByText('Omar Haddad changed ticket #13.')).toBeVisible();
});

test('a ticket that is created in the empty scenario shows there, and only there', async ({ page }) => {
  await badge(page).click();
  await page.getByLabel('Scenario').selectOption('empty');
  await button(page, 'Reload the page').click();
  await expect(page.getByText('No tickets yet')).toBeVisible();
  await button(page, 'New ticket').click();
  await page.getByLabel('Title').fill('The first');
  await button(page, 'Save').click();
  await expect(cards(page)).toHaveText([/The first/]);
  await page.goto('/?mock-scenario=');
  await expect(cards(page).first()).toContainText(OWN_TICKET);
});

test('the colleague stops at 100%', async ({ page }) => {
  await sendAside(page, 'PATCH', '/api/ticket/13', { percentComplete: 98 });
  await page.clock.runFor(21_000);
  expect(await sendAside(page, 'GET', '/api/ticket/13')).toMatchObject({ percentComplete: 100 });
});

test('after a delete, the focus is on the next ticket', async ({ page }) => {
  await button(page, OWN_TICKET).press('Enter');
  await button(page, 'Delete').press('Enter');
  await expect(button(page, 'Paginate the audit log')).toBeFocused();
});

for (const [width, height, hasPanel] of [
  [1280, 800, true],
  [375, 667, true],
  [360, 520, false],
] as const) {
  test(`a failure and the buttons are in view at ${width}×${height}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    if (hasPanel) await badge(page).click();
    await startEditing(page, 'This will fail');
    await press(page, 'Enter');
    for (const part of [problem(page), button(page, 'Save'), button(page, 'Cancel')]) {
      await expect(part).toBeInViewport({ ratio: 1 });
      const own = (await part.boundingBox())!;
      for (const cover of hasPanel ? [badge(page), panel(page)] : [badge(page)]) {
        const { x, y, height } = (await cover.boundingBox())!;
        expect(own.x + own.width <= x || own.y + own.height <= y || own.y >= y + height).toBe(true);
      }
    }
  });
}

test('each row of the Routes tab can be forced, and the request that it names then fails', async ({ page }) => {
  test.slow();
  const editAnd = (action: string) => async () => {
    await button(page, OWN_TICKET).click();
    await button(page, action).click();
    await expect(problem(page)).toContainText('could not be');
    await button(page, 'Cancel').click();
  };
  const open = async () => {
    await button(page, OWN_TICKET).click();
    await expect(problem(page)).toContainText('could not be loaded');
    await button(page, 'Close').click();
  };
  const expectFailure: Record<string, () => Promise<unknown>> = {
    'DELETE /api/ticket/:id': editAnd('Delete'),
    'GET /api/ticket/:id': open,
    'POST /api/ticket': editAnd('Save'),
    'WS /api/changes': async () => {
      await page.clock.runFor(5000);
      await expect(page.getByText('Live updates are off')).toBeVisible();
    },
    'ANY /api/ticket/**': open,
    // The board itself never asks for this.
    'ANY /api/db/**': () => expect(sendAside(page, 'GET', '/api/db')).rejects.toThrow(),
    'ANY /api/**': open,
  };
  await badge(page).click();
  await tab(page, 'Routes').click();
  const routes = page.getByRole('tabpanel').getByRole('listitem');
  const names = (await routes.allTextContents()).map((text) => text.split(' ').slice(0, 2).join(' '));
  expect(names).toEqual(Object.keys(expectFailure));
  for (const [at, name] of names.entries()) {
    await routes.nth(at).click();
    await button(page, '500').click();
    await test.step(name, expectFailure[name]);
    await button(page, 'Clear all').click();
  }

  await page.getByLabel('Applies to').selectOption('DELETE');
  await button(page, 'Network failure').click();
  await editAnd('Delete')();
  expect(await sendAside(page, 'GET', '/api/ticket/14')).toMatchObject({ title: OWN_TICKET });
});
