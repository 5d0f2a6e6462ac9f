import { expect, Locator, test } from '@playwright/test';
import { badge, button, cards, details, expectAxeToPass, panel, press, rows, tab } from './harness/panel';
import { serveHarness } from './harness/serve';

async function edgesOf(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { left: x, top: y, right: x + width, bottom: y + height, width, height };
}

let harness: Awaited<ReturnType<typeof serveHarness>>;
test.beforeAll(async () => void (harness = await serveHarness()));
test.afterAll(() => harness.close());

test.describe('in the demo', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/');
    await expect(cards(page)).toHaveCount(6);
  });

  test('only DELETE is made to fail while the editor is open, by mouse', async ({ page }) => {
    await button(page, 'Paginate the audit log').click();
    await page.getByLabel('Title').fill('Still here');
    await badge(page).click();
    await tab(page, 'Routes').click();
    await button(page, /^ANY \/api\/ticket\/\*\*/).click();
    await page.getByLabel('Applies to').selectOption('DELETE');
    await button(page, '500').click();
    await expect(page.getByRole('group', { name: 'Overrides' })).toContainText('DELETE /api/ticket/**');
    await expectAxeToPass(page);
    expect((await edgesOf(page.getByRole('dialog'))).bottom).toBeLessThanOrEqual((await edgesOf(panel(page))).top);

    await button(page, 'Delete').click();
    await expect(page.getByText('could not be deleted')).toBeVisible();
    await button(page, 'Save').click();
    await expect(cards(page).filter({ hasText: 'Still here' })).toHaveCount(1);
    // The panel has outlived the dialog that it was in.
    await expect(button(page, '500')).toHaveAttribute('aria-pressed', 'true');
    await button(page, 'Clear all').click();
    await expect(badge(page)).toHaveText('Mocks on ada');
  });

  test('the keyboard goes from the editor to the panel and back, and Escape closes only the panel', async ({
    page,
  }) => {
    await button(page, 'New ticket').press('Enter');
    await expect(page.getByLabel('Title')).toBeFocused();
    await press(page, 'Alt+Shift+M');
    await expect(tab(page, 'Calls')).toBeFocused();
    await press(page, 'Alt+Shift+M');
    await expect(page.getByLabel('Title')).toBeFocused();
    await expect(panel(page)).toBeVisible();
    await press(page, 'Alt+Shift+M');
    await expect(tab(page, 'Calls')).toBeFocused();
    await press(page, 'Escape');
    await expect(panel(page)).toBeHidden();
    await expect(page.getByLabel('Title')).toBeFocused();
    await expect(page.getByLabel('Title')).toHaveValue('');
  });

  test('it is docked and resized by mouse and by keyboard, leaves room for the app, and remembers', async ({
    page,
  }) => {
    const handle = page.getByRole('separator', { name: 'Resize the panel' });
    const { width, height } = page.viewportSize()!;
    await badge(page).click();
    await handle.hover();
    await page.mouse.down();
    await page.mouse.move(width / 2, height - 400);
    await page.mouse.up();
    expect(await edgesOf(panel(page))).toMatchObject({ left: 0, bottom: height, height: 400 });
    await page.evaluate(() => scrollTo(0, 9999));
    expect((await edgesOf(button(page, 'Next'))).bottom).toBeLessThan(height - 400);

    await button(page, 'Dock at the side').press('Enter');
    await handle.press('Home');
    await press(page, 'ArrowLeft', 'ArrowLeft');
    expect(await edgesOf(panel(page))).toMatchObject({ top: 0, width: 404, height });
    expect((await edgesOf(page.getByRole('main'))).right).toBeLessThanOrEqual((await edgesOf(panel(page))).left);
    await expectAxeToPass(page);

    await page.getByLabel('Stay open').check();
    await page.reload();
    await expect(handle).toHaveAttribute('aria-valuenow', '404');
    await expect(page.locator('body')).toBeFocused();
    await button(page, 'Dock at the bottom').click();
    expect((await edgesOf(panel(page))).height).toBe(400);
    await button(page, 'Close the panel').click();
    expect(await page.evaluate(() => document.documentElement.style.cssText)).toBe('');
  });
});

