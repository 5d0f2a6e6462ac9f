import AxeBuilder from '@axe-core/playwright';
import { expect, Page } from '@playwright/test';

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const badge = (page: Page) => button(page, /^Mocks on/);
export const cards = (page: Page) => page.getByRole('main').getByRole('listitem');
export const rows = (page: Page) => page.getByRole('tabpanel').getByRole('listitem');
export const details = (page: Page) => page.getByRole('region', { name: 'Details' });

export const panel = (page: Page) => page.getByRole('region', { name: 'Mock API panel' });
export const tab = (page: Page, name: string) => page.getByRole('tab', { name });

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function expectAxeToPass(page: Page) {
  expect((await new AxeBuilder({ page }).include('ngx-mock-api-devtools').analyze()).violations).toEqual([]);
}