test.describe('on a page of its own', () => {
  test.beforeEach(({ page }) => page.goto(harness.url));

  for (const trap of ['usual', 'strict']) {
    test(`it works over Angular Material's overlays, with the ${trap} focus trap`, async ({ page }) => {
      await page.evaluate(async (trap) => {
        const mocks = lib.provideMockApi({ mocks: { GET: { '/a': () => lib.respond() } } }, lib.withDevtools());
        const { showMaterialApp, strictFocusTrap } = await lib.loadMaterial();
        showMaterialApp(await start(mocks, trap === 'strict' ? strictFocusTrap : []));
      }, trap);
      await button(page, 'Open').click();
      await expect(button(page, 'Order')).toBeFocused();
      await press(page, 'Alt+Shift+M');
      await expect(tab(page, 'Calls')).toBeFocused();
      await press(page, 'ArrowRight', 'Tab');
      await page.keyboard.type('get /a', { delay: 20 });
      await expect(page.getByLabel('Filter')).toHaveValue('get /a');
      await button(page, 'Order').click();

      for (const [field, option] of [
        ['City', 'Lisbon'],
        ['Size', 'Large'],
      ]) {
        await page.getByRole('combobox', { name: field }).click();
        await rows(page).click();
        await button(page, '503').click();
        await press(page, 'Escape');
        await expect(details(page)).toBeHidden();
        await page.getByRole('option', { name: option }).click();
        await expect(page.getByRole('listbox')).toHaveCount(0);
      }
      await press(page, 'Alt+Shift+M');
      await expect(tab(page, 'Routes')).toBeFocused();
      await press(page, 'Escape');
      await expect(page.getByRole('dialog')).toContainText('Large');
      await press(page, 'Escape');
      await expect(page.getByRole('dialog')).toHaveCount(0);
    });
  }

  test('it follows dialogs that stack, hide in a shadow root, or close at any click', async ({ page }) => {
    await page.evaluate(async () => {
      await start(lib.provideMockApi({}, lib.withDevtools()));
      const hidden = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
      for (const [name, parent] of Object.entries({ First: document.body, Second: hidden })) {
        const dialog = parent.appendChild(document.createElement('dialog'));
        dialog.innerHTML = `<button>${name}</button>`;
        dialog.setAttribute('closedby', 'any');
        dialog.onclick = () => (parent === hidden ? dialog.remove() : dialog.close());
        dialog.showModal();
      }
    });
    for (const name of ['Second', 'First']) {
      await badge(page).click();
      await tab(page, 'Data').click();
      await button(page, 'Close the panel').click();
      await button(page, name).click();
    }
    await badge(page).click();
    await expect(panel(page)).toBeVisible();
  });

  test('it opens stored place 1, and leaves a newer one as it is', async ({ page }) => {
    for (const [version, size, sideAfter] of [
      [1, '444', 'bottom'],
      [2, '340', 'right'],
    ] as const) {
      await page.reload();
      await page.evaluate(async (version) => {
        const place = { version, side: 'right', height: 222, width: 444, staysOpen: false };
        localStorage.setItem('ngx-mock-api:panel-place', JSON.stringify(place));
        await start(lib.provideMockApi({}, lib.withDevtools()));
      }, version);
      await badge(page).click();
      await expect(page.getByRole('separator')).toHaveAttribute('aria-valuenow', size);
      await button(page, /^Dock at/).click();
      const stored = await page.evaluate(() => JSON.parse(localStorage.getItem('ngx-mock-api:panel-place')!));
      expect(stored).toMatchObject({ version, side: sideAfter });
    }
  });
});
